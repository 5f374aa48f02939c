import { isRegular, smoothCumulative } from './negative-binomial.js';

/** Demand that reaches past this many pieces is counted in larger units, which bounds the work. */
export const CELLS = 100;
/** A table ends where less than this is left. */
const TAIL = 5e-5;

/**
 * One period's demand in units of `unit` pieces. Plain arrays, because a backtest makes millions
 * of these, and small typed arrays are several times slower to allocate.
 */
export class DemandTable {
  readonly low: number = 0;
  /** `mass[i]` is the probability of `low + i`. */
  readonly mass: number[] = [];
  private readonly sums: number[] = [];

  constructor(mean: number, variance: number, unit: number) {
    const { mass, sums } = this;
    let below = 0;
    if (unit === 1 && mean > 0 && !isRegular(mean, variance)) {
      const spread = Math.max(variance / mean, 1 + 1e-6);
      const size = mean / (spread - 1);
      for (let next = spread ** -size; below < 1 - TAIL && mass.length < 4 * CELLS;) {
        sums.push((below += next));
        mass.push(next);
        next *= ((size + mass.length - 1) * (1 - 1 / spread)) / mass.length;
      }
    } else if (mean > 0) {
      this.low = Math.max(0, Math.floor((mean - 5 * Math.sqrt(variance)) / unit));
      while (below < 1 - TAIL && mass.length < 4 * CELLS) {
        const upTo = smoothCumulative((this.low + mass.length + 0.5) * unit, mean, variance);
        mass.push(upTo - below);
        sums.push((below = upTo));
      }
    }
    mass.push((mass.pop() ?? 0) + 1 - below);
  }

  get high(): number {
    return this.low + this.mass.length - 1;
  }

  cumulative(value: number): number {
    return value < this.low ? 0 : value >= this.high ? 1 : this.sums[value - this.low];
  }
}
