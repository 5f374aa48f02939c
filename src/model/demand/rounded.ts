import gammaCumulative from '@stdlib/math-base-special-gammainc';
import normalCumulative from '@stdlib/stats-base-dists-normal-cdf';
import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';
import { NEGLIGIBLE, tailCut } from './counts.js';

/**
 * A normal or gamma distribution, rounded to the nearest whole number with all the mass below 0.5
 * on 0. The last demand takes the tail's mass. Null if it runs past the limit.
 */
export function roundedDistribution(
  kind: 'normal' | 'gamma',
  mean: number,
  variance: number,
  max?: number,
): Distribution | null {
  const above = (value: number): number => {
    if (variance === 0 || (kind === 'gamma' && mean === 0)) return Number(mean >= value);
    if (kind === 'normal') return normalCumulative(-value, -mean, Math.sqrt(variance));
    return gammaCumulative((value * mean) / variance, mean ** 2 / variance, true, true);
  };
  const weights: number[] = [];
  for (let demand = 0, left = 1; demand <= LIMITS.demand; demand++) {
    const beyond = above(demand + 0.5);
    if (demand === max || beyond < tailCut(max)) return new Distribution([...weights, left]);
    weights.push(left - beyond < NEGLIGIBLE ? 0 : left - beyond);
    left = beyond;
  }
  return null;
}
