import { LEVEL } from './constants.js';

/** A member that is this far behind in log-likelihood has no weight. */
const HOPELESS = 15;

/** Weights for the members of a blend, from how well each predicted what it had not yet seen. */
export class Blend {
  /** They sum to 1. */
  readonly weights: number[];
  private readonly scores: number[];

  /**
   * `memory` is the share of a member's record that is kept from one period to the next. Below 1,
   * weight flows back towards the `prior`, so that a change is noticed.
   */
  constructor(
    private readonly prior: readonly number[],
    private readonly memory: number,
  ) {
    this.scores = prior.map(() => 0);
    this.weights = prior.map(() => 0);
    this.settle();
  }

  /** Adds a period to a member's record. A sell-out is scored by its chance of at least that much. */
  score(member: number, logLikelihood: number): void {
    this.scores[member] = this.memory * this.scores[member] + logLikelihood;
  }

  /** Lets weight flow back to a member that has less than this, so that a change is noticed. */
  allow(member: number, weight: number): void {
    const { scores, weights, prior } = this;
    if (weights[member] >= weight / 2) return;
    const best = weights.indexOf(Math.max(...weights));
    const odds = (weight * prior[best]) / (weights[best] * prior[member]);
    scores[member] = scores[best] + Math.log(odds);
    this.settle();
  }

  /** The weighted average of one value for each member. */
  average(values: readonly number[]): number {
    let total = 0;
    for (let at = 0; at < values.length; at++) total += this.weights[at] * values[at];
    return total;
  }

  /** Works out the weights, once every member has its score. */
  settle(): void {
    const { scores, weights, prior } = this;
    let best = -Infinity;
    for (let at = 0; at < scores.length; at++) best = Math.max(best, scores[at]);
    let total = 0;
    for (let at = 0; at < scores.length; at++) {
      const behind = best - scores[at];
      total += weights[at] = behind < HOPELESS ? prior[at] * Math.exp(-behind) : 0;
    }
    for (let at = 0; at < scores.length; at++) weights[at] /= total;
  }
}

/** Empirical Bayes: sets a shared prior to the sum of the items' weights. */
export function poolPrior(prior: number[], blends: readonly Blend[]): void {
  prior.fill(LEVEL.poolPrior / prior.length);
  for (const { weights } of blends) {
    for (let at = 0; at < prior.length; at++) prior[at] += weights[at];
  }
}
