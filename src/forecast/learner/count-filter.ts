import { priorOf, type Hints } from '../../model/hints.js';
import { logChance } from '../negative-binomial.js';
import { LEARNER } from '../constants.js';
import { STEADY, type Motion } from '../filters/families.js';
import { LevelFilter } from '../filters/level-filter.js';

/** A normal belief. */
export interface Normal {
  readonly mean: number;
  readonly variance: number;
}

/** Keeps the base of the noise's power well above 1 where demand is slow. */
const BASE = 2;
/** Gauss and Hermite's five points for a normal distribution, and their weights. */
const POINTS = [-2.857, -1.3556, 0, 1.3556, 2.857];
const WEIGHTS = [0.01126, 0.22208, 0.53332, 0.22208, 0.01126];
/** Where the noise is known within this variance of its log, three points do as well. */
const NARROW = 0.1;
const FEW_POINTS = [-Math.sqrt(3), 0, Math.sqrt(3)];
const FEW_WEIGHTS = [1 / 6, 2 / 3, 1 / 6];
/** The least variance over the mean. Steadier demand is as good as constant. */
const LEAST_RATIO = 0.01;
/** The most, as a multiple of the geometric's. Wilder sales are a jump and not noise. */
const MOST_RATIO = 20;
/** A hint is never taken to rule out all demand, or to be exact. */
const LEAST_MEAN = 0.01;
const LEAST_VARIANCE = 0.003;

const logs = new Float64Array(POINTS.length);

export const NO_SEASON: Normal = { mean: 1, variance: 0 };

/** The variance of demand over its mean, if that mean were known. */
export function noiseRatio(mean: number, power: number, log = Math.log(BASE + mean)): number {
  const ratio = Math.exp(power * log);
  return Math.max(LEAST_RATIO, Math.min(MOST_RATIO * (BASE + mean), ratio));
}

/** What the hints say of the mean demand, with the variance of its log. */
export function hintedLevel(hints: Hints): Normal {
  const prior = priorOf(hints);
  const mean = Math.max(LEAST_MEAN, prior.mean);
  return { mean, variance: Math.max(LEAST_VARIANCE, Math.log1p(prior.variance / mean ** 2)) };
}

/**
 * A level filter that also learns how noisy demand is. The variance is the mean times a power of
 * the mean, as in Taylor's law. The power is 0 for the Poisson and near 1 for the geometric, so one
 * prior for it serves at any scale.
 */
export class CountFilter {
  readonly level: LevelFilter;

  /** `level` is the mean demand, with the variance of its log. */
  constructor(
    motion: Motion,
    level: Normal,
    public power: Normal = { mean: LEARNER.powerMean, variance: LEARNER.powerVariance },
  ) {
    this.level = new LevelFilter(motion, level.mean, level.variance);
  }

  /** `factor` is the season's, with its variance over its square. Returns the log-likelihood. */
  observe(sales: number, soldOut: boolean, factor: Normal): number {
    const { level, power } = this;
    const mean = factor.mean * level.mean;
    const known = mean * (level.relative + factor.variance);
    const log = Math.log(BASE + mean);
    const scale = log * log;
    const isNarrow = power.variance * scale < NARROW;
    const points = isNarrow ? FEW_POINTS : POINTS;
    const weights = isNarrow ? FEW_WEIGHTS : WEIGHTS;
    const deviation = Math.sqrt(power.variance);
    let best = -Infinity;
    for (let at = 0; at < points.length; at++) {
      const ratio = noiseRatio(mean, power.mean + deviation * points[at], log);
      logs[at] = logChance(sales, soldOut, mean, mean * (ratio + known));
      best = Math.max(best, logs[at]);
    }
    let [total, first, second] = [0, 0, 0];
    for (let at = 0; at < points.length; at++) {
      const weight = weights[at] * Math.exp(logs[at] - best);
      total += weight;
      first += weight * points[at];
      second += weight * points[at] ** 2;
    }
    first /= total;
    // One period can tell only so much, even where all the weight falls on one of the points.
    const kept = Math.max(second / total - first ** 2, 1 / (1 + 2 * power.variance * scale));
    this.power = {
      mean: power.mean + deviation * first,
      variance:
        power.variance * Math.min(kept, 1.2) + (level.motion === STEADY ? 0 : LEARNER.powerDrift),
    };
    level.observe(
      sales,
      soldOut,
      factor.mean,
      noiseRatio(mean, this.power.mean, log) + mean * factor.variance,
      0,
    );
    return best + Math.log(total);
  }
}
