import { tellsDemand, type ShopRecord } from '../forecast/records.js';

const WINDOW = 8;

/**
 * The mean and the variance of an item's last sales in periods like a coming one. For daily sales
 * those are the days with its weekday. A period in which the shop is closed has none.
 */
function recentSales(
  record: ShopRecord,
  item: number,
  period: number,
): { mean: number; variance: number } {
  const series = record.series[item];
  const stride = record.frequency === 'day' && record.known >= 7 ? 7 : 1;
  const sales: number[] = [];
  if (!record.isClosedFor(item, period)) {
    for (let past = period - stride; past >= 0 && sales.length < WINDOW; past -= stride) {
      if (past < record.known && tellsDemand(series, past)) sales.push(series.sales[past]);
    }
  }
  let [total, squares] = [0, 0];
  for (const units of sales) total += units;
  const mean = total / Math.max(1, sales.length);
  for (const units of sales) squares += (units - mean) ** 2;
  return { mean, variance: squares / Math.max(1, sales.length - 1) };
}

/** The same for the total of `count` periods, from `first` on. */
export function recentTotal(
  record: ShopRecord,
  item: number,
  first: number,
  count: number,
): { mean: number; variance: number } {
  const total = { mean: 0, variance: 0 };
  for (let period = first; period < first + count; period++) {
    const { mean, variance } = recentSales(record, item, period);
    total.mean += mean;
    total.variance += variance;
  }
  return total;
}
