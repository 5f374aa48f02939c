import { sum } from '../model/arithmetic.js';
import type { Demand } from '../model/demand/kinds.js';
import type { Motion } from './filters/families.js';
import type { ShopFit } from './shop-fit.js';

/** Three levels and their long-run weights match the mean and variance of the log level. */
const LEVELS = [-Math.SQRT2, 0, Math.SQRT2];
const WEIGHTS = [0.25, 0.5, 0.25];
/** Rounding to whole units adds this to a variance. */
const ROUNDING = 1 / 12;

/** An item's demand in an average open period of those to come, in pieces or by weight. */
export interface ComingDemand {
  readonly mean: number;
  readonly variance: number;
  /** Each period's mean as a multiple of that. */
  readonly factors: readonly number[];
  /** How its level moves, and the variance around a known level. Absent for a steady item. */
  readonly moving?: { readonly motion: Motion; readonly varianceAt: (level: number) => number };
}

export function comingDemand(fit: ShopFit, item: number, horizon: number): ComingDemand {
  const { means, variances, grain } = fit.forecast(item, horizon);
  const open = Math.max(1, means.filter((mean) => mean > 0).length);
  const [mean, variance] = [sum(means) / open, sum(variances) / open];
  const factors = means.map((own) => (mean > 0 ? Number((own / mean).toFixed(3)) : 1));
  const { filter } = fit.items[item];
  const motion = filter?.favourite();
  // A trend is in the factors, and leaves little else to move.
  if (!filter || !motion || ['steady', 'trend'].includes(motion.family) || mean === 0) {
    return { mean, variance, factors };
  }
  const varianceAt = (level: number): number =>
    filter.noise.varianceAt(level / grain, 0) * grain ** 2;
  return { mean, variance, factors, moving: { motion, varianceAt } };
}

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** Rouwenhorst's chain on three levels, whose autocorrelation is `persistence`. */
function levelChain(persistence: number): number[][] {
  const move = Math.max(0.001, Number(((1 - persistence) / 2).toFixed(3)));
  const stay = 1 - move;
  const end = [stay * stay, 2 * stay * move, move * move];
  const middle = [stay * move, stay * stay + move * move, stay * move];
  return [end, middle, end.toReversed()].map((row) =>
    row.map((chance) => Number(chance.toFixed(6))),
  );
}

/** Counted in large units, demand is steadier than any negative binomial, and is a rounded gamma. */
function counts(mean: number, variance: number): Demand & { kind: 'negative-binomial' | 'gamma' } {
  return variance < 0.95 * mean && mean >= 1
    ? { kind: 'gamma', mean: rounded(mean), variance: rounded(Math.max(0, variance - ROUNDING)) }
    : {
        kind: 'negative-binomial',
        mean: rounded(mean),
        variance: rounded(Math.max(mean, variance)),
      };
}

/** The coming periods as a scenario's demand, counted in units of `unit` pieces. */
export function fittedDemand(
  { mean, variance, factors, moving }: ComingDemand,
  unit: number,
): Demand {
  if (mean === 0) return { kind: 'poisson', mean: 0 };
  const season = factors.some((factor) => factor !== 1) ? { season: [...factors] } : {};
  if (!moving) return { ...counts(mean / unit, variance / unit ** 2), ...season };

  const { drift, burst, persistence } = moving.motion;
  const wander = (drift * factors.length) / 2;
  const spread = burst + wander;
  const scales = LEVELS.map((level) => Math.exp(level * Math.sqrt(spread)));
  const usual = sum(scales.map((scale, regime) => WEIGHTS[regime] * scale));
  const regimes = scales.map((scale) => {
    const level = (mean * scale) / usual;
    return counts(level / unit, moving.varianceAt(level) / unit ** 2);
  });
  const transition = levelChain((persistence * burst + wander - drift / 2) / spread);
  return { kind: 'hidden', transition, regimes, ...season };
}
