import type { Forecast } from '../forecast/forecast.js';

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
