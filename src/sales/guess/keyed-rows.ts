import { chooseKeys, type KeyRequest } from './keys.js';
import { plural } from '../../files/messages.js';
import {
  cell,
  dropRows,
  isNumeric,
  isRowNumber,
  namedColumns,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { dropTotalRows, fillDown } from '../apply/tidy.js';

interface Request extends Omit<KeyRequest, 'periods'> {
  /** Columns that tell an item's rows apart without naming it, such as the year. */
  readonly apart?: readonly Column[];
}

/** The key columns of a table with one row for each item. Drops its totals and unnamed rows. */
export function keyedRows(table: Table, request: Request): Column[] {
  const labels = request.candidates.filter(
    (column) => !['other', 'itemName'].includes(column.role) || request.candidates.length === 1,
  );
  dropTotalRows(
    table,
    labels.filter(
      (column) => !isNumeric(column) || column.role !== 'unknown' || column.position === 1,
    ),
  );
  const index = (column: Column): boolean => column.name === '' && isRowNumber(column);
  const named = request.candidates.filter((column) => !index(column));
  const candidates = named.length > 0 ? named : request.candidates;
  // The last key of a pivot table is on every row, unless an item has several rows.
  const outer = candidates.filter(
    ({ role }) => ['place', 'group'].includes(role) || request.apart?.length,
  );
  if (request.itemColumn !== undefined) {
    outer.push(...namedColumns(table, request.itemColumn, '--item-column').slice(0, -1));
  }
  for (const column of outer) fillDown(table, column);
  const keys = chooseKeys(table, { ...request, candidates });
  dropTotalRows(table, keys);
  dropUnnamed(table, keys);
  return keys;
}

/** Drops the rows that name no item. Says so, unless it is only a last row of sums. */
export function dropUnnamed(table: Table, keys: readonly Column[]): void {
  const item =
    keys.findLast(({ role }) => !['place', 'variant', 'group'].includes(role)) ?? keys.at(-1);
  if (!item?.values.includes('')) return;
  const last = table.lines.at(-1);
  const lines = dropRows(table, (row) => cell(item, row) === '');
  if (lines.length === 0) return;
  const rows = `${plural(lines.length, 'row')} without an item, ${lines.length > 1 ? 'the first ' : ''}on line ${lines[0]}`;
  if (lines[0] === last) table.notes.push(`Left out ${rows}.`);
  else warn(table, `left out ${rows}.`);
}
