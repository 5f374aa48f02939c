import incompleteBeta from '@stdlib/math-base-special-betainc';
import normalCumulative from '@stdlib/stats-base-dists-normal-cdf';

// Counts by mean and variance. Each function's cost is bounded, however large the count.

/** Up to here a sum over the counts is quicker than a special function. */
const SHORT = 60;
/** From this many standard deviations above zero, the skew is slight. */
const BELL = 1.5;
/** No chance is taken to be smaller, so that one surprise does not rule a model out for good. */
const UNLIKELY = 1e-9;

/** Below this mean, counts are never taken to be steadier than the Poisson's. */
export const REGULAR = 4;

/** No negative binomial has a variance below its mean. Such counts are a rounded normal. */
export function isRegular(mean: number, variance: number): boolean {
  return variance < mean && mean >= REGULAR;
}

function regularTail(count: number, mean: number, variance: number): Tail {
  const edge = (count - 0.5 - mean) / Math.sqrt(variance);
  const probability = normalCumulative(-edge, 0, 1);
  if (!(probability > UNLIKELY)) return { probability: UNLIKELY, mean: count, variance: 0 };
  const hazard = Math.exp(-(edge ** 2) / 2) / Math.sqrt(2 * Math.PI) / probability;
  return {
    probability,
    mean: Math.max(count, mean + hazard * Math.sqrt(variance)),
    variance: variance * (1 + hazard * (edge - hazard)),
  };
}

/** The variance over the mean, kept above 1, where the distribution ends in the Poisson. */
function spreadOf(mean: number, variance: number): number {
  return Math.max(variance / mean, 1 + 1e-6);
}

/** Stirling's series for the log of the gamma function, less its constant. From 8 on it is exact to 1e-7. */
function stirling(value: number): number {
  return (value - 0.5) * Math.log(value) - value + (1 - 1 / (30 * value * value)) / (12 * value);
}

/** log Γ(size + count) − log Γ(size). The library's function took a fifth of a fit's time. */
function logRising(size: number, count: number): number {
  let ratio = 1;
  for (; size < 8; size++) ratio *= size / (size + count);
  return Math.log(ratio) + stirling(size + count) - stirling(size);
}

/** The log-likelihood of a count, plus the log of its factorial, which no model can change. */
export function logLikelihood(count: number, mean: number, variance: number): number {
  if (isRegular(mean, variance)) {
    const [away, deviation] = [Math.abs(count - mean), Math.sqrt(variance)];
    const chance = normalCumulative(0.5, away, deviation) - normalCumulative(-0.5, away, deviation);
    // Far out the difference is lost to rounding, and the density's exponent takes over.
    return Math.max(Math.log(chance), -(away ** 2) / variance - 30) + logRising(1, count);
  }
  const spread = spreadOf(mean, variance);
  const size = mean / (spread - 1);
  const none = -size * Math.log(spread);
  if (count === 0) return none;
  const odds = 1 - 1 / spread;
  if (count > 16 || !Number.isInteger(count)) {
    return none + count * Math.log(odds) + logRising(size, count);
  }
  let product = 1;
  for (let step = 0; step < count; step++) product *= (size + step) * odds;
  return none + Math.log(product);
}

/** The gamma distribution's P(X ≤ value), by Wilson and Hilferty's cube root. */
export function smoothCumulative(value: number, mean: number, variance: number): number {
  const ninth = variance / (9 * mean * mean);
  return normalCumulative(Math.cbrt(Math.max(0, value) / mean), 1 - ninth, Math.sqrt(ninth));
}

/** P(D ≥ count). */
export function atLeast(count: number, mean: number, variance: number): number {
  return count <= 0 ? 1 : tailFrom(count, mean, variance).probability;
}

/** The log of the chance of these sales, up to a term that is the same for every forecast. */
export function logChance(sales: number, soldOut: boolean, mean: number, variance: number): number {
  return soldOut ? Math.log(atLeast(sales, mean, variance)) : logLikelihood(sales, mean, variance);
}

export interface Tail {
  readonly probability: number;
  readonly mean: number;
  readonly variance: number;
}

/** What a sell-out leaves possible: the chance of D ≥ count, and D's moments in that case. */
export function tailFrom(count: number, mean: number, variance: number): Tail {
  if (isRegular(mean, variance)) return regularTail(count, mean, variance);
  const spread = spreadOf(mean, variance);
  const size = mean / (spread - 1);
  const odds = 1 - 1 / spread;
  let probability = 1;
  let edge: number;
  if (count <= SHORT && Number.isInteger(count)) {
    edge = Math.exp(-size * Math.log(spread));
    for (let below = 0; below < count; below++) {
      probability -= edge;
      edge *= ((size + below) * odds) / (below + 1);
    }
  } else if (count > SHORT && mean * mean > BELL * BELL * variance) {
    probability = 1 - smoothCumulative(count - 0.5, mean, variance);
    edge = 1 - smoothCumulative(count + 0.5, mean, variance);
    edge = probability - edge;
  } else {
    probability = incompleteBeta(odds, count, size);
    edge = Math.exp(logLikelihood(count, mean, variance) - logRising(1, count));
  }
  if (!(probability > UNLIKELY)) return { probability: UNLIKELY, mean: count, variance: 0 };
  // Summing the recurrence between neighbouring probabilities gives both moments from the edge.
  const excess = (count * spread * edge) / probability;
  const square = mean * spread + excess * (count - mean + spread - 1);
  return {
    probability,
    mean: Math.max(count, mean + excess),
    variance: Math.max(0, square - excess * excess),
  };
}
