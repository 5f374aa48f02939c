import { dateOf, RECENT } from './calendar.js';
import type { ShopRecord } from './records.js';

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

/** What a buyer should know of the forecasts for the `ahead` periods after a record. */
export function forecastWarnings(record: ShopRecord, ahead: number): string[] {
  return [...zerosAsClosure(record), ...missingDrivers(record, ahead)];
}
