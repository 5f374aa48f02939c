// A guess works on its own copies of the table and the reading, and fills in what is not given.
import type { Frequency } from '../../model/history.js';
import { dropTotalRows, fillDown, sellsLikeAnItem } from '../apply/tidy.js';
import { usesOf } from '../apply/uses.js';
import type { Subject } from '../apply/wide-layouts.js';
import type { Reading } from '../reading/reading.js';
import { namedColumns, nameOf, used } from '../table/names.js';
import type { Column, Table } from '../table/table.js';

/** The change that gives these columns a use. */
export function using(table: Table, use: string, ...columns: Column[]): Reading {
  return { columns: { [use]: columns.map((column) => nameOf(table, column)) } };
}

export function assign(table: Table, reading: Reading, use: string, ...columns: Column[]): void {
  reading.columns = { ...reading.columns, ...using(table, use, ...columns).columns };
}

/** Undefined if the use is left to the guess. */
export function givenColumns(table: Table, reading: Reading, use: string): Column[] | undefined {
  return reading.columns?.[use] && used(table, reading, use);
}

type List = 'perOrder' | 'fillDown' | 'totals' | 'mayBeEmpty' | 'sums' | 'notGoods';

/** Adds to a list, unless it was given as empty. Returns whether it could. */
export function extend(reading: Reading, part: List, names: readonly string[]): boolean {
  if (reading[part]?.length === 0) return false;
  if (names.length > 0) reading[part] = [...new Set([...(reading[part] ?? []), ...names])];
  return true;
}

/** The columns that the reading has a rule for. */
export function ruled(
  table: Table,
  reading: Reading,
  ...parts: ('keep' | 'drop' | 'kinds' | 'units')[]
): Column[] {
  return parts.flatMap((part) => namedColumns(table, Object.keys(reading[part] ?? {}), part));
}

/** Fills down the given columns, and those of these that write a label once above its rows. */
export function guessFillDown(table: Table, reading: Reading, columns: readonly Column[]): void {
  for (const column of columns) {
    const blank = column.values.indexOf('');
    if (blank <= 0) continue;
    const labels = column.codes.filter((code) => code !== blank);
    const repeats = labels.some((code, index) => code === labels[index - 1]);
    const sparse = labels.length <= Math.min(0.7 * column.codes.length, 1.5 * column.values.length);
    if (sparse && !repeats) extend(reading, 'fillDown', [nameOf(table, column)]);
  }
  for (const column of namedColumns(table, reading.fillDown, 'fillDown')) fillDown(table, column);
}

/** Drops the rows of sums that a label in one of these columns marks. */
export function guessTotals(table: Table, reading: Reading, columns: readonly Column[]): void {
  if (reading.totals?.length === 0) return;
  const { length } = table.lines;
  dropTotalRows(table, columns, (column, code) => sellsLikeAnItem(table, column, code));
  if (table.lines.length < length)
    extend(
      reading,
      'totals',
      columns.map((column) => nameOf(table, column)),
    );
}

/** Lists the columns that have no use. `others` have one without being named. */
export function listUnused(table: Table, reading: Reading, others: readonly Column[] = []): void {
  const taken = new Set([...others, ...usesOf(table, reading).keys()]);
  reading.unused = table.columns.flatMap((column) =>
    taken.has(column) ? [] : nameOf(table, column),
  );
}

export interface GuessRequest {
  readonly subject: Subject;
  readonly drivers?: readonly string[];
  /** The periods that the sales are to be summed to, which numbered ones may be already. */
  readonly period?: Frequency;
  /** The key columns of the sales file, when this is its in-stock table. */
  readonly preferred?: readonly string[];
}
