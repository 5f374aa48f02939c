import type { OpenLine } from '../../plan/results.js';
import { itemName, money, units } from '../sales/numbers.js';
import { counted, MISSING, textTable } from '../text.js';

function noteOn({ overdue, counted: isCounted, open, quantity }: OpenLine): string {
  const notes = [
    open < quantity && `of ${units(quantity)} ordered`,
    overdue > 0 && `${counted(overdue, 'day')} overdue`,
    !isCounted && 'not counted on',
  ];
  return notes.filter(Boolean).join(', ');
}

export function openOrdersText(lines: readonly OpenLine[]): string {
  if (lines.length === 0) return 'No order is open.';
  const rows = lines.map((line) => [
    ...[line.number, line.supplier, itemName(line), line.due].map((text) => text ?? MISSING),
    units(line.open),
    line.value === null ? MISSING : money(line.value),
    noteOn(line),
  ]);
  return textTable(
    ['Order', 'Supplier', 'Item', 'Due', 'Open', 'Value', 'Note'],
    rows,
    [0, 1, 2, 3, 6],
  );
}
