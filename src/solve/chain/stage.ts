import type { Distribution } from '../../model/distribution.js';

/** The table W of one period, less the part that no policy can change. */
export class Stage {
  /** By last demand: the value with no stock. */
  readonly empty: Float64Array;
  /** What stock adds to that, at (last demand + stock) × states + last demand. */
  readonly excess: Float64Array;
  /** The least entry of `excess`, or 0. */
  floor = 0;

  constructor(
    private readonly states: number,
    top: number,
  ) {
    this.empty = new Float64Array(states);
    this.excess = new Float64Array(states * (top + 1));
  }

  setExcess(demand: number, stock: number, value: number): void {
    this.excess[(demand + stock) * this.states + demand] = value;
    if (value < this.floor) this.floor = value;
  }

  /** The expected excess of what a shelf at this level leaves over in the period before. */
  leftoverCost({ low, high, mass }: Distribution, level: number): number {
    const { excess } = this;
    const start = level * this.states + low;
    const count = Math.min(level, high + 1) - low;
    let sum = 0;
    for (let index = 0; index < count; index++) sum += mass[index] * excess[start + index];
    return sum;
  }

  /** At least the largest difference between the two tables. */
  distanceTo(other: Stage): number {
    const largest = (first: Float64Array, second: Float64Array): number => {
      let most = 0;
      for (let at = 0; at < first.length; at++) {
        most = Math.max(most, Math.abs(first[at] - second[at]));
      }
      return most;
    };
    return largest(this.empty, other.empty) + largest(this.excess, other.excess);
  }
}

export type StageAt = (period: number) => Stage;
