import { dateOf } from './calendar.js';
import { tellsDemand, type ShopRecord } from './records.js';

/** Closures are mentioned if they lie within so many periods of the end. */
const RECENT = { day: 28, week: 8, month: 3 };
/** The last period has collapsed for an item if it sold less than this share of its median. */
const COLLAPSE = 0.6;
/** The periods that give the median, and the sales from which a collapse is not chance. */
const COMPARED = 8;
const BUSY = 10;

function span(record: ShopRecord, periods: readonly number[]): string {
  const [first, last] = [periods[0], periods.at(-1)!].map((period) => dateOf(record, period));
  if (periods.length === 1) return `the ${record.frequency} of ${first}`;
  return `${periods.length} ${record.frequency}s from ${first} to ${last}`;
}

function missingDrivers(record: ShopRecord, ahead: number): string[] {
  const { foreknowledge, known, series } = record;
  const open = Array.from({ length: ahead }, (_, at) => known + at).filter(
    (period) => !record.staysClosed(period),
  );
  return foreknowledge.driverNames.flatMap((name, driver) => {
    const values = series.map((_, item) => foreknowledge.driverValues(item, driver, known + ahead));
    const missing = open.filter((period) => values.some((own) => Number.isNaN(own[period])));
    if (missing.length === 0) return [];
    const some = values.some((own) => missing.some((period) => !Number.isNaN(own[period])));
    return `"${name}" has no value for ${some ? 'some items in ' : ''}${span(record, missing)}, so an ordinary ${record.frequency} is assumed. Give its coming values in a --calendar file.`;
  });
}

function zerosAsClosure(record: ShopRecord): string[] {
  const since = record.known - RECENT[record.frequency];
  const periods = record.closures.inferred.filter((period) => period >= since);
  if (periods.length === 0) return [];
  return [
    `Nothing at all sold in ${span(record, periods)}, which is read as a closure. If the shop was open, write "no" under "closed" in a --calendar file.`,
  ];
}

/** An export that was made before its last period was over shows as a collapse of every item. */
function unfinishedPeriod(record: ShopRecord): string[] {
  const last = record.closed.lastIndexOf(false);
  const stride = record.frequency === 'day' ? 7 : 1;
  const collapsed = record.series.flatMap((series) => {
    const earlier = Array.from({ length: COMPARED }, (_, back) => last - stride * (back + 1))
      .filter((period) => period >= 0 && tellsDemand(series, period))
      .map((period) => series.sales[period])
      .sort((first, second) => first - second);
    const median = earlier[earlier.length >> 1];
    if (earlier.length < 3 || median < BUSY || !tellsDemand(series, last)) return [];
    return series.soldOut[last] ? [] : series.sales[last] < COLLAPSE * median;
  });
  if (collapsed.length < 2 || collapsed.filter(Boolean).length < 0.85 * collapsed.length) return [];
  return [
    `Sales collapsed for ${collapsed.every(Boolean) ? 'every' : 'nearly every'} busy item in the last period, ${span(record, [last])}. If it was not over when the file was made, remove it, or mark it "ignore" in a --calendar file.`,
  ];
}

/** What a buyer should know of the forecasts for the `ahead` periods after a record. */
export function forecastWarnings(record: ShopRecord, ahead: number): string[] {
  return [...unfinishedPeriod(record), ...zerosAsClosure(record), ...missingDrivers(record, ahead)];
}
