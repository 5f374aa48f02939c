import type { JSX } from 'preact';
import { sum } from '../../../model/arithmetic.js';
import type { CashMonth, OpenLine } from '../../../plan/results.js';
import { money } from '../../../report/sales/numbers.js';
import { counted } from '../../../report/text.js';
import { Figures, Heading, type Figure } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { contentsOf } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { monthName } from '../words.js';
import { hasPrices, worth } from './columns.js';
import { OnRequest } from './on-request.js';
import { OpenLines } from './open-lines.js';

export function linesFigure(label: string, lines: readonly OpenLine[]): Figure {
  const total = sum(lines.map(({ value }) => value ?? 0));
  return {
    label,
    value: counted(lines.length, 'line'),
    note: total > 0 && `Worth ${money(total)}`,
    tone: lines.length > 0 && lines.every(({ overdue }) => overdue > 0) && 'doubtful',
  };
}

function Cash({ folder, week }: PlannedShop): JSX.Element {
  const task = { contents: contentsOf(folder), date: week.orderDate, frequency: week.frequency };
  const show = (months: readonly CashMonth[]): JSX.Element => (
    <Table<CashMonth>
      label="Cash by month"
      rows={months}
      keyOf={({ month }) => month}
      columns={[
        { title: 'Month', cell: ({ month }) => monthName(month) },
        { title: 'Ordered', cell: ({ ordered }) => worth(ordered) },
        { title: 'Arriving', cell: ({ arriving }) => worth(arriving) },
      ]}
    />
  );
  return (
    <OnRequest
      title="Cash by month"
      note="What you will order in this month and the next two if demand is as expected, and what arrives of that and of the open orders."
      button="Look ahead"
      work={(engine, report) => engine.call('cash', task, report)}
      show={show}
    />
  );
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
      {hasPrices(shop.week) && <Cash key={shop.folder} {...shop} />}
    </>
  );
}
