import { checkFreeMemory, checkTableSize } from '../../files/limits.js';
import { quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import type { Reading } from '../reading/reading.js';
import { encoder } from '../table/encoder.js';
import { warn } from '../table/remarks.js';
import { byColumn, nameOf } from '../table/names.js';
import { label, madeColumn, setRows, type Column, type Table } from '../table/table.js';

/** An entry of a list, and its quantity: "2 x Tea", "Tea × 2" or "Tea (2)". */
export function listEntries(text: string, separator: string): [item: string, quantity: string][] {
  return text.split(separator).flatMap((piece): [string, string][] => {
    const entry = piece.trim();
    const before = /^(\d+) ?(?:×|[x*] ) ?(.+)$/i.exec(entry);
    const after = /^(.+?)(?: ?× ?| [x*] ?| \((?:qty:? ?|x)?(?=\d+\)$))(\d+)\)?$/i.exec(entry);
    if (before) return [[before[2], before[1]]];
    return entry === '' ? [] : [after ? [after[1], after[2]] : [entry, '1']];
  });
}

/** A column's values, with their line breaks if those are what stands between the entries. */
export function listTexts({ values, inLines }: Column, separator: string): readonly string[] {
  return separator === '\n' ? values.map((text) => inLines.get(text) ?? text) : values;
}

/** Gives each entry of a cell's list a row of its own, with its quantity. */
export function splitLists(table: Table, reading: Reading): void {
  for (const [column, separator] of byColumn(table, reading.lists, 'lists')) {
    if (separator === '') continue;
    const byRow = (own: Column): string[][][] => {
      const lists = listTexts(own, separator).map((text) => listEntries(text, separator));
      return Array.from(own.codes, (code) => (lists[code].length > 0 ? lists[code] : [['', '']]));
    };
    checkFreeMemory(table.path, 600 * column.values.length + 200 * table.lines.length);
    const entries = byRow(column);
    const rows = sum(entries.map(({ length }) => length));
    checkTableSize(table.path, rows, table.columns.length);
    checkFreeMemory(table.path, 50 * rows);
    // Other columns may list the quantities or the names in the same order.
    const parallel = table.columns
      .filter(
        (other) =>
          listTexts(other, separator).some((text) => text.includes(separator)) || other === column,
      )
      .map((other) => ({ other, lists: byRow(other) }))
      .filter(({ lists }) => lists.every(({ length }, row) => length === entries[row].length));
    setRows(table, Int32Array.from(entries.flatMap((list, row) => list.map(() => row))));
    const encoded = (lists: string[][][], part: number): Column => {
      const made = madeColumn('Quantity in the list', [], new Int32Array());
      const encode = encoder(made, true);
      return { ...made, codes: Int32Array.from(lists.flat(), (entry) => encode(entry[part])) };
    };
    for (const { other, lists } of parallel) {
      const { values, codes } = encoded(lists, 0);
      Object.assign(other, { values, codes });
    }
    if (!parallel.some(({ other }) => other.role === 'quantity'))
      table.columns.push({ ...encoded(entries, 1), role: 'quantity', exact: true });
    const mark = separator === '\n' ? 'a line for each' : `${quoted(separator)} between them`;
    warn(table, `each cell of ${label(column)} is read as a list of items, with ${mark}.`, {
      lists: { [nameOf(table, column)]: '' },
    });
  }
}
