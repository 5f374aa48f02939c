import { checkFreeMemory, FILE_LIMITS } from '../../files/limits.js';
import { pastLimit } from '../../files/messages.js';
import type { DecimalMark } from '../../files/number-text.js';
import type { Shape } from '../reading/reading.js';
import { numbersOf } from '../table/numbers.js';
import { cell, roughNumber, rowsWhere, type Column, type Table } from '../table/table.js';
import { truthsOf, type Flag } from '../table/truth.js';
import type { Calendar } from './calendar.js';

const add = (a: number, b: number): number => a + b;

/** What a table can say of an item in a period, and how two lines about the same combine. */
const MEASURES = {
  sales: add,
  returned: add,
  received: add,
  adjustment: add,
  waste: add,
  stock: Math.max,
  opening: Math.max,
  closing: Math.min,
  soldOut: Math.max,
  inStock: Math.min,
  closed: Math.min,
  open: Math.max,
};
export type Measure = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export function isMeasure(role: string): role is Measure {
  return Object.hasOwn(MEASURES, role);
}

export function isFlag(measure: string): measure is Flag {
  return ['soldOut', 'inStock', 'closed', 'open'].includes(measure);
}

/** One column's way into the grid. Every shape of table comes down to a list of these. */
export interface Track {
  readonly measure: Measure;
  /** Undefined if each row counts as 1. */
  readonly column?: Column;
  /** Negative to pass the row over. */
  item(row: number): number;
  period(row: number): number;
  adjust?(value: number, row: number): number;
}

export interface Layout {
  readonly shape: Shape;
  readonly calendar: Calendar;
  readonly items: readonly string[];
  /** By item, a number for its shop, if the file has several. */
  readonly shops?: Int32Array;
  readonly keys: readonly Column[];
  readonly tracks: readonly Track[];
  /** Where a wide table has a driver for each item: in a column such as "Rye price", or in a row. */
  tracksOf?(driver: string): Track[];
}

/** By measure, item and period. NaN where the table says nothing. */
export type Grid = Partial<Record<Measure, Float64Array[]>>;

/** The heap that an item's records take for each measure. Their numbers lie outside it. */
const ITEM_BYTES = 700;

export function checkGridSize(table: Table, { items, calendar, tracks }: Layout): void {
  if (items.length > FILE_LIMITS.items)
    throw pastLimit(table.path, FILE_LIMITS.items, 'item', 'Split it.');
  const measures = new Set(tracks.map(({ measure }) => measure)).size;
  checkFreeMemory(table.path, ITEM_BYTES * (1 + measures) * items.length);
  if (items.length * calendar.starts.length <= FILE_LIMITS.cells) return;
  throw pastLimit(table.path, FILE_LIMITS.cells, 'item-period', 'Split it by item or by year.');
}

export function fillGrid(
  table: Table,
  layout: Layout,
  decimal?: DecimalMark,
  mostSales?: number,
): Grid {
  const periods = layout.calendar.starts.length;
  const grid: Grid = {};
  for (const measure of new Set(layout.tracks.map((track) => track.measure))) {
    const tracks = layout.tracks.filter((track) => track.measure === measure);
    const columns = tracks.flatMap(({ column }) => column ?? []);
    const values = isFlag(measure)
      ? columns.map((column) => truthsOf(table, column, measure))
      : numbersOf(table, columns, decimal, measure === 'sales' ? mostSales : undefined);
    const series = layout.items.map(() => new Float64Array(periods).fill(NaN));
    tracks.forEach((track, index) => pour(track, values[index], table.lines.length, series));
    grid[measure] = series;
  }
  return grid;
}

function pour(track: Track, values: Float64Array, rows: number, series: Float64Array[]): void {
  const combine = MEASURES[track.measure];
  const codes = track.column?.codes;
  for (let row = 0; row < rows; row++) {
    const written = codes ? values[codes[row]] : 1;
    const value = track.adjust ? track.adjust(written, row) : written;
    const item = track.item(row);
    if (Number.isNaN(value) || item < 0) continue;
    const period = track.period(row);
    const before = series[item][period];
    series[item][period] = Number.isNaN(before) ? value : combine(before, value);
  }
}

/** The row that gave most to a measure of an item in a period, and that amount. */
export function sourceOf(
  table: Table,
  { tracks }: Layout,
  at: { measure: Measure; item: number; period: number },
): { row: number; amount: number } {
  let best = { row: 0, amount: -Infinity };
  for (const { measure, column, item, period, adjust } of tracks) {
    if (measure !== at.measure) continue;
    for (const row of rowsWhere(
      table,
      (row) => period(row) === at.period && item(row) === at.item,
    )) {
      const written = column ? roughNumber(cell(column, row)) : 1;
      const amount = adjust?.(written, row) ?? written;
      if (amount > best.amount) best = { row, amount };
    }
  }
  return best;
}
