import { isoDate, weekdayOf } from '../../files/days.js';
import { fault, listed } from '../../files/messages.js';
import { note, warn, type Log } from '../table/remarks.js';
import { calendarBetween } from './calendar.js';
import type { ItemRecord, Records } from './records.js';

/** A share of a fine period that falls in a coarse one. Only a week can lie in two months. */
interface Piece {
  readonly from: number;
  readonly to: number;
  share: number;
}

/** Sums days to weeks from Monday, or days and weeks to months. Leaves out unfinished ends. */
export function regroup(table: Log, records: Records, frequency: 'week' | 'month'): Records {
  const fine = records.calendar;
  if (fine.frequency === frequency) return records;
  if (fine.frequency === 'month') {
    throw fault(
      table.path,
      undefined,
      'its sales are monthly and cannot be split into weeks.',
      'period',
    );
  }
  const length = fine.frequency === 'week' ? 7 : 1;
  const start =
    fine.starts[records.items.reduce((least, { first }) => Math.min(least, first), Infinity)];
  const end =
    fine.starts[records.items.reduce((most, { last }) => Math.max(most, last), 0)] + length;
  const all = calendarBetween(
    frequency,
    frequency === 'week' ? start - weekdayOf(start) : start,
    end - 1,
  );
  const trades = tradingDays(records);
  const lacking = (from: number, to: number): number =>
    Array.from({ length: to - from }, (_, index) => from + index).filter(trades).length;
  // A month that starts after a holiday is whole enough; the last period has to be over.
  const skipFirst = lacking(all.starts[0], start) > (frequency === 'month' ? 2 : 0);
  const skipLast = lacking(end, all.end) > 0;
  const kept = all.starts.slice(Number(skipFirst), all.starts.length - Number(skipLast));
  if (kept.length === 0) {
    throw fault(table.path, undefined, `it does not cover one whole ${frequency}.`, 'period');
  }
  if (skipFirst)
    warn(
      table,
      `the first ${frequency} is incomplete and is left out of the ${frequency}ly totals: the sales start on ${isoDate(start)}.`,
    );
  if (skipLast)
    warn(
      table,
      `the last ${frequency}, from ${isoDate(all.starts.at(-1)!)}, is unfinished and is left out of the ${frequency}ly totals.`,
    );
  if (length === 7)
    note(table, 'A week that lies in two months is shared between them by its days.');

  const calendar = calendarBetween(frequency, kept[0], kept.at(-1)!);
  const pieces: Piece[] = [];
  for (let day = Math.max(start, kept[0]); day < Math.min(end, calendar.end); day++) {
    const [from, to] = [Math.floor((day - fine.starts[0]) / length), calendar.periodOf(day)];
    const previous = pieces.at(-1);
    if (previous?.from === from && previous.to === to) previous.share += 1 / length;
    else pieces.push({ from, to, share: 1 / length });
  }
  const closed = kept.map(() => true);
  for (const { from, to } of pieces) closed[to] &&= records.closed[from];
  const summed = records.items.map((item) => sum(item, pieces, kept.length, records.closed));
  const lost = summed.filter(({ first }) => first < 0).map(({ item }) => item);
  if (lost.length === summed.length)
    throw fault(table.path, undefined, `no whole ${frequency} has sales.`, 'period');
  if (lost.length > 0)
    warn(table, `left out, as they have no sales in a whole ${frequency}: ${listed(lost)}.`);
  return { calendar, closed, items: summed.filter(({ first }) => first >= 0) };
}

/** False for a weekday on which the shop has always been closed, as seen twice or more. */
function tradingDays({ calendar, closed }: Records): (day: number) => boolean {
  const alwaysClosed = Array.from({ length: 7 }, (_, weekday) => {
    const days = closed.filter((_, period) => weekdayOf(calendar.starts[period]) === weekday);
    return calendar.frequency === 'day' && days.length > 1 && days.every(Boolean);
  });
  return (day) => !alwaysClosed[weekdayOf(day)];
}

function sum(
  record: ItemRecord,
  pieces: readonly Piece[],
  periods: number,
  closed: readonly boolean[],
): ItemRecord {
  const sales = new Float64Array(periods).fill(NaN);
  const soldOut = new Uint8Array(periods);
  let [first, last] = [-1, -1];
  for (const { from, to, share } of pieces) {
    if (from < record.first) continue;
    const value = record.sales[from];
    if (from <= record.last || !Number.isNaN(value))
      soldOut[to] |= closed[from] ? 0 : record.soldOut[from];
    if (Number.isNaN(value)) continue;
    sales[to] = (sales[to] || 0) + value * share;
    if (first < 0) first = to;
    if (from <= record.last || last < 0) last = to;
  }
  const open = pieces.filter(({ from }) => !closed[from]);
  const drivers = record.drivers.map((series) => meansOf(series, open, periods));
  const closingStock = record.closingStock && lastOf(record.closingStock, pieces, periods);
  return { ...record, sales, soldOut, closingStock, drivers, first, last };
}

function meansOf(series: Float64Array, pieces: readonly Piece[], periods: number): Float64Array {
  const [sums, shares] = [new Float64Array(periods), new Float64Array(periods)];
  for (const { from, to, share } of pieces) {
    if (Number.isNaN(series[from])) continue;
    sums[to] += share * series[from];
    shares[to] += share;
  }
  return sums.map((total, period) => total / shares[period]);
}

function lastOf(series: Float64Array, pieces: readonly Piece[], periods: number): Float64Array {
  const lasts = new Float64Array(periods).fill(NaN);
  for (const { from, to } of pieces) if (!Number.isNaN(series[from])) lasts[to] = series[from];
  return lasts;
}
