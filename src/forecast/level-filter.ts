import type { Candidate } from './families.js';
import { logLikelihood, REGULAR, tailFrom } from './negative-binomial.js';

/** The variance of the log level after a first sale, and the most that it ever grows to. */
const VAGUE = 0.7;
/** No level falls below this, so that an item which has stopped selling can start again. */
const FLOOR = Math.log(0.002);

/** One candidate's normal belief about an item's log level and burst in the coming period. */
export class LevelFilter {
  burst: number;
  levelVariance = VAGUE;
  burstVariance: number;
  covariance = 0;
  /** The log-likelihood of the sales so far, each scored before it was seen. Old ones fade. */
  score = 0;

  constructor(
    readonly candidate: Candidate,
    public level: number,
  ) {
    this.burst = -candidate.burst / 2;
    this.burstVariance = candidate.burst;
  }

  /** Bayes' rule by matching moments. A sell-out counts as "at least this much". */
  observe(sales: number, soldOut: boolean, factor: number, memory: number): void {
    const { candidate } = this;
    const withLevel = this.levelVariance + this.covariance;
    const withBurst = this.burstVariance + this.covariance;
    const doubt = withLevel + withBurst;
    const mean = factor * Math.exp(this.level + this.burst + doubt / 2);
    const relative = Math.expm1(doubt);
    const clumping = mean < REGULAR ? Math.max(1, candidate.clumping) : candidate.clumping;
    const noise = clumping + candidate.dispersion * (1 + relative) * mean;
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
    this.score = memory * this.score + score;

    // The gamma's conjugate update, with the demand counted in clumps of `noise` units.
    const shape = 1 / relative + demand / noise;
    const rate = 1 / relative + mean / noise;
    const left = Math.min(doubt * 1.5, Math.log1p(1 / shape + hidden / (noise * shape) ** 2));
    const shift = (Math.log(shape / rate) + (doubt - left) / 2) / doubt;
    const learned = (doubt - left) / (doubt * doubt);
    this.level = Math.max(FLOOR, this.level + withLevel * shift);
    this.burst += withBurst * shift;
    this.levelVariance -= withLevel * withLevel * learned;
    this.burstVariance -= withBurst * withBurst * learned;
    this.covariance -= withLevel * withBurst * learned;
  }

  /** Lets a period pass. Neither the drift nor a burst changes the mean in the long run. */
  advance(): void {
    const { drift, burst, persistence } = this.candidate;
    if (this.levelVariance < VAGUE) {
      this.levelVariance += drift;
      this.level -= drift / 2;
    }
    this.burst = persistence * this.burst - ((1 - persistence) * burst) / 2;
    this.burstVariance = burst + persistence * persistence * (this.burstVariance - burst);
    this.covariance *= persistence;
  }
}
