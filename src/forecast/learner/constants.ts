import type { Motion } from '../filters/families.js';

// The constants of the forecaster `auto`, where it has no other items to learn from. They were chosen
// on made-up cases that the benchmarks do not contain.

export const STEADY: Motion = { family: 'steady', drift: 0, burst: 0, persistence: 0 };

/** The other ways in which a level may move, by the period. */
export const MOVING: Motion[] = [
  { family: 'drifting', drift: 0.001, burst: 0, persistence: 0 },
  { family: 'drifting', drift: 0.02, burst: 0, persistence: 0 },
  { family: 'bursts', drift: 0.0002, burst: 0.05, persistence: 0.7 },
  { family: 'bursts', drift: 0.001, burst: 0.4, persistence: 0.75 },
  { family: 'trend', drift: 0.0005, burst: 0, trend: 0.03 ** 2, persistence: 0.97 },
];

export const LEARNER = {
  /** The power in Taylor's law is expected between the Poisson's 0 and the geometric's 1. */
  powerMean: 0.35,
  powerVariance: 0.12,
  /** What is added to its variance in each period where the level moves, and after a jump. */
  powerDrift: 0.0002,
  powerJump: 0.02,
  /** Against a steady level of unknown noise: the prior odds of a Poisson one, and of each motion. */
  poissonOdds: 1,
  motionOdds: 0.4,
  /** The steady levels that are followed, each since a jump of its own. */
  steadyLevels: 4,
  /** More are kept while each has this many times the chance of a new jump. */
  keptOdds: 1.5,
  /** A hinted range of the mean starts as so many levels. */
  tiles: 4,
  /** The variance of a jump in the log level. It makes a doubling an ordinary jump. */
  jump: 0.4,
  /** The chance of a jump after t periods is `jumps` / (`calmPeriods` + t). */
  jumps: 0.25,
  calmPeriods: 40,
  /** A motion starts anew with this share of that chance, once it has `hopeless` times as much. */
  motionShare: 0.1,
  hopeless: 0.05,
  /** With no hint, demand is taken to be this many times the first sell-outs, give or take `vague`. */
  growth: 2.5,
  /** The variance of the log level of which only that is known. */
  vague: 0.7,
  /** The same for a season's factor before it has been seen. */
  season: 0.08,
  /**
   * An unlikely jump would widen the variance far more than it moves any quantile. So a forecast
   * leaves out members below this share of the best one's weight, and raises weights to a power.
   */
  slight: 0.08,
  sharpness: 1.5,
  /** A level that adds less than this share to the variance of a total is projected as noise. */
  nearlyKnown: 0.4,
  /** The prior chance that the Markov estimate is better than the levels. */
  chainPrior: 0.75,
  /** After n periods, that estimate leaves a share of about this over √n to the levels, for each period ahead. */
  smoothing: 3,
  /** Neither of the two falls below this weight over √n, so that a change is noticed. */
  leastWeight: 0.002,
  /**
   * A stock that is too low hides the evidence against it. So each sell-out in a row raises the
   * log-odds of the threshold by `optimism`, over the demands seen in full and the `imagined` ones.
   */
  optimism: 3,
  imagined: 5,
};
