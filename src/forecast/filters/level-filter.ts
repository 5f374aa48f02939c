import { LEVEL } from '../constants.js';
import { logLikelihood, tailFrom } from '../negative-binomial.js';
import type { Motion } from './families.js';

/**
 * A normal belief about an item's log level in the coming period, under one motion. A second part
 * fades: either a burst, which adds to demand, or a trend, which adds to the level in each period.
 */
export class LevelFilter {
  /** The mean demand before any effects, and its variance over its square. */
  mean = 0;
  relative = 0;
  private level = 0;
  private fading = 0;
  private levelVariance = 0;
  private fadingVariance = 0;
  private covariance = 0;
  /** 1 if the fading part is a burst, and 0 if it is a trend. */
  private readonly seen: number;
  /** Its variance in the long run. */
  private readonly spread: number;

  constructor(
    readonly motion: Motion,
    mean: number,
    variance: number,
  ) {
    this.seen = motion.trend ? 0 : 1;
    this.level = Math.log(mean) - variance / 2;
    this.levelVariance = variance;
    this.fading = -motion.burst / 2;
    this.fadingVariance = this.spread = motion.trend || motion.burst;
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
    const { relative, seen } = this;
    const withLevel = this.levelVariance + seen * this.covariance;
    const withFading = seen * this.fadingVariance + this.covariance;
    const prior = withLevel + seen * withFading;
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
        ? prior
        : Math.min(prior * 1.5, Math.log1p(1 / shape + hidden / (noise * shape) ** 2));
    const shift = (Math.log(shape / rate) + (prior - left) / 2) / prior;
    const learned = (prior - left) / (prior * prior);
    this.level = Math.max(LEVEL.floor, this.level + withLevel * shift);
    this.fading += withFading * shift;
    this.levelVariance -= withLevel * withLevel * learned;
    this.fadingVariance -= withFading * withFading * learned;
    this.covariance -= withLevel * withFading * learned;
    return score;
  }

  /** Lets periods pass. Growing less sure of the level does not change its mean. */
  advance(periods: number): void {
    const { drift, burst, persistence } = this.motion;
    let [left, steps] = [1, 0];
    for (let period = 0; period < periods; period++, left *= persistence) steps += left;
    if (this.seen) steps = 0;
    this.level += steps * this.fading;
    if (this.levelVariance < LEVEL.vague) {
      const added = periods * drift + steps * (2 * this.covariance + steps * this.fadingVariance);
      this.levelVariance += added;
      this.level -= added / 2;
      this.covariance += steps * this.fadingVariance;
    }
    this.fading = left * this.fading - ((1 - left) * burst) / 2;
    this.fadingVariance = this.spread + left * left * (this.fadingVariance - this.spread);
    this.covariance *= left;
    this.settle();
  }

  /**
   * Adds `weight` times the mean and the mean square of the level in each coming period. Returns
   * the same for the product of the levels of two periods among the first `cover`, on average.
   */
  addMoments(weight: number, means: number[], squares: number[], cover = means.length): number {
    const { drift, burst, persistence } = this.motion;
    const { seen, spread } = this;
    let { mean, fading, levelVariance, fadingVariance, covariance } = this;
    // The covariances of all earlier periods' logs with the two parts, and with each other.
    let [withLevel, withFading, pairs, total] = [0, 0, 0, 0];
    const first = levelVariance + seen * (2 * covariance + fadingVariance);
    for (let ahead = 0, variance = first; ahead < means.length; ahead++) {
      means[ahead] += weight * mean;
      squares[ahead] += weight * mean * mean * Math.exp(variance);
      if (ahead < cover) {
        total += mean;
        pairs += withLevel + seen * withFading;
      }
      withLevel += levelVariance + seen * covariance;
      withFading += covariance + seen * fadingVariance;
      let growth = fading;
      if (seen) {
        const shrink =
          (1 - persistence) * (covariance + ((1 + persistence) * (fadingVariance - burst)) / 2);
        growth = (persistence - 1) * (fading + burst / 2) - shrink;
      } else if (levelVariance < LEVEL.vague) {
        withLevel += withFading;
        levelVariance += 2 * covariance + fadingVariance;
        covariance += fadingVariance;
      }
      if (spread > 0) mean *= Math.exp(growth);
      if (levelVariance < 2 * LEVEL.vague) levelVariance += drift;
      fading = persistence * (fading + burst / 2) - burst / 2;
      fadingVariance = spread + persistence ** 2 * (fadingVariance - spread);
      covariance *= persistence;
      withFading *= persistence;
      variance = levelVariance + seen * (2 * covariance + fadingVariance);
    }
    const shared = cover > 1 ? (2 * pairs) / (cover * (cover - 1)) : first;
    return weight * (total / cover) ** 2 * Math.exp(shared);
  }

  private settle(): void {
    const variance = this.levelVariance + this.seen * (this.fadingVariance + 2 * this.covariance);
    this.mean = Math.exp(this.level + this.seen * this.fading + variance / 2);
    this.relative = Math.expm1(variance);
  }
}
