import { dateOf, periodOf } from '../../forecast/calendar.js';
import type { ShopHistory } from '../../forecast/foreknowledge.js';
import { ShopRecord } from '../../forecast/records.js';
import type { PlannedShop } from '../plan.js';

type Sales = Pick<PlannedShop, 'history' | 'days'>;

/** The most periods that may lie between the sales and the order. */
export const LONGEST_WAIT = { day: 92, week: 13, month: 3 };

/** The first period that starts after the last sales. An unfinished week or month has begun. */
export function periodAfterSales({ history, days }: Sales): number {
  return days ? periodOf(history, days.dates.at(-1)!) + 1 : history.dates.length;
}

/** The whole shop as one item, which is enough to tell when it is closed. */
function totalRecord(history: ShopHistory): ShopRecord {
  const { length } = history.dates;
  const sales = new Float64Array(length).fill(NaN);
  for (const item of history.items) {
    item.sales.forEach((units, at) => {
      if (units >= 0) sales[item.start + at] = (sales[item.start + at] || 0) + units;
    });
  }
  const calendar = history.calendar?.filter(({ items }) => !items);
  const items = [{ item: '', start: 0, sales, soldOut: new Uint8Array(length) }];
  return new ShopRecord({ ...history, calendar, items, drivers: undefined });
}

/**
 * The next period in which an order is of use. A shop writes no line for a closed day, so an order
 * that is both placed and delivered on closed days would be asked for again and again.
 */
export function nextOrderPeriod(sales: Sales, leadTimes: readonly number[]): number {
  const first = periodAfterSales(sales);
  const record = totalRecord(sales.history);
  const waits = [...new Set([0, ...leadTimes])];
  for (let period = first; period <= first + LONGEST_WAIT[record.frequency]; period++) {
    if (!waits.every((wait) => record.staysClosed(period + wait))) return period;
  }
  return first;
}

/** The dates on which the shop is expected to be closed, from the end of the sales to `last`. */
export function closedDatesUntil(sales: Sales, last: string): string[] {
  const record = totalRecord(sales.days ?? sales.history);
  const coming = Array.from(
    { length: periodOf(record, last) + 1 - record.known },
    (_, ahead) => record.known + ahead,
  );
  return coming.filter((day) => record.staysClosed(day)).map((day) => dateOf(record, day));
}
