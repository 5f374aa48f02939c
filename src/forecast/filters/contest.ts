/** A candidate that is this far behind in log-likelihood has no weight. */
const HOPELESS = 15;
/** The items that no data count for, in a pooled prior. */
const POOL_PRIOR = 10;

/** Candidates, weighted by how well each predicted the periods before it saw them. */
export class Contest {
  /** They sum to 1. */
  readonly weights: number[];
  private readonly scores: number[];

  /** `memory` is the share of a score that is kept from one period to the next. */
  constructor(
    private readonly prior: readonly number[],
    private readonly memory: number,
  ) {
    this.scores = prior.map(() => 0);
    this.weights = prior.map(() => 0);
    this.settle();
  }

  score(candidate: number, logLikelihood: number): void {
    this.scores[candidate] = this.memory * this.scores[candidate] + logLikelihood;
  }

  /** The weighted average of one value for each candidate. */
  average(values: readonly number[]): number {
    let total = 0;
    for (let at = 0; at < values.length; at++) total += this.weights[at] * values[at];
    return total;
  }

  /** Works out the weights, once every candidate has its score. */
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
export function poolPrior(prior: number[], contests: readonly Contest[]): void {
  prior.fill(POOL_PRIOR / prior.length);
  for (const { weights } of contests) {
    for (let at = 0; at < prior.length; at++) prior[at] += weights[at];
  }
}
