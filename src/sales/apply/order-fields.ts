import type { Reading } from '../reading/reading.js';
import { note } from '../table/remarks.js';
import { namedColumns, used } from '../table/names.js';
import { cell, label, setCodes, type Column, type Table } from '../table/table.js';
import { totalOf } from '../words/totals.js';

/**
 * Order exports write what holds for a whole order, such as its date, shop or status, on its first
 * line only. This copies it to the order's other lines.
 */
export function fillOrderFields(table: Table, reading: Reading): void {
  const [order] = used(table, reading, 'order');
  const fields = namedColumns(table, reading.perOrder, 'perOrder');
  if (!order || fields.length === 0) return;
  const firstLines = firstLinesOf(table, order, fields);
  for (const column of fields) {
    const { codes, values } = column;
    const blank = values.indexOf('');
    const filled = codes.slice();
    for (let row = 0; row < filled.length; row++)
      if (codes[row] === blank) filled[row] = codes[firstLines[row]];
    setCodes(column, filled);
    note(table, `${label(column)} holds for all lines of an order.`);
  }
}

/** By row, the row that is its order's first line. */
export function firstLinesOf(table: Table, order: Column, fields: readonly Column[]): Int32Array {
  const { codes, values, overflow } = order;
  const blank = values.indexOf('');
  // If the lines were sorted since, the first is the only one of its number with an order's status.
  const status = fields.find(({ role }) => role === 'kind');
  if (status && blank < 0 && overflow === undefined) {
    const filled = [...codes.keys()].filter((row) => cell(status, row) !== '');
    const rowOf = new Map(filled.map((row) => [codes[row], row]));
    if (filled.length === values.length && rowOf.size === values.length)
      return codes.map((code) => rowOf.get(code)!);
  }
  // A line without a number is a further line of the order above, unless it is a total or a note.
  const items = table.columns.filter(({ role }) => role.startsWith('item'));
  const namesItem = (row: number): boolean =>
    items.some((column) => cell(column, row) !== '' && totalOf(cell(column, row)) === undefined);
  const firsts = new Int32Array(codes.length);
  for (let row = 1; row < codes.length; row++) {
    const continues = codes[row] === blank ? namesItem(row) : codes[row] === codes[row - 1];
    firsts[row] = continues ? firsts[row - 1] : row;
  }
  return firsts;
}
