import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';

/** A distribution ends at its `max`, or at the first demand with less than this above it. */
export function tailCut(max: number | undefined): number {
  return max === undefined ? 1e-9 : 1e-15;
}

/** Less than this cannot show in a sum of probabilities, and would only lengthen the loops. */
export const NEGLIGIBLE = 1e-20;

/**
 * The negative binomial with variance mean + dispersion × mean². Dispersion 0 gives the Poisson
 * and 1 the geometric. The last demand takes the tail's mass. Null if it runs past the limit.
 */
export function countDistribution(
  mean: number,
  dispersion: number,
  max?: number,
): Distribution | null {
  const scale = Math.log1p(dispersion * mean);
  // In logarithms, because the probability of 0 underflows when the mean is large.
  let logarithm = dispersion > 0 ? -scale / dispersion : -mean;
  const weights: number[] = [];
  let left = 1;
  for (let demand = 0; demand <= LIMITS.demand; demand++) {
    const probability = Math.exp(logarithm);
    const spent = left - probability < tailCut(max);
    if (spent || demand === max || (demand > mean && probability < NEGLIGIBLE)) {
      return new Distribution([...weights, Math.max(left, probability)]);
    }
    weights.push(probability < NEGLIGIBLE ? 0 : probability);
    left -= probability;
    logarithm += Math.log((mean * (1 + dispersion * demand)) / (demand + 1)) - scale;
  }
  return null;
}
