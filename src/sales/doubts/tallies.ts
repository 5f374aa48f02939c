// The labels that divide a table's lines, and how the lines under one compare with another's.
import { plural, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { unitPrices } from '../guess/checks.js';
import type { Lines } from '../guess/sales-column.js';
import { sampleOf } from '../guess/values.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { isNumeric, lookedUp, type Column, type Table } from '../table/table.js';

const MOST_LABELS = 15;
/** Lines are compared by this many from the top. */
export const COMPARED = 20_000;
/** Deliveries are at least this many times as large as sales, and packs as dear as pieces. */
export const FAR = 4;

/** What is known of a long table once its columns have their uses. */
export interface Look extends Lines {
  readonly table: Table;
  readonly keys: readonly Column[];
  readonly sales?: Column;
  /** The columns that have no use. */
  readonly columns: readonly Column[];
  /** The rows that count as sales so far. */
  readonly sold: Int32Array;
  quantity(row: number): number;
}

/** A column's few labels, or the few patterns of its many values, such as "WH/OUT/*". */
export interface Labels {
  readonly column: Column;
  readonly names: readonly string[];
  /** By row. */
  readonly codes: Int32Array;
}

export function labelsOf(column: Column): Labels | undefined {
  const { values, codes, role } = column;
  if (values.length <= MOST_LABELS && role !== 'receipt') return { column, names: values, codes };
  // The letters of a document's number may name its kind.
  return grouped(column, (text) => text && /^\D*(?=\d)/.exec(text)?.[0].concat('*'));
}

/** The column's values by their patterns, if each has one and there are few. */
export function grouped(
  column: Column,
  patternOf: (text: string, code: number) => string | undefined,
  most = 7,
): Labels | undefined {
  if (column.overflow !== undefined) return undefined;
  const known = new Map<string, number>();
  const renamed: number[] = [];
  for (const [code, text] of column.values.entries()) {
    const pattern = patternOf(text, code);
    if (pattern === undefined || known.size >= most) return undefined;
    renamed.push(known.get(pattern) ?? known.set(pattern, known.size).size - 1);
  }
  if (known.size < 2) return undefined;
  return { column, names: [...known.keys()], codes: lookedUp(column.codes, renamed) };
}

/** Whether a column that is mostly empty is filled in, as a reason or a date of cancelling would be. */
export function marksOf(column: Column): Labels | undefined {
  if (!/unknown|date|place/.test(column.role) || column.values.length <= 8) return undefined;
  const marks = column.values.includes('') ? grouped(column, (text) => text && '*') : undefined;
  const filled = marks?.codes.filter((code) => marks.names[code]).length ?? Infinity;
  return filled < 0.3 * column.codes.length ? marks : undefined;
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
  for (let at = 0; at < sold.length; at++) {
    const tally = tallies[codes[sold[at]]];
    tally.rows++;
    tally.units += quantity(sold[at]);
  }
  return tallies.filter(({ rows }) => rows > 0).sort((a, b) => b.rows - a.rows);
}

export function describeTallies(tallies: readonly Tally[]): string {
  const worded = (name: string): string => (name === '*' ? 'other' : name ? quoted(name) : 'empty');
  return tallies
    .map(({ name, units }) => `${plural(units, 'unit')} are ${worded(name)}`)
    .slice(0, 10)
    .join(', ');
}

/**
 * By label, how many times as large a figure is on its lines as on the usual lines of the same
 * items. Those are the lines of the given label, or else all.
 */
export function ratiosOf(
  { sold, items }: Look,
  { names, codes }: Pick<Labels, 'names' | 'codes'>,
  figure: (row: number) => number | undefined,
  usual?: Tally,
): number[] {
  const logOf = (row: number): number => Math.log(figure(row) ?? NaN);
  const rows = sold.subarray(0, COMPARED).filter((row) => Number.isFinite(logOf(row)));
  const byItem: number[][] = [];
  for (const row of rows)
    if (!usual || codes[row] === usual.code) (byItem[items[row]] ??= []).push(logOf(row));
  const mean = (values: readonly number[]): number => sum(values) / values.length;
  const levels = byItem.map(mean);
  const gaps = names.map((): number[] => []);
  for (const row of rows)
    if (byItem[items[row]]) gaps[codes[row]].push(logOf(row) - levels[items[row]]);
  return gaps.map((own) => Math.exp(mean(own)));
}

/** The same for the price of a unit. A number that each item's label settles is one, whatever its header. */
export function priceRatios(look: Look, labels: Labels, usual?: Tally): number[] {
  const { items, sales } = look;
  const columns = look.columns.filter((column) => column !== labels.column);
  const groups = pairCodes(items.subarray(0, 2000), labels.codes.subarray(0, 2000)).codes;
  const price = columns.find(
    (column) =>
      /money|unknown/.test(column.role) &&
      isNumeric(column) &&
      isFixedWithin({ codes: column.codes.subarray(0, 2000) }, groups) &&
      column.values.length > Math.min(labels.names.length, 4),
  );
  const prices = price ? sampleOf(price) : unitPrices([...columns, ...(sales ? [sales] : [])]);
  return ratiosOf(look, labels, (row) => prices?.[row], usual);
}

/** Prices differ by currency as much as they do by pack. */
export function holdsCurrencies({ values }: Column): boolean {
  const isCode = (text: string): boolean =>
    /^[A-Z]{3}$/.test(text) && Intl.supportedValuesOf('currency').includes(text);
  return values.length > 1 && values.every(isCode);
}
