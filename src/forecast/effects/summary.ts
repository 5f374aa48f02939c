import { sum } from '../../model/arithmetic.js';
import { DRIVERS } from '../constants.js';
import { solveLinear } from '../linear.js';
import type { ShopRecord } from '../records.js';
import type { Driver } from './drivers.js';
import type { Effects } from './fit.js';
import type { Regression } from './regression.js';

/** The half width of a 95% interval, in standard errors. */
const INTERVAL = 1.96;
/** Two items' factors are worth a mention if one is this many times the other. */
const FAR_APART = 1.25;
/** Differences of this variance between items keep the largest from speaking for all. */
const BETWEEN_ITEMS = 0.01;

/** What a driver, a holiday or an event does to demand, on average over the items that show it. */
export interface Effect {
  readonly name: string;
  /** The change that `factor` is for, such as "a rise of 10% in price". */
  readonly change: string;
  /** Demand is multiplied by this. Null, as is the interval, if the past does not show it. */
  readonly factor: number | null;
  readonly interval: readonly [number, number] | null;
  /** The items with the least and the greatest factor, where they are far apart. */
  readonly extremes: readonly { readonly item: string; readonly factor: number }[];
}

/** What one item shows of an effect's log. */
export interface Estimate {
  readonly item: string;
  readonly log: number;
  readonly precision: number;
}

/** `inflation` multiplies the variance, for luck that items share and for drivers that move together. */
export function effectOf(
  name: string,
  change: string,
  all: readonly Estimate[],
  inflation: number,
): Effect {
  const estimates = all.filter(({ precision }) => precision > 1e-3);
  if (estimates.length === 0) return { name, change, factor: null, interval: null, extremes: [] };
  const weights = estimates.map(({ precision }) => 1 / (1 / precision + BETWEEN_ITEMS));
  const total = sum(weights);
  const log = sum(estimates.map((own, at) => weights[at] * own.log)) / total;
  const variance = sum(estimates.map((own, at) => (weights[at] / total) ** 2 / own.precision));
  const margin = INTERVAL * Math.sqrt(inflation * variance);
  const sorted = estimates.toSorted((first, second) => first.log - second.log);
  const ends = [sorted[0], sorted.at(-1)!].map((own) => ({
    item: own.item,
    factor: Math.exp(own.log),
  }));
  return {
    name,
    change,
    factor: Math.exp(log),
    interval: [Math.exp(log - margin), Math.exp(log + margin)],
    extremes: ends[1].factor > FAR_APART * ends[0].factor ? ends : [],
  };
}

/** A change that a reader can picture, and its size in the driver's steps. */
function changeOf(driver: Driver): { change: string; steps: number } {
  const { name, source, scale, step } = driver;
  if (source === 'dip') {
    const { change, steps } = changeOf({
      ...driver,
      source: 'column',
      step: step * DRIVERS.dipSize,
    });
    return { change: `the time just after ${change}`, steps: steps * DRIVERS.dipSize };
  }
  if (source === 'calendar') return { change: 'a further working day', steps: 1 / step };
  if (source === 'holiday') return { change: 'a public holiday', steps: 1 };
  if (scale === 'flag') return { change: `"${name}"`, steps: 1 };
  if (scale === 'ratio')
    return { change: `a rise of 10% in "${name}"`, steps: Math.log(1.1) / step };
  const amount = Number(step.toPrecision(1));
  return { change: `a rise of ${amount} in "${name}"`, steps: amount / step };
}

/** How many times a slope's variance grows because other regressors move with its own. */
function collinearity({ curvatures, slopes }: Regression, row: number): number {
  const count = slopes.length;
  const total = curvatures[0].map((_, at) => sum(curvatures.map((own) => own[at])));
  // The prior of a slope keeps the system solvable where two columns are the same.
  for (let at = 0; at < total.length; at += count + 1) total[at] += 1;
  const unit = Float64Array.from(slopes, (_, at) => Number(at === row));
  return total[row * count + row] * solveLinear(total, unit)[row];
}

export function driverEffects(
  record: ShopRecord,
  { drivers, daysOff, regression }: Effects,
): Effect[] {
  if (!regression) return [];
  const { slopes, regressors, curvatures, designEffect } = regression;
  const effects = drivers.map((driver, row) => {
    const { change, steps } = changeOf(driver);
    // Part of a day off's effect is in the regressor that makes it like a Sunday.
    const sunday = daysOff.includes(driver) ? drivers.length + daysOff.indexOf(driver) : -1;
    const estimates = record.series.map(({ item }, index) => {
      const likeness =
        sunday < 0 ? 0 : sum(regressors[sunday][index]) / sum(driver.values[index]) || 0;
      const slope = slopes[row].means[index] + (likeness && likeness * slopes[sunday].means[index]);
      return {
        item,
        log: steps * slope,
        precision: curvatures[index][row * slopes.length + row] / steps ** 2,
      };
    });
    return effectOf(
      driver.name,
      change,
      estimates,
      designEffect[row] * collinearity(regression, row),
    );
  });
  // What nobody asked for is listed only where it is clear, after the rest.
  const asked = (row: number): boolean => !['dip', 'calendar'].includes(drivers[row].source);
  return [
    ...effects.filter((_, row) => asked(row)),
    ...effects.filter((effect, row) => !asked(row) && distanceFromNone(effect) > 1),
  ];
}

/** The factor by which an effect's interval keeps away from 1, or less than 1 if it does not. */
export function distanceFromNone({ interval }: Effect): number {
  return interval ? Math.max(interval[0], 1 / interval[1]) : 0;
}
