import type { JSX } from 'preact';
import { sum } from '../../../model/arithmetic.js';
import type { OpenLine } from '../../../plan/results.js';
import { money } from '../../../report/sales/numbers.js';
import { counted } from '../../../report/text.js';
import { Figures, Heading, type Figure } from '../../parts/screen.js';
import type { PlannedShop } from '../shop/week.js';
import { OpenLines } from './open-lines.js';

export function linesFigure(label: string, lines: readonly OpenLine[]): Figure {
  const worth = sum(lines.map(({ value }) => value ?? 0));
  return {
    label,
    value: counted(lines.length, 'line'),
    note: worth > 0 && `Worth ${money(worth)}`,
    tone: lines.length > 0 && lines.every(({ overdue }) => overdue > 0) && 'doubtful',
  };
}

export function OpenOrders({ shop }: { shop: PlannedShop }): JSX.Element {
  const rows = shop.week.openOrders;
  const late = rows.filter(({ overdue }) => overdue > 0);
  return (
    <>
      <Heading
        title="Open orders"
        lead="What you have recorded, and what your export lists. An order that is in both counts once."
      />
      {rows.length > 0 && (
        <Figures of={[linesFigure('On its way', rows), linesFigure('Overdue', late)]} />
      )}
      <OpenLines
        {...{ shop, rows }}
        label="Open orders"
        empty="Nothing is on order. Orders appear here when you record them, or add an export of them."
      />
    </>
  );
}
