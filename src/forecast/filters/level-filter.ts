import { logLikelihood, tailFrom } from '../negative-binomial.js';
import type { Motion } from './families.js';

/** The variance of the log level after a first sale, and the most that it ever grows to. */
export const VAGUE = 0.7;
/** No level falls below this, so that an item which has stopped selling can start again. */
const FLOOR = Math.log(0.002);

/** A normal belief about an item's log level and burst in the coming period, under one motion. */
export class LevelFilter {
  /** The mean demand before any effects, and its variance over its square. */
  mean = 0;
  relative = 0;
  private level = 0;
  private burst: number;
  private levelVariance = 0;
  private burstVariance: number;
  private covariance = 0;

  constructor(
    readonly motion: Motion,
    mean: number,
    variance: number,
  ) {
    this.level = Math.log(mean) - variance / 2;
    this.levelVariance = variance;
    this.burst = -motion.burst / 2;
    this.burstVariance = motion.burst;
    this.settle();
  }

  /**
   * Bayes' rule by matching moments. A sell-out counts as "at least this much". Returns the
   * log-likelihood of the sales.
   */
  observe(
    sales: number,
    soldOut: boolean,
    factor: number,
    clumping: number,
    dispersion: number,
  ): number {
    const { relative } = this;
    const withLevel = this.levelVariance + this.covariance;
    const withBurst = this.burstVariance + this.covariance;
    const posterior = withLevel + withBurst;
    const mean = factor * this.mean;
    const noise = clumping + dispersion * (1 + relative) * mean;
    const variance = mean * (noise + relative * mean);

    let demand = sales;
    let hidden = 0;
    let score: number;
    if (soldOut) {
      const tail = tailFrom(sales, mean, variance);
      demand = tail.mean;
      hidden = tail.variance;
      score = Math.log(tail.probability);
    } else score = logLikelihood(sales, mean, variance);

    // The gamma's conjugate update, with the demand counted in clumps of `noise` units.
    const shape = 1 / relative + demand / noise;
    const rate = 1 / relative + mean / noise;
    const left =
      demand === 0
        ? posterior
        : Math.min(posterior * 1.5, Math.log1p(1 / shape + hidden / (noise * shape) ** 2));
    const shift = (Math.log(shape / rate) + (posterior - left) / 2) / posterior;
    const learned = (posterior - left) / (posterior * posterior);
    this.level = Math.max(FLOOR, this.level + withLevel * shift);
    this.burst += withBurst * shift;
    this.levelVariance -= withLevel * withLevel * learned;
    this.burstVariance -= withBurst * withBurst * learned;
    this.covariance -= withLevel * withBurst * learned;
    return score;
  }

  /** Lets periods pass. Neither the drift nor a burst changes the mean in the long run. */
  advance(periods: number): void {
    const { drift, burst, persistence } = this.motion;
    if (this.levelVariance < VAGUE) {
      this.levelVariance += periods * drift;
      this.level -= (periods * drift) / 2;
    }
    let left = 1;
    for (let period = 0; period < periods; period++) left *= persistence;
    this.burst = left * this.burst - ((1 - left) * burst) / 2;
    this.burstVariance = burst + left * left * (this.burstVariance - burst);
    this.covariance *= left;
    this.settle();
  }

  /**
   * Adds `weight` times the mean and the mean square of the level in each coming period. Returns
   * the same for the product of the first period's level and the last one's.
   */
  addMoments(weight: number, means: number[], squares: number[]): number {
    const { drift, burst, persistence } = this.motion;
    const { levelVariance, burstVariance, covariance } = this;
    let { mean } = this;
    let square = mean * mean * (1 + this.relative);
    let left = 1;
    for (let ahead = 0; ahead < means.length; ahead++) {
      if (ahead > 0 && burst === 0) square *= 1 + drift;
      else if (ahead > 0) {
        left *= persistence;
        const posterior =
          levelVariance + burst + left * (2 * covariance + left * (burstVariance - burst));
        mean = Math.exp(this.level + left * this.burst - ((1 - left) * burst) / 2 + posterior / 2);
        square = mean * mean * Math.exp(posterior + ahead * drift);
      }
      means[ahead] += weight * mean;
      squares[ahead] += weight * square;
    }
    const middle = Math.sqrt(left * persistence);
    return (
      weight *
      this.mean *
      mean *
      Math.exp(levelVariance + middle * (2 * covariance + burstVariance))
    );
  }

  private settle(): void {
    const posterior = this.levelVariance + this.burstVariance + 2 * this.covariance;
    this.mean = Math.exp(this.level + this.burst + posterior / 2);
    this.relative = Math.expm1(posterior);
  }
}
