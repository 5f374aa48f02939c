import { tellsDemand, type ShopRecord } from '../forecast/records.js';

const WINDOW = 8;
/** Reused, because a backtest asks for every item in every period. */
const sales = new Float64Array(WINDOW);

/** The mean and the variance of an item's last sales, `stride` periods apart and before `period`. */
function recentSales(
  record: ShopRecord,
  item: number,
  period: number,
  stride: number,
): { mean: number; variance: number } {
  const { known } = record;
  const series = record.series[item];
  let count = 0;
  const latest = period - stride * Math.max(1, Math.ceil((period - known + 1) / stride));
  for (let past = latest; past >= 0 && count < WINDOW; past -= stride) {
    if (tellsDemand(series, past)) sales[count++] = series.sales[past];
  }
  let total = 0;
  for (let at = 0; at < count; at++) total += sales[at];
  const mean = total / Math.max(1, count);
  let squares = 0;
  for (let at = 0; at < count; at++) squares += (sales[at] - mean) ** 2;
  return { mean, variance: squares / Math.max(1, count - 1) };
}

/**
 * The mean and the variance of the total of `count` coming periods from `first` on, going by the
 * last sales in periods like each. For daily sales those are the days with its weekday.
 */
export function recentTotal(
  record: ShopRecord,
  item: number,
  first: number,
  count: number,
): { mean: number; variance: number } {
  const total = { mean: 0, variance: 0 };
  const stride = record.frequency === 'day' && record.known >= 7 ? 7 : 1;
  const byWeekday: ReturnType<typeof recentSales>[] = [];
  for (let period = first; period < first + count; period++) {
    if (record.isClosedFor(item, period)) continue;
    const weekday = (period - first) % stride;
    const { mean, variance } = (byWeekday[weekday] ??= recentSales(record, item, period, stride));
    total.mean += mean;
    total.variance += variance;
  }
  return total;
}
