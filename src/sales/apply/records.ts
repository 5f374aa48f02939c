import type { Drivers } from './drivers.js';
import type { ItemHistory, SalesHistory } from '../../model/history.js';
import type { Calendar } from './calendar.js';
import { isoDate } from '../../files/days.js';
import type { Grid, Layout } from './grid.js';
import { fault, listed, plural } from '../../files/messages.js';
import type { SellOuts } from './sell-outs.js';
import { warn, type Table } from '../table/table.js';
import { withoutGroupRows, withoutSumItem } from './totals.js';

/** An item over the whole calendar. */
export interface ItemRecord {
  readonly item: string;
  /** NaN where nothing is known. Negative where returns exceed sales, until `floorAtZero`. */
  readonly sales: Float64Array;
  readonly soldOut: Uint8Array;
  readonly closingStock?: Float64Array;
  readonly drivers: readonly Float64Array[];
  /** The periods of the item's first and last entry in the file. */
  readonly first: number;
  readonly last: number;
}

export interface Records {
  readonly calendar: Calendar;
  readonly closed: readonly boolean[];
  readonly items: readonly ItemRecord[];
  /** An item has no line in a period in which it did not sell. */
  readonly transactions?: boolean;
}

const known = (value: number): boolean => !Number.isNaN(value);

/** Gives the grid its meaning: returns, closed days, and what a period without an entry is. */
export function recordsOf(
  table: Table,
  layout: Layout,
  grid: Grid,
  sellOuts: SellOuts | undefined,
  drivers: Drivers,
): Records {
  const { calendar } = layout;
  const sales = grid.sales!;
  const shut = (item: number, period: number): boolean =>
    (grid.closed?.[item][period] ?? 0) > 0 || grid.open?.[item][period] === 0;
  const written = { zeros: 0, least: Infinity };
  const open = new Uint8Array(calendar.starts.length);
  const all = sales.map((series, item): ItemRecord => {
    const [first, last] = [series.findIndex(known), series.findLastIndex(known)];
    for (let period = Math.max(0, first); period <= last; period++) {
      const net = series[period] - Math.abs(grid.returned?.[item][period] || 0);
      if (Number.isNaN(net)) continue;
      if (net === 0) written.zeros++;
      else if (net > 0) written.least = Math.min(written.least, net);
      const closed = net <= 0 && shut(item, period);
      series[period] = closed ? NaN : net;
      if (!closed) open[period] = 1;
    }
    return {
      item: layout.items[item],
      sales: series,
      soldOut: sellOuts?.soldOut[item] ?? new Uint8Array(series.length),
      closingStock: sellOuts?.closingStock?.[item],
      drivers: drivers.series.map(({ byItem }) => byItem[item]),
      first,
      last,
    };
  });
  const items = all.filter(({ first }) => first >= 0);
  if (items.length === 0)
    throw fault(table.path, undefined, 'it has no sales at all. Check --sales-column.');
  if (items.length < all.length) {
    const empty = all.filter(({ first }) => first < 0).map(({ item }) => item);
    warn(table, `left out, as they have no values: ${listed(empty)}.`);
  }
  const openAt = openByShop(all, layout, open);
  const isHole = (item: number, period: number): boolean =>
    !known(sales[item][period]) && openAt(item)[period] === 1 && !shut(item, period);
  const omitsZeros = written.zeros === 0 && written.least <= 3 && !grid.stock;
  const transactions = fillHoles(table, layout, all, isHole, omitsZeros);
  return {
    transactions,
    calendar,
    closed: Array.from(open, (value) => value === 0),
    items: withoutSumItem(table, withoutGroupRows(table, items)),
  };
}

