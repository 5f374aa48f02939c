import { sum } from './arithmetic.js';

/** The moments of one item's demand in the coming period and those after it. */
export interface Forecast {
  readonly means: readonly number[];
  readonly variances: readonly number[];
  /** The covariance of two periods over the product of their means. An uncertain level causes it. */
  readonly shared: number;
  /** The least difference between two quantities: 1, or a fraction for goods sold by weight. */
  readonly grain: number;
}

/** The mean demand of the periods from `first` on. */
export function rateOf({ means }: Forecast, first: number): number {
  return sum(means.slice(first)) / (means.length - first);
}

/** The mean and the variance of the demand in `count` periods of a forecast, from `first` on. */
export function totalOf(
  { means, variances, shared }: Forecast,
  first: number,
  count: number,
): { mean: number; variance: number } {
  let [mean, variance] = [0, 0];
  for (let period = first; period < first + count; period++) {
    variance += variances[period] + 2 * shared * mean * means[period];
    mean += means[period];
  }
  return { mean, variance };
}
