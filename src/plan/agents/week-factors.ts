import { placeInYear } from '../../forecast/calendar.js';
import type { ShopRecord } from '../../forecast/records.js';
import { sum } from '../../model/arithmetic.js';

interface Tally {
  /** The periods counted so far. */
  known: number;
  /** By ISO week: the shop's average sales in each year that had it. */
  readonly averages: number[][];
  factors: number[];
}

/** Kept by record, since every item's agent needs the same factors. */
const tallies = new WeakMap<ShopRecord, Tally>();

function average(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The shop's sales in a period's ISO week over those of the average week, or 1 if it is new. */
export function weekFactor(record: ShopRecord, period: number): number {
  const tally = tallies.get(record) ?? { known: 0, averages: [], factors: [] };
  tallies.set(record, tally);
  if (tally.known < record.known) {
    for (; tally.known < record.known; tally.known++) {
      const sales = record.series
        .map(({ sales, soldOut }) => (soldOut[tally.known] ? NaN : sales[tally.known]))
        .filter((units) => units >= 0);
      if (sales.length > 0)
        (tally.averages[placeInYear(record, tally.known)] ??= []).push(average(sales));
    }
    const weeks = tally.averages.map(average);
    const usual = average(weeks.filter((units) => units >= 0));
    tally.factors = weeks.map((units) => (usual > 0 ? units / usual : 1));
  }
  return tally.factors[placeInYear(record, period)] ?? 1;
}
