import { isoDate } from '../../files/days.js';
import { fault, listed, plural } from '../../files/messages.js';
import type { ItemHistory, SalesHistory } from '../../model/history.js';
import type { Reading } from '../reading/reading.js';
import { note, warn, type Log } from '../table/remarks.js';
import type { Table } from '../table/table.js';
import type { Calendar } from './calendar.js';
import type { Drivers } from './drivers.js';
import type { Grid, Layout } from './grid.js';
import type { SellOuts } from './sell-outs.js';

/** An item over the whole calendar. */
export interface ItemRecord extends Pick<
  ItemHistory,
  'item' | 'category' | 'description' | 'slips'
> {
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

/** What a table's entries are like. That tells whether it leaves out its zeros. */
export interface Entries {
  zeros: number;
  least: number;
  /** The open periods without an entry, among so many from each item's first to its last. */
  gaps: number;
  span: number;
}

const known = (value: number): boolean => !Number.isNaN(value);

/** Gives the grid its meaning: returns, closed days, and what a period without an entry is. */
export function recordsOf(
  table: Table,
  layout: Layout,
  grid: Grid,
  reading: Reading,
  { sellOuts, drivers }: { sellOuts?: SellOuts; drivers?: Drivers } = {},
): Records & { entries: Entries } {
  const { calendar } = layout;
  const sales = grid.sales!;
  const shut = (item: number, period: number): boolean =>
    (grid.closed?.[item][period] ?? 0) > 0 || grid.open?.[item][period] === 0;
  const written = { zeros: 0, least: Infinity, gaps: 0, span: 0 };
  const open = new Uint8Array(calendar.starts.length);
  const closingStock = sellOuts?.closingStock();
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
      closingStock: closingStock?.[item],
      drivers: drivers?.series.map(({ byItem }) => byItem[item]) ?? [],
      first,
      last,
    };
  });
  const items = all.filter(({ first }) => first >= 0);
  if (items.length === 0) throw fault(table.path, undefined, 'it has no sales at all.', 'sales');
  if (items.length < all.length) {
    const empty = all.filter(({ first }) => first < 0).map(({ item }) => item);
    warn(table, `left out, as they have no values: ${listed(empty)}.`);
  }
  const openAt = openByShop(all, layout, open);
  const isHole = (item: number, period: number): boolean =>
    !known(sales[item][period]) && openAt(item)[period] === 1 && !shut(item, period);
  const receipts = layout.shape === 'receipt lines';
  all.forEach(({ first, last }, item) => {
    if (receipts) return;
    written.span += last - first + 1;
    for (let period = first + 1; period < last; period++)
      written.gaps += Number(isHole(item, period));
  });
  const zeros = receipts || reading.gaps === 'zero';
  if (written.gaps > 0) {
    const meaning = zeros ? 'They count as 0.' : 'They count as unknown, not as 0.';
    const problem = `items have no entry for ${plural(written.gaps, calendar.frequency)} in all. ${meaning}`;
    warn(table, problem, { gaps: zeros ? 'unknown' : 'zero' });
  }
  // A list has no line for no sale, up to its end. A wide table would have had the cells.
  const transactions = zeros && !layout.shape.endsWith('as columns');
  all.forEach(({ sales, first, last }, item) => {
    const end = first < 0 || !zeros ? 0 : transactions ? sales.length : last;
    for (let period = first + 1; period < end; period++)
      if (isHole(item, period)) sales[period] = 0;
  });
  const closed = Array.from(open, (value) => value === 0);
  return { transactions, calendar, closed, items, entries: written };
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

/** Comes after days are summed to weeks, so that a return is netted within its whole period. */
export function floorAtZero(table: Log, { items }: Records): void {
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
    note(table, `Returns exceed sales in ${plural(negative, 'period')}, where sales count as 0.`);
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
    const { category, description, slips } = record;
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
      ...(category && { category }),
      ...(description && { description }),
      ...(slips && { slips }),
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
