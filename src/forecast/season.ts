import type { Frequency } from '../sales/history.js';
import { Baseline } from './baseline.js';
import { placeInYear, type Calendar } from './calendar.js';
import { applyEffect, evidenceOf } from './effect.js';
import type { Series } from './records.js';

interface Scale {
  readonly year: number;
  /** The periods over which an item's level is averaged, to each side. */
  readonly reach: number;
  /** The widths of the yearly patterns: single periods, then a broad swell. */
  readonly widths: readonly number[];
  /** How much of the shop's last year to believe before it has repeated. A day is mostly luck. */
  readonly trust: number;
}

const SCALES: Record<Frequency, Scale> = {
  day: { year: 365, reach: 42, widths: [0, 10], trust: 0.2 },
  week: { year: 52, reach: 12, widths: [0, 3], trust: 0.5 },
  month: { year: 12, reach: 8, widths: [0, 1], trust: 0.5 },
};
const PASSES = 3;
/** The weight of the prior that a period is like any other for the shop as a whole. */
const ORDINARY = 100;

/** For each key column, the items that share a value: a store's products, a product's stores. */
function relatives(series: readonly Series[], items: readonly number[]): number[][][] {
  const columns: Map<string, number[]>[] = [];
  items.forEach((index) => {
    series[index].item.split('/', 4).forEach((key, column) => {
      const groups = (columns[column] ??= new Map());
      if (!groups.get(key)?.push(index)) groups.set(key, [index]);
    });
  });
  return columns
    .map((groups) =>
      [...groups.values()].filter(({ length }) => length > 1 && length < items.length),
    )
    .filter((groups) => groups.length > 0);
}

/** Takes out what all items did together in each period, so that no group takes it for its own. */
function removeShopSwings(baselines: readonly Baseline[], known: number): void {
  const { surplus, weight } = evidenceOf(baselines, known);
  for (const { expected } of baselines) {
    for (let period = 0; period < known; period++) {
      expected[period] *= 1 + surplus[period] / (weight[period] + ORDINARY);
    }
  }
}

/**
 * By item and period, demand as a multiple of the item's level: for `length` periods, from the
 * first `known`. The shop's patterns come first, then its groups', then each item's own.
 */
export function fitSeason(
  calendar: Calendar,
  series: readonly Series[],
  known: number,
  length: number,
): Float32Array[] {
  const { year, reach, widths, trust } = SCALES[calendar.frequency];
  const periods = new Uint16Array(length + Math.max(...widths));
  const weekdays = periods.map((_, period) => period % 7);
  // Week 53 comes too seldom to have a factor of its own.
  const places = periods.map((_, period) =>
    Math.min(placeInYear(calendar, period), year === 52 ? 51 : year),
  );
  const shop = [series.map((_, item) => item)];
  // An item that has yet to sell must not shape the groups: nobody knew of it at the time.
  const selling = shop[0].filter((item) =>
    series[item].sales.subarray(0, known).some((sales) => sales > 0),
  );
  const finer = [...relatives(series, selling), selling.map((item) => [item])];
  const baselines = series.map((item) => new Baseline(item, known));
  const factors = series.map(() => new Float32Array(periods.length).fill(1));
  const apply = (places: Uint16Array, width: number, groups: number[][]): void =>
    applyEffect(
      { places, width, groups, trust: groups !== shop ? 0 : places === weekdays ? 0.5 : trust },
      baselines,
      factors,
    );

  for (let pass = 0; pass < PASSES; pass++) {
    baselines.forEach((baseline, item) => {
      baseline.smooth(factors[item], reach);
      factors[item].fill(1);
    });
    if (calendar.frequency === 'day')
      for (const groups of [shop, ...finer]) apply(weekdays, 0, groups);
    if (known >= year) {
      for (const width of widths) apply(places, width, shop);
      removeShopSwings(baselines, known);
      for (const groups of finer) for (const width of widths) apply(places, width, groups);
    }
    for (const baseline of baselines) baseline.fillSellOuts();
  }
  return factors;
}
