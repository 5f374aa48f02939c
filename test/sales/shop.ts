import { join } from 'node:path';
import { InputError } from '../../src/model/errors.js';
import { checked } from '../../src/library/option-checks.js';
import { ShopFiles } from '../../src/library/reading/shop-files.js';
import {
  INSPECT_CHECKS,
  type InspectOptions as SalesOptions,
} from '../../src/library/shop-options.js';
import type { TableSource } from '../../src/files/sheets.js';
import type { FileName } from '../../src/library/reading/flags.js';
import type { Reader } from '../../src/sales/reading/reader.js';
import { folderWith } from '../cli.js';

/** What one item did in one period. Tests write these in many ways and read them back. */
export interface Entry {
  item: string;
  code: string;
  /** The index of the item, of the period, and of the entry. */
  rank: number;
  period: number;
  row: number;
  date: string;
  year: string;
  month: string;
  day: string;
  sold: number;
  stock: number;
  out: boolean;
}

export const ITEMS = ['Rye loaf', 'Brötchen', 'Tea'];
export const CODES = ['00120', '00450', '07001'];
export const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function entriesOn(count: number, dateOf: (period: number) => number): Entry[] {
  return Array.from({ length: 3 * count }, (_, row) => {
    const [period, rank] = [Math.floor(row / 3), row % 3];
    const date = new Date(dateOf(period)).toISOString().slice(0, 10);
    const [year, month, day] = date.split('-');
    const none = rank === 2 && period % 5 === 2;
    const sold = none ? 0 : 1 + ((period * period + 3 * rank + (period >> 2)) % 7);
    const stock = sold + (none ? 2 : (period + 2 * rank) % 4);
    const names = { item: ITEMS[rank], code: CODES[rank] };
    return {
      ...names,
      rank,
      period,
      row,
      date,
      year,
      month,
      day,
      sold,
      stock,
      out: sold === stock,
    };
  });
}

export const daily = entriesOn(35, (period) => Date.UTC(2024, 2, 4 + period));
export const weekly = entriesOn(30, (period) => Date.UTC(2023, 9, 2 + 7 * period));
export const monthly = entriesOn(20, (period) => Date.UTC(2023, period, 1));

export type Line = (entry: Entry) => string | string[];

export function table(header: string, line: Line, entries = daily) {
  return [header, ...entries.flatMap(line), ''].join('\n');
}

/** A line for each unit sold. Two lines share a receipt number. */
export function perUnit(line: (entry: Entry, receipt: number) => string): Line {
  return (entry) =>
    Array.from({ length: entry.sold }, (_, unit) =>
      line(entry, 1000 + 4 * entry.row + (unit >> 1)),
    );
}

/** The sales in one or two order lines, and none where nothing was sold. */
export function perOrder(line: (entry: Entry, quantity: number, order: number) => string): Line {
  return (entry) =>
    [entry.sold >> 1, entry.sold - (entry.sold >> 1)].flatMap((quantity, part) =>
      quantity > 0 ? line(entry, quantity, 5000 + 2 * entry.row + part) : [],
    );
}

/** The entries in groups: by period for a row of items, or by item for a row of dates. */
export function grouped(by: 'period' | 'rank', entries = daily) {
  const keys = [...new Set(entries.map((entry) => entry[by]))];
  return keys.map((key) => entries.filter((entry) => entry[by] === key));
}

export const sumOf = (entries: Entry[]) => entries.reduce((sum, { sold }) => sum + sold, 0);

export interface Truth {
  entries?: Entry[];
  name?: (entry: Entry) => string;
  sellOuts?: boolean;
  scale?: number;
}

export function expected({
  entries = daily,
  name = ({ item }) => item,
  sellOuts,
  scale = 1,
}: Truth = {}) {
  const items = grouped('rank', entries).map((own) => ({
    item: name(own[0]),
    first: own[0].date,
    last: own.at(-1)!.date,
    totalSales: sumOf(own) * scale,
    soldOut: sellOuts ? own.filter(({ out }) => out).length : 0,
    gaps: 0,
  }));
  return byName(items);
}

/** Without their descriptions, which only some ways of writing the same sales have. */
export function byName<Named extends { item: string }>(items: readonly Named[]) {
  return items
    .map((item) => ({ ...item, description: undefined }))
    .toSorted((a, b) => (a.item < b.item ? -1 : 1));
}

export function saved(content: string | Uint8Array, name = 'sales.csv') {
  return join(folderWith({ [name]: content }), name);
}

export function named(content: string | Uint8Array, name = 'sales.csv') {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

const filesWith = (options: SalesOptions) =>
  new ShopFiles(checked('inspect', options, INSPECT_CHECKS));

export async function readSales(source: TableSource, options: SalesOptions = {}) {
  const files = filesWith(options);
  const sales = await files.readSales(source);
  const warnings = [...files.texts('sales', 'warning'), ...files.texts('inStock', 'warning')];
  return {
    ...sales,
    warnings,
    notes: files.texts('sales', 'note'),
    reading: files.readings.sales!.reading,
  };
}

/** Reads one of a shop's other files. */
export async function readOther<Result>(
  file: FileName,
  content: string | Uint8Array,
  reader: Reader<Result>,
  options: SalesOptions = {},
) {
  const files = filesWith(options);
  const result = await files.read(file, named(content), reader);
  return { result, warnings: files.texts(file, 'warning') };
}

export function read(content: string | Uint8Array, options?: SalesOptions) {
  return readSales(named(content), options);
}

export async function itemsIn(content: string | Uint8Array, options?: SalesOptions) {
  return byName((await read(content, options)).items);
}

/** The message with which a reading is refused. */
export async function messageOf(reading: Promise<unknown>) {
  const error = await reading.then(
    () => new Error('The file was read.'),
    (cause) => cause,
  );
  if (error instanceof InputError) return error.message;
  throw error;
}
