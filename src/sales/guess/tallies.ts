// How the lines under one label compare with those under another.
import { plural, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { isNumeric, type Column, type Table } from '../table/table.js';
import { unitPrices } from './checks.js';
import type { Labels } from './movements.js';
import type { Lines } from './sales-column.js';
import { sampleOf } from './values.js';

/** What is known of a long table once its columns have their uses. */
export interface Known extends Lines {
  readonly keys: readonly Column[];
  readonly sales?: Column;
}

export interface Look {
  readonly table: Table;
  readonly known: Known;
  /** The rows that count as sales so far. */
  readonly sold: Int32Array;
  readonly columns: readonly Column[];
  /** The ways to divide the lines that were doubted already. Several columns may show the same. */
  readonly told: Set<string>;

  quantity(row: number): number;
}

export interface Tally {
  readonly name: string;
  readonly code: number;
  rows: number;
  units: number;
}

/** The labels of the lines that count as sales, the commonest first. */
export function talliesOf({ sold, quantity }: Look, { names, codes }: Labels): Tally[] {
  const tallies = names.map((name, code) => ({ name, code, rows: 0, units: 0 }));
  for (const row of sold) {
    tallies[codes[row]].rows++;
    tallies[codes[row]].units += quantity(row);
  }
  return tallies.filter(({ rows }) => rows > 0).sort((a, b) => b.rows - a.rows);
}

export function describeTallies(tallies: readonly Tally[]): string {
  return tallies
    .map(
      ({ name, units }) =>
        `${plural(units, 'unit')} are ${name === '*' ? 'other' : name ? quoted(name) : 'empty'}`,
    )
    .join(', ');
}

/** How many times as large a figure is on one label's lines as on another's, item by item. */
export function ratioOf(
  { sold, known }: Look,
  { codes }: Labels,
  figure: (row: number) => number | undefined,
  one: Tally,
  other: Tally,
): number {
  const [own, others] = [one, other].map(({ code }) => {
    const logs = new Map<number, number[]>();
    for (const row of sold.subarray(0, 20_000)) {
      const value = Math.log(figure(row) ?? NaN);
      if (codes[row] !== code || !Number.isFinite(value)) continue;
      if (!logs.get(known.items[row])?.push(value)) logs.set(known.items[row], [value]);
    }
    return logs;
  });
  const mean = (values: readonly number[]): number => sum(values) / values.length;
  return Math.exp(
    mean(
      [...own].flatMap(([item, logs]) =>
        others.has(item) ? mean(logs) - mean(others.get(item)!) : [],
      ),
    ),
  );
}

/** The same for the price of a unit. A number that each item's label settles is one, whatever its header. */
export function priceRatio(look: Look, labels: Labels, one: Tally, other: Tally): number {
  const { items, sales } = look.known;
  const columns = look.columns.filter((column) => column !== labels.column);
  const groups = pairCodes(items.subarray(0, 2000), labels.codes.subarray(0, 2000)).codes;
  const price = columns.find(
    (column) =>
      /money|unknown/.test(column.role) &&
      column.values.length > labels.names.length &&
      isNumeric(column) &&
      isFixedWithin({ codes: column.codes.subarray(0, 2000) }, groups) &&
      !isFixedWithin(column, items),
  );
  const prices = price ? sampleOf(price) : unitPrices([...columns, ...(sales ? [sales] : [])]);
  return ratioOf(look, labels, (row) => prices?.[row], one, other);
}
