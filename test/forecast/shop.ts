// Made-up shops with known effects on demand.
import { fitRecord } from '../../src/forecast/assessment.js';
import { dateOf } from '../../src/forecast/calendar.js';
import { ShopRecord } from '../../src/forecast/records.js';
import { countDistribution } from '../../src/model/demand/counts.js';
import { seededRandom } from '../../src/model/random.js';
import { historyOf } from '../shop.js';

/** The date of a day in a history from `historyOf`. */
export const dateOn = (day) => dateOf({ frequency: 'day', dates: ['2021-02-01'] }, day);
export const dayOf = (date) => (Date.parse(date) - Date.parse(dateOn(0))) / 86_400_000;

/** Demand around a mean that may differ by period. */
export function demandOf(length, meanIn, seed, dispersion = 0) {
  const [random, tables] = [seededRandom(seed), new Map()];
  return Array.from({ length }, (_, period) => {
    const mean = Number(meanIn(period).toPrecision(3));
    if (!tables.has(mean)) tables.set(mean, countDistribution(mean, dispersion));
    return tables.get(mean).sample(random);
  });
}

/** Three steady items beside those given. */
export function shopWith(length, items) {
  const steady = [12, 20, 40].map((mean) => [`steady ${mean}`, demandOf(length, () => mean, mean)]);
  return historyOf({ ...items, ...Object.fromEntries(steady) });
}

/** `values` gives a driver's value by item, driver and period. */
export function withDrivers(history, names, values) {
  const items = history.items.map((own, item) => ({
    ...own,
    drivers: names.map((_, driver) => own.sales.map((_, period) => values(item, driver, period))),
  }));
  return { ...history, drivers: names, items };
}

export const fitOf = (history, ahead = 30) =>
  fitRecord(new ShopRecord(history), history.dates.length, ahead);
