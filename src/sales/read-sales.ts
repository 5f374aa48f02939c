import { isoDate } from '../files/days.js';
import { listed, plural } from '../files/messages.js';
import { sum } from '../model/arithmetic.js';
import type { SalesHistory } from '../model/history.js';
import { giveawayWarnings } from './apply/driver-advice.js';
import { MEASURE_NAMES } from './apply/grid.js';
import { applyInStock } from './apply/in-stock.js';
import { unfinishedPeriodWarning } from './apply/last-period.js';
import { floorAtZero, historyOf, type Records } from './apply/records.js';
import { regroup } from './apply/regroup.js';
import { applySales, unitsIn, type Recorded } from './apply/sales.js';
import { hasDates, spanOf } from './guess/dates.js';
import { guessSales } from './guess/sales.js';
import type { Reader } from './reading/reader.js';
import { SELL_OUT_FLAGS, type Remark } from './reading/reading.js';
import { warn } from './table/remarks.js';

/** What is asked of the sales, beside how their file is read. */
export interface SalesRequest {
  /** The columns that move demand, such as a price. Those that the file lacks are reported. */
  readonly drivers?: readonly string[];
  /** Sums finer data. */
  readonly period?: 'week' | 'month';
}

export interface ItemSummary {
  readonly item: string;
  readonly description?: string;
  /** The ISO dates of the periods of the item's first and last entry in the file. */
  readonly first: string;
  readonly last: string;
  readonly totalSales: number;
  /** Periods in that span in which the shop was open and the sales are unknown. */
  readonly gaps: number;
  /** A count of periods. */
  readonly soldOut: number;
}

export interface Sales extends Omit<Recorded, 'records'> {
  readonly history: SalesHistory;
  /** The history in the file's own periods, where `period` has summed them to longer ones. */
  readonly finer?: SalesHistory;
  readonly items: readonly ItemSummary[];
  readonly remarks: readonly Remark[];
}

/** A number that differs for nearly all different series. */
function hashOf(series: readonly ArrayLike<number>[]): number {
  let hash = 0;
  for (const values of series) {
    for (let at = 0; at < values.length; at++)
      hash = (Math.imul(hash, 1_000_003) + Math.round(1000 * (values[at] + 1) || 0)) | 0;
  }
  return hash;
}

const countOf = (marks: readonly Uint8Array[]): number =>
  sum(marks.map((own) => own.reduce((total, mark) => total + mark, 0)));

export function salesReader({ drivers, period }: SalesRequest): Reader<Recorded> {
  return {
    what: 'sales file',
    whole: drivers ?? [],
    uses: [
      'date',
      'item',
      ...MEASURE_NAMES,
      'description',
      'category',
      'order',
      'money',
      'price',
      'sign',
      'label',
      'year',
    ],
    fits: hasDates,
    spanOf,
    guess: (table, given) => guessSales(table, given, { subject: 'sales', drivers, period }),
    apply: (table, reading) => applySales(table, reading, drivers),
    totals({ records: { items, calendar }, showsSellOuts }) {
      const units = sum(items.map(unitsIn));
      const names = listed(
        items.map(({ item }) => item),
        2,
      );
      const sellOuts = showsSellOuts
        ? `, with ${plural(countOf(items.map(({ soldOut }) => soldOut)), 'sell-out')}`
        : '';
      const span = `${plural(calendar.starts.length, calendar.frequency)} from ${isoDate(calendar.starts[0])}`;
      return units > 0
        ? `${plural(units, 'unit')} of ${plural(items.length, 'item')} (${names}) in ${span}${sellOuts}`
        : undefined;
    },
    fingerprint: ({ records: { items, calendar }, showsSellOuts }) =>
      [
        hashOf([
          calendar.starts,
          ...items.flatMap(({ sales, soldOut, drivers }) => [sales, soldOut, ...drivers]),
        ]),
        showsSellOuts,
        ...items.map(({ item }) => item),
      ].join('\n'),
  };
}

/** Its result has a 1 for each of the sales' items and periods that was out of stock. */
export function inStockReader(
  { records, keyColumns }: Recorded,
  { period }: SalesRequest,
): Reader<Uint8Array[]> {
  return {
    what: 'in-stock table',
    whole: [],
    uses: ['date', 'item', ...SELL_OUT_FLAGS, 'order', 'year'],
    fits: hasDates,
    spanOf,
    guess: (table, given) =>
      guessSales(table, given, { subject: 'inStock', preferred: keyColumns, period }),
    apply: (table, reading) => applyInStock(table, reading, records),
    totals: (marks) =>
      `${plural(countOf(marks), `item-${records.calendar.frequency}`)} out of stock`,
    fingerprint: (marks) => `${hashOf(marks)}`,
  };
}

/** The history of the recorded sales, with the marks of an in-stock table, in the periods asked for. */
export function salesOf(
  path: string,
  recorded: Recorded,
  { period }: SalesRequest,
  outOfStock?: readonly Uint8Array[],
): Sales {
  const { records: fine, ...facts } = recorded;
  const log = { path, remarks: [] };
  outOfStock?.forEach((marks, item) =>
    marks.forEach((mark, at) => (fine.items[item].soldOut[at] |= mark)),
  );
  const records = period === undefined ? fine : regroup(log, fine, period);
  floorAtZero(log, records);
  if (records !== fine) floorAtZero({ ...log, remarks: [] }, fine);
  const showsSellOuts = facts.showsSellOuts || outOfStock !== undefined;
  const common = {
    showsSellOuts,
    transactions: fine.transactions,
    ...(facts.drivers.length > 0 && { drivers: facts.drivers }),
  };
  const history = historyOf(records, common);
  const finer = records === fine ? undefined : historyOf(fine, common);
  for (const problem of [unfinishedPeriodWarning(finer ?? history), ...giveawayWarnings(history)])
    if (problem) warn(log, problem);
  if (!showsSellOuts) {
    const columns = facts.shape.endsWith('as columns') ? [] : ['stock'];
    warn(
      log,
      'there is no sign of sell-outs, so sales are being taken for demand.',
      ...columns,
      'inStock',
    );
  }
  return {
    ...facts,
    showsSellOuts,
    history,
    finer,
    items: summarizeItems(history, records),
    remarks: log.remarks,
  };
}

function summarizeItems({ items, dates, closed }: SalesHistory, records: Records): ItemSummary[] {
  return items.map(({ item, description, start, sales, soldOut }, index) => {
    const span = records.items[index].last - records.items[index].first;
    let [total, gaps, sellOuts] = [0, 0, 0];
    for (let period = 0; period < sales.length; period++) {
      if (!Number.isNaN(sales[period])) total += sales[period];
      else if (!closed[start + period] && period < span) gaps++;
      sellOuts += soldOut[period];
    }
    const [first, last] = [dates[start], dates[start + span]];
    const totalSales = Number.isInteger(total) ? total : Number(total.toPrecision(12));
    return {
      item,
      ...(description && { description }),
      first,
      last,
      totalSales,
      gaps,
      soldOut: sellOuts,
    };
  });
}
