import { plural } from '../../files/messages.js';
import { isBlank, type DecimalMark } from '../../files/number-text.js';
import { numbersOf } from '../table/numbers.js';
import { findColumn } from '../table/names.js';
import { headerFault, isNumeric, label, type Column, type Table } from '../table/table.js';
import { truthOf } from '../table/truth.js';
import type { Layout, Track } from './grid.js';

/** One series of numbers that a driver's column stands for. */
export interface DriverSeries {
  /** The driver's name, or `name=category` where the column holds categories. */
  readonly name: string;
  /** By index in the column's `values`. NaN where the value is unknown. */
  readonly values: Float64Array;
}

interface DriverRequest {
  /** The driver's name, as the user gave it. */
  readonly name: string;
  readonly decimal?: DecimalMark;
  /** `SalesHistory.drivers`, so that another file's categories are numbered as the sales' were. */
  readonly known?: readonly string[];
}

const MOST_CATEGORIES = 30;
const ORDINARY = /^(0|none|no|normal|regular|standard|keine?|no \w+)$/i;

/**
 * A driver's column as numbers. Yes and no are 1 and 0. Text gives a series of 1 and 0 for each
 * category but the ordinary one, which is an empty cell or "none", or else the commonest.
 */
export function driverSeries(table: Table, column: Column, request: DriverRequest): DriverSeries[] {
  const { name, decimal, known = [] } = request;
  const prefix = `${name}=`;
  let categories = known.flatMap((other) =>
    other.startsWith(prefix) ? other.slice(prefix.length) : [],
  );
  if (categories.length === 0) {
    const values = yesNoOf(column) ?? amountsOf(table, column, decimal);
    if (values) return [{ name, values }];
    categories = categoriesOf(table, column);
  }
  return categories.map((category) => ({
    name: prefix + category,
    values: Float64Array.from(column.values, (text) => Number(text.toLowerCase() === category)),
  }));
}

function yesNoOf({ values }: Column): Float64Array | undefined {
  const truths = values.map(truthOf);
  if (truths.some((truth, code) => truth === undefined && !isBlank(values[code]))) return undefined;
  // Where only the yeses are written, an empty cell is a no.
  const blank = truths.includes(true) && !truths.includes(false) ? 0 : NaN;
  return Float64Array.from(truths, (truth) => (truth === undefined ? blank : Number(truth)));
}

function amountsOf(table: Table, column: Column, decimal?: DecimalMark): Float64Array | undefined {
  const bare = {
    ...column,
    values: column.values.map((text) => text.replace(/ ?(%|°[CF]?)$/, '')),
  };
  if (!isNumeric(bare) || bare.values.filter((text) => /\d/.test(text)).join() === '0') {
    return undefined;
  }
  const [numbers] = numbersOf(table, [bare], decimal);
  return numbers.map((value, code) => (column.values[code].endsWith('%') ? value / 100 : value));
}

function categoriesOf(table: Table, column: Column): string[] {
  const texts = column.values.map((text) => text.toLowerCase());
  const counts = new Map<string, number>();
  for (const code of column.codes) counts.set(texts[code], 1 + (counts.get(texts[code]) ?? 0));
  const special = [...counts.keys()].filter((text) => !isBlank(text) && !ORDINARY.test(text));
  if (special.length > MOST_CATEGORIES) {
    throw headerFault(
      table,
      `the driver ${label(column)} has ${plural(special.length, 'different text')}, and at most ${MOST_CATEGORIES} can be learned. Group them, or leave it out.`,
      'drivers',
    );
  }
  if (special.length < counts.size) return special;
  const most = Math.max(...counts.values());
  const commonest = special.find((text) => counts.get(text) === most);
  return special.filter((text) => text !== commonest);
}

/** The drivers that a sales file has. */
export interface Drivers {
  readonly series: readonly { readonly name: string; readonly byItem: Float64Array[] }[];
  readonly columns: readonly Column[];
  /** The names that were asked for and not found. */
  readonly missing: readonly string[];
}

export function readDrivers(
  table: Table,
  layout: Layout,
  drivers: readonly string[] | undefined,
  decimal?: DecimalMark,
): Drivers {
  const sales = layout.tracks.filter(({ measure }) => measure === 'sales');
  const found = [...new Set(drivers)].map((name) => {
    const column = findColumn(table, name);
    if (column) {
      const series = driverSeries(table, column, { name, decimal }).map(({ name, values }) => ({
        name,
        byItem: meansOf(
          layout,
          sales.map((track) => ({ ...track, column, values })),
        ),
      }));
      return { name, columns: [column], series };
    }
    const sources = (layout.tracksOf?.(name) ?? []).map((track) => {
      const column = track.column!;
      const values =
        yesNoOf(column) ??
        amountsOf(table, column, decimal) ??
        numbersOf(table, [column], decimal)[0];
      return { ...track, column, values };
    });
    const series = sources.length > 0 ? [{ name, byItem: meansOf(layout, sources) }] : [];
    return { name, columns: sources.map(({ column }) => column), series };
  });
  return {
    series: found.flatMap(({ series }) => series),
    columns: found.flatMap(({ columns }) => columns),
    missing: found.flatMap(({ name, columns }) => (columns.length > 0 ? [] : name)),
  };
}

/** A track with the number that each of its column's values stands for. */
type Source = Track & { readonly column: Column; readonly values: Float64Array };

/** By item and period, the mean of a driver over the rows that have it. */
function meansOf(layout: Layout, sources: readonly Source[]): Float64Array[] {
  const periods = layout.calendar.starts.length;
  const means = layout.items.map(() => new Float64Array(periods).fill(NaN));
  const counts = layout.items.map(() => new Uint32Array(periods));
  for (const source of sources) {
    source.column.codes.forEach((code, row) => {
      const [item, period, value] = [source.item(row), source.period(row), source.values[code]];
      if (item < 0 || Number.isNaN(value)) return;
      const before = means[item][period] || 0;
      means[item][period] = before + (value - before) / ++counts[item][period];
    });
  }
  if (layout.shape === 'receipt lines') fillUnsold(means, sources[0].values);
  return means;
}

/**
 * Receipts show a driver only when the item sold. What all items share, such as the weather, is
 * taken from the others. A price stays as it last was, and whether a promotion ran is unknown.
 */
function fillUnsold(means: readonly Float64Array[], values: Float64Array): void {
  const shared = means[0].map(
    (_, period) => means.find((own) => own[period] > -Infinity)?.[period] ?? NaN,
  );
  const differs = (value: number, period: number): boolean => Math.abs(value - shared[period]) > 0;
  const isShared = means.length > 1 && !means.some((own) => own.some(differs));
  const rests = values.includes(0);
  for (const own of means) {
    own.forEach((value, period) => {
      if (!Number.isNaN(value)) return;
      own[period] = isShared ? shared[period] : rests ? NaN : (own[period - 1] ?? NaN);
    });
  }
}
