import { groupsOf } from '../apply/items.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { isRowNumber, type Column, type Table } from '../table/table.js';

/** Adds the sizes and colours that split the items, and a code that only some of their sizes have. */
export function withVariants(table: Table, keys: Column[], columns: readonly Column[]): Column[] {
  const stems = keys.map(({ words }) => words.split(' ')[0]);
  for (const column of columns.filter((other) => !keys.includes(other))) {
    const { role, words, values } = column;
    const ofItem =
      /variant|variation/.test(words) ||
      (/ (size|colou?r)$/.test(words) &&
        stems.includes(words.split(' ')[0]) &&
        !/^store|^shop/.test(words));
    const partial = role === 'itemCode' && values.includes('');
    if (role !== 'variant' && !(ofItem && /^(item|itemName|unknown)$/.test(role)) && !partial)
      continue;
    const groups = groupsOf(table, keys);
    if (
      partial
        ? hasSeveralCodes(groups.codes, column)
        : pairCodes(groups.codes, column.codes).count > groups.count
    )
      keys.push(column);
  }
  return keys;
}

function hasSeveralCodes(groups: Int32Array, { values, codes }: Column): boolean {
  const written = (_: number, row: number): boolean => values[codes[row]] !== '';
  const coded = groups.filter(written);
  return pairCodes(coded, codes.filter(written)).count >= 1.5 * new Set(coded).size;
}

/** Whether the column tells apart rows that have the same keys and date. */
export function divides(
  table: Table,
  keys: readonly Column[],
  column: Column,
  periods: Int32Array,
  margin = 1,
): boolean {
  const groups = groupsOf(table, keys).codes;
  if (isFixedWithin(column, groups)) return false;
  const cells = pairCodes(groups, periods);
  return pairCodes(cells.codes, column.codes).count > margin * cells.count;
}

/** Adds the columns that give each item one row a date, if there are such. Receipts have none. */
export function completed(
  table: Table,
  keys: Column[],
  rest: readonly Column[],
  periods?: Int32Array,
): Column[] {
  if (rest.length === 0) return keys;
  const rows = table.lines.length;
  const dates = periods ?? new Int32Array(rows);
  const dateCount = new Set(dates).size;
  const chosen = [...keys];
  let groups = groupsOf(table, keys);
  let cells = pairCodes(groups.codes, dates).count;
  for (const column of rest) {
    if (cells === rows) break;
    if (!periods && isRowNumber(column) && rest.length + keys.length > 1) continue;
    const finer = pairCodes(groups.codes, column.codes);
    const filled = pairCodes(finer.codes, dates).count;
    // Keys come back on most dates; a customer or a discount does not.
    if (filled === cells || filled < 0.6 * finer.count * dateCount) continue;
    chosen.push(column);
    [groups, cells] = [finer, filled];
  }
  return cells === rows ? chosen : keys;
}
