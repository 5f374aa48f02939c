import { subtract } from '../../model/convolution.js';
import type { Distribution } from '../../model/distribution.js';
import type { InventorySpace } from '../inventories/space.js';

/** Past this many values of demand, the Fourier transform finds all levels faster. */
export const WIDE_DEMAND = 400;

/** E V′(x′): the expected value of the next inventory, under one demand. It is the innermost loop. */
export class Expectation {
  /** Multiplications since they were last taken. */
  work = 0;
  /** By demand from the least: its chance, and that of any demand below it. */
  private readonly chances: Float64Array;
  private readonly below: Float64Array;
  private readonly low: number;
  private readonly high: number;
  private readonly starts: Int32Array;
  private readonly left: Int32Array;
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;

  constructor(
    space: InventorySpace,
    private readonly demand: Distribution,
  ) {
    ({ low: this.low, high: this.high } = demand);
    ({
      starts: this.starts,
      left: this.left,
      firsts: this.firsts,
      lasts: this.lasts,
    } = space.link());
    const { length } = demand.mass;
    this.chances = demand.mass;
    this.below = new Float64Array(length).map((_, at) => demand.cumulative(demand.low + at - 1));
  }

  /** `base` is the place in `values` of the inventory that follows an empty shelf. */
  of(values: Float64Array, base: number, stocked: number): number {
    const { chances, below, low, left } = this;
    const start = this.starts[stocked];
    const last = Math.min(this.lasts[stocked], this.high);
    const first = Math.max(this.firsts[stocked], low);
    if (last <= first) return values[base + left[start + last]];
    let total = below[first - low + 1] * values[base + left[start + first]];
    // Two sums, so that one addition need not wait for the other.
    let other = (1 - below[last - low]) * values[base + left[start + last]];
    let at = first + 1;
    for (; at + 1 < last; at += 2) {
      total += chances[at - low] * values[base + left[start + at]];
      other += chances[at + 1 - low] * values[base + left[start + at + 1]];
    }
    if (at < last) total += chances[at - low] * values[base + left[start + at]];
    this.work += last - first;
    return total + other;
  }

  /** The same for every level at once, where only the level matters. `values` is by stock. */
  atEveryLevel(values: Float64Array, expected: Float64Array): void {
    const { length } = values;
    if (this.chances.length <= WIDE_DEMAND) {
      for (let level = 0; level < length; level++) expected[level] = this.of(values, 0, level);
      return;
    }
    // From the top level down, and on past the lowest. The transform takes no negative weights.
    const least = values.reduce((first, other) => Math.min(first, other));
    const falling = new Float64Array(length + this.high);
    for (let at = 0; at < falling.length; at++) {
      const sales = Math.min(at, length - 1 + this.lasts[0]);
      falling[at] = values[this.left[sales]] - least;
    }
    const { low, mass } = subtract({ low: 0, mass: falling }, this.demand);
    for (let at = 0; at < length; at++) expected[length - 1 - at] = least + (mass[at - low] ?? 0);
    this.work += (WIDE_DEMAND / 4) * falling.length;
  }
}

/** The mean over the states of the first so many values. It is written to `mixed`, unless the state is sure. */
export function mixValues(
  { low, mass }: Distribution,
  byState: readonly Float64Array[],
  count: number,
  mixed: Float64Array,
): Float64Array {
  if (mass.length === 1) return byState[low];
  mixed.fill(0, 0, count);
  for (let index = 0; index < mass.length; index++) {
    const values = byState[low + index];
    for (let at = 0; at < count; at++) mixed[at] += mass[index] * values[at];
  }
  return mixed;
}
