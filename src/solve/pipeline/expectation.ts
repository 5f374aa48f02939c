import type { Distribution } from '../../model/distribution.js';
import type { InventorySpace } from '../inventories/space.js';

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

  constructor(space: InventorySpace, demand: Distribution) {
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
}
