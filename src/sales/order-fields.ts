import { isBlank } from '../files/number-text.js';
import { cell, label, setCodes, type Column, type Table } from './table.js';
import { totalOf } from './totals.js';

/**
 * Order exports write what holds for a whole order, such as its date, shop or status, on its first
 * line only. This copies it to the order's other lines.
 */
export function fillOrderFields(table: Table): void {
  const order = table.columns.find(({ role, values }) => role === 'receipt' && values[0] !== '');
  const fields = table.columns.filter(
    ({ role, values }) => /^(date|time|place|kind|driver)$/.test(role) && values.includes(''),
  );
  if (!order || fields.length === 0) return;
  const blank = order.values.indexOf('');
  // A line without a number is a further line of the order above, unless it is a total or a note.
  const items = table.columns.filter(({ role }) => role.startsWith('item'));
  const namesItem = (row: number): boolean =>
    items.some((column) => {
      const text = cell(column, row);
      return text !== '' && totalOf(text) === undefined;
    });
  const continues = Uint8Array.from(order.codes, (code, row) =>
    Number(row > 0 && (code === blank ? namesItem(row) : code === order.codes[row - 1])),
  );
  if (!continues.includes(1)) return;
  for (const column of fields.filter((field) => isOrderField(field, continues))) {
    const codes = column.codes.slice();
    for (let row = 1; row < codes.length; row++) if (continues[row]) codes[row] = codes[row - 1];
    setCodes(column, codes);
    table.notes.push(`${label(column)} holds for all lines of an order.`);
  }
}

function isOrderField({ role, values, codes }: Column, continues: Uint8Array): boolean {
  const filled = values.map((text) => !isBlank(text));
  let [orders, written] = [0, 0];
  for (let row = 0; row < codes.length; row++) {
    if (continues[row] && filled[codes[row]]) return false;
    orders += 1 - continues[row];
    written += Number(filled[codes[row]]);
  }
  // A rare mark such as "void" is about its own line, even if that happens to be the first.
  const isMark = role === 'driver' || (role === 'kind' && !values.some((text) => /\d/.test(text)));
  return written > (isMark ? orders / 2 : 0);
}
