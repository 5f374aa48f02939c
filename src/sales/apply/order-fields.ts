import { isBlank } from '../../files/number-text.js';
import { cell, label, setCodes, type Column, type Table } from '../table/table.js';
import { totalOf } from './totals.js';

/**
 * Order exports write what holds for a whole order, such as its date, shop or status, on its first
 * line only. This copies it to the order's other lines.
 */
export function fillOrderFields(table: Table): void {
  const fields = table.columns.filter(
    ({ role, values }) => /^(date|time|place|kind|driver)$/.test(role) && values.includes(''),
  );
  const order =
    table.columns.find(({ role, values }) => role === 'receipt' && values.length > 1) ??
    table.columns.find(({ role, position }) => position === 1 && /unknown|identifier/.test(role));
  if (!order || fields.length === 0) return;
  const firstLines = firstLinesOf(table, order, fields);
  if (firstLines.every((first, row) => first === row)) return;
  for (const column of fields.filter((field) => isOrderField(field, firstLines))) {
    setCodes(
      column,
      firstLines.map((first) => column.codes[first]),
    );
    table.notes.push(`${label(column)} holds for all lines of an order.`);
  }
}

/** By row, the row that is its order's first line. */
function firstLinesOf(table: Table, order: Column, fields: readonly Column[]): Int32Array {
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
  let first = 0;
  return codes.map((code, row) => {
    const continues = code === blank ? namesItem(row) : code === codes[row - 1];
    return continues ? first : (first = row);
  });
}

function isOrderField({ role, words, values, codes }: Column, firstLines: Int32Array): boolean {
  const filled = values.map((text) => !isBlank(text));
  let [orders, written] = [0, 0];
  for (let row = 0; row < codes.length; row++) {
    if (firstLines[row] !== row && filled[codes[row]]) return false;
    orders += Number(firstLines[row] === row);
    written += Number(filled[codes[row]]);
  }
  // A rare mark such as "void" is about its own line, even if that happens to be the first.
  const isMark =
    role === 'driver' ||
    (role === 'kind' && /void|storno|return|line|item/i.test(`${words} ${values.slice(0, 5)}`));
  return written > (isMark ? orders / 2 : 0);
}
