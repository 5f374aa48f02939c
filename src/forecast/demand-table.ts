import { Distribution } from '../model/distribution.js';
import { isRegular, smoothCumulative } from './negative-binomial.js';

/** A table ends where less than this is left, or at this length. */
const TAIL = 5e-5;
const LONGEST = 600;

const NO_DEMAND = new Distribution([1]);
const weights = new Float64Array(LONGEST);

/**
 * One period's demand, counted in units of `unit` pieces. Single pieces follow the negative
 * binomial exactly, and larger units the gamma distribution that it tends to. The largest demand
 * takes the tail's mass.
 */
export function demandTable(
  mean: number,
  variance: number,
  unit: number,
  largest = Infinity,
): Distribution {
  if (!(mean > 0)) return NO_DEMAND;
  let low = 0;
  let length = 0;
  let below = 0;
  const last = Math.round(largest / unit);
  if (unit === 1 && !isRegular(mean, variance)) {
    const spread = Math.max(variance / mean, 1 + 1e-6);
    const size = mean / (spread - 1);
    for (
      let next = spread ** -size;
      below < 1 - TAIL && length < LONGEST && low + length <= last;
      length++
    ) {
      below += weights[length] = next;
      next *= ((size + length) * (1 - 1 / spread)) / (length + 1);
    }
  } else {
    low = Math.max(0, Math.min(last, Math.floor((mean - 4.5 * Math.sqrt(variance)) / unit)));
    for (; below < 1 - TAIL && length < LONGEST && low + length <= last; length++) {
      const upTo = smoothCumulative((low + length + 0.5) * unit, mean, variance);
      weights[length] = Math.max(0, upTo - below);
      below = upTo;
    }
  }
  weights[length - 1] += Math.max(0, 1 - below);
  return new Distribution(weights, low, 0, length - 1);
}

/** The same for a total, which may be far longer than one period's table, and start far from 0. */
export function totalTable(mean: number, variance: number, unit: number): Distribution {
  if (unit > 1 || !(mean > 0) || isRegular(mean, variance))
    return demandTable(mean, variance, unit);
  const spread = Math.max(variance / mean, 1 + 1e-6);
  const size = mean / (spread - 1);
  const low = Math.max(0, Math.floor(mean - 5 * Math.sqrt(mean * spread)));
  const mass = [1];
  let total = 1;
  for (let value = low; value < mean || mass.at(-1)! * spread > 0.1 * TAIL * total; value++) {
    mass.push((mass.at(-1)! * (size + value) * (1 - 1 / spread)) / (value + 1));
    total += mass.at(-1)!;
  }
  return new Distribution(mass, low);
}
