import { InputError } from './errors.js';

/** Cumulative probabilities often tie with a threshold, and rounding must not settle the tie. */
export const QUANTILE_TOLERANCE = 1e-12;

/** Refuses a percentage, or anything else that is no probability. Rounding may pass 0 or 1. */
export function checkThreshold(threshold: number): number {
  if (threshold >= -1e-9 && threshold <= 1 + 1e-9) return Math.min(1, threshold);
  const example =
    threshold > 1 && threshold <= 100 ? Number((threshold / 100).toPrecision(12)) : 0.8;
  throw new InputError(
    `quantile(${threshold}) is no probability. Give a number from 0 to 1, such as ${example}.`,
  );
}

/** So few values are quicker to count than to bisect, as counting has no branch to mispredict. */
const SHORT_SEARCH = 12;

const SLAB_BYTES = 8192;
let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

/** Zeros. Short arrays share a buffer, as getting one costs more than a belief update does. */
export function zeros(length: number): Float64Array {
  if (8 * length > SLAB_BYTES / 4) return new Float64Array(length);
  if (used + 8 * length > SLAB_BYTES) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  used += 8 * length;
  return new Float64Array(slab, used - 8 * length, length);
}

/** A distribution on whole numbers, stored from its least possible value to its greatest. */
export class Distribution {
  readonly low: number;
  readonly high: number;
  /** `mass[i]` is the probability of `low + i`. */
  readonly mass: Float64Array;
  private readonly sums: Float64Array;
  private lastThreshold = 0;
  private lastQuantile = 0;

  /**
   * `weights[i]` is proportional to the probability of `offset + i`, for i from `first` to `last`.
   * One must be positive.
   */
  constructor(weights: ArrayLike<number>, offset = 0, first = 0, last = weights.length - 1) {
    while (first < last && weights[first] === 0) first++;
    while (last > first && weights[last] === 0) last--;
    let total = 0;
    for (let index = first; index <= last; index++) total += weights[index];
    this.low = offset + first;
    this.high = offset + last;
    this.mass = zeros(last - first + 1);
    this.sums = zeros(last - first + 1);
    let sum = 0;
    for (let index = first; index <= last; index++) {
      this.mass[index - first] = weights[index] / total;
      sum += weights[index];
      this.sums[index - first] = sum / total;
    }
  }

  /** The distribution of X + `by`. It shares this one's tables, so it takes no time. */
  shifted(by: number): Distribution {
    const { low, high, mass, sums } = this;
    return Object.assign(new Distribution([1]), { low: low + by, high: high + by, mass, sums });
  }

  probability(value: number): number {
    return value < this.low || value > this.high ? 0 : this.mass[value - this.low];
  }

  /** P(X ≤ value). */
  cumulative(value: number): number {
    return value < this.low ? 0 : value >= this.high ? 1 : this.sums[value - this.low];
  }

  /** P(X ≥ value), summed from the top so that a tiny tail keeps its digits. */
  atLeast(value: number): number {
    if (value <= this.low) return 1;
    let tail = 0;
    for (let index = this.high - this.low; index >= value - this.low; index--) {
      tail += this.mass[index];
    }
    return tail;
  }

  /** The mean of a table that has an entry for each value from 0. */
  expected(table: ArrayLike<number>): number {
    const { low, mass } = this;
    let total = 0;
    for (let at = 0; at < mass.length; at++) total += mass[at] * table[low + at];
    return total;
  }

  mean(): number {
    const { low, mass } = this;
    let total = 0;
    for (let at = 0; at < mass.length; at++) total += mass[at] * (low + at);
    return total;
  }

  variance(): number {
    const [first, { mass }] = [this.low - this.mean(), this];
    let total = 0;
    for (let at = 0; at < mass.length; at++) total += mass[at] * (first + at) * (first + at);
    return total;
  }

  /** The least level, from 0 up, whose cumulative probability reaches the threshold. */
  quantile(threshold: number): number {
    // A percentile policy asks each belief the same in every period.
    if (threshold === this.lastThreshold) return this.lastQuantile;
    const reach = checkThreshold(threshold) - QUANTILE_TOLERANCE;
    this.lastThreshold = threshold;
    return (this.lastQuantile = reach > 0 ? Math.max(0, this.firstReaching(reach)) : 0);
  }

  /** A certain value takes no draw, so a regime that fixes demand samples as the chain does. */
  sample(random: () => number): number {
    return this.low === this.high ? this.low : this.firstReaching(1 - random());
  }

  /** Adds `weight` times this distribution to `target`, which is indexed by value. */
  addTo(target: Float64Array, weight: number): void {
    const { low, mass } = this;
    for (let index = 0; index < mass.length; index++) target[low + index] += weight * mass[index];
  }

  private firstReaching(probability: number): number {
    const { sums } = this;
    let first = 0;
    let last = sums.length - 1;
    while (last - first > SHORT_SEARCH) {
      const middle = (first + last) >> 1;
      if (sums[middle] >= probability) last = middle;
      else first = middle + 1;
    }
    let below = first;
    for (let at = first; at < last; at++) below += +(sums[at] < probability);
    return this.low + below;
  }
}

let workspace = new Float64Array(0);

/** The mixture of `parts[i]` with the weights of `choice`, from the part `from` on. */
export function mixture(
  choice: Distribution,
  parts: readonly Distribution[],
  size: number,
  from = 0,
): Distribution {
  const weights = workspace.length >= size ? workspace : (workspace = new Float64Array(size));
  let [low, high] = [size, 0];
  // Scaling first keeps the products of a very unlikely tail from underflowing.
  const total = choice.atLeast(from);
  for (let part = Math.max(from, choice.low); part <= choice.high; part++) {
    parts[part].addTo(weights, choice.mass[part - choice.low] / total);
    low = Math.min(low, parts[part].low);
    high = Math.max(high, parts[part].high);
  }
  const mixed = new Distribution(weights, 0, low, high);
  weights.fill(0, low, high + 1);
  return mixed;
}