/** A branch with no line on a date was closed, if it is busy enough for that to show. */
function openByShop(
  items: readonly ItemRecord[],
  { shops }: Layout,
  open: Uint8Array,
): (item: number) => Uint8Array {
  if (!shops) return () => open;
  const entries = new Map<number, Uint32Array>();
  items.forEach(({ sales, first, last }, item) => {
    if (!entries.has(shops[item])) entries.set(shops[item], new Uint32Array(open.length));
    const counts = entries.get(shops[item])!;
    for (let period = Math.max(0, first); period <= last; period++)
      if (known(sales[period])) counts[period]++;
  });
  const byShop = new Map<number, Uint8Array>();
  for (const [shop, counts] of entries) {
    const busy = counts.reduce((sum, count) => sum + count, 0) >= 5 * counts.filter(Boolean).length;
    byShop.set(shop, busy ? Uint8Array.from(counts, Math.sign) : open);
  }
  return (item) => byShop.get(shops[item])!;
}

/**
 * Receipts have no line for no sale. Nor has a table that never shows a 0, as a pivot table.
 * Returns whether that holds to the end of the file.
 */
function fillHoles(
  table: Table,
  { shape, calendar }: Layout,
  items: readonly ItemRecord[],
  isHole: (item: number, period: number) => boolean,
  omitsZeros: boolean,
): boolean {
  let toTheEnd = shape === 'receipt lines';
  if (!toTheEnd) {
    let [holes, span] = [0, 0];
    items.forEach(({ first, last }, item) => {
      span += last - first + 1;
      for (let period = first + 1; period < last; period++) holes += Number(isHole(item, period));
    });
    if (holes === 0) return false;
    const zeros = omitsZeros && holes >= (shape === 'long table' ? 0.02 : 0.1) * span;
    const meaning = zeros
      ? 'The file never shows a 0, so they count as 0.'
      : 'They count as unknown, not as 0.';
    warn(table, `items have no entry for ${plural(holes, calendar.frequency)} in all. ${meaning}`);
    if (!zeros) return false;
    toTheEnd = shape === 'long table';
  }
  items.forEach(({ sales, first, last }, item) => {
    const end = first < 0 ? 0 : toTheEnd ? sales.length : last;
    for (let period = first + 1; period < end; period++)
      if (isHole(item, period)) sales[period] = 0;
  });
  return toTheEnd;
}

/** Comes after days are summed to weeks, so that a return is netted within its whole period. */
export function floorAtZero(table: Table, { items }: Records): void {
  let negative = 0;
  for (const { sales } of items) {
    for (let period = 0; period < sales.length; period++) {
      const net = sales[period];
      if (net < -1e-9) negative++;
      // Sums of decimals leave noise in the last digits.
      if (net <= 1e-9) sales[period] = 0;
      else if (net % 1 > 0) sales[period] = Math.round(net * 1e9) / 1e9;
    }
  }
  if (negative > 0) {
    table.notes.push(
      `Returns exceed sales in ${plural(negative, 'period')}, where sales count as 0.`,
    );
  }
}

/** The records from the first period with an entry to the last. */
export function historyOf(
  { calendar, closed, items }: Records,
  facts: Pick<SalesHistory, 'showsSellOuts' | 'drivers' | 'transactions'>,
): SalesHistory {
  const from = items.reduce((least, { first }) => Math.min(least, first), Infinity);
  const to = items.reduce((most, { last }) => Math.max(most, last + 1), 0);
  const histories = items.map((record): ItemHistory => {
    const { item, sales, soldOut, closingStock, drivers, first, last } = record;
    const end = Math.min(to, Math.max(last, sales.findLastIndex(known)) + 1);
    for (let period = first; period < end; period++) {
      if (known(sales[period]) || !soldOut[period]) continue;
      // Out of stock with no sales on record is an empty shelf, unless the shop was closed.
      if (closed[period]) soldOut[period] = 0;
      else sales[period] = 0;
    }
    return {
      item,
      start: first - from,
      sales: sales.subarray(first, end),
      soldOut: soldOut.subarray(first, end),
      ...(closingStock && { closingStock: closingStock.subarray(first, end) }),
      ...(facts.drivers && { drivers: drivers.map((series) => series.subarray(first, end)) }),
    };
  });
  return {
    frequency: calendar.frequency,
    dates: calendar.starts.slice(from, to).map(isoDate),
    closed: closed.slice(from, to),
    items: histories,
    ...facts,
  };
}
