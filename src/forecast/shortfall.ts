import type { Shortfall } from '../model/belief.js';
import { QUANTILE_TOLERANCE } from '../model/distribution.js';
import type { DemandTable } from './demand-table.js';

/** The weights of the stock `least`, `least + 1` and on. */
export interface Stocks {
  readonly least: number;
  readonly weights: readonly number[];
}

/** The period of arrival at one level of demand, in units. */
export interface Arrival {
  readonly stocks: Stocks;
  readonly demand: DemandTable;
}

/** Demand less stock over several levels, read in pieces. A unit's weight is spread evenly. */
export class MixedShortfall implements Shortfall {
  readonly low: number;
  readonly high: number;
  private readonly first: number = Infinity;
  private readonly last: number = -Infinity;
  /** Worked out when asked for: a percentile needs few. */
  private readonly sums: number[];

  /** `offset` gives back, in pieces, what rounding the stock to units took. */
  constructor(
    private readonly arrivals: readonly Arrival[],
    private readonly unit: number,
    private readonly offset: number,
  ) {
    for (const { stocks, demand } of arrivals) {
      this.first = Math.min(this.first, demand.low - stocks.least - stocks.weights.length + 1);
      this.last = Math.max(this.last, demand.high - stocks.least);
    }
    this.low = Math.floor((this.first - 0.5) * unit + offset + 0.5);
    this.high = Math.ceil((this.last + 0.5) * unit + offset - 0.5);
    this.sums = new Array<number>(this.last - this.first).fill(NaN);
  }

  cumulative(value: number): number {
    const edge = (value - this.offset + 0.5) / this.unit - 0.5;
    const cell = Math.floor(edge);
    const below = this.upTo(cell);
    return edge === cell ? below : below + (edge - cell) * (this.upTo(cell + 1) - below);
  }

  mean(): number {
    let units = this.last;
    for (let cell = this.first; cell < this.last; cell++) units -= this.upTo(cell);
    return units * this.unit + this.offset;
  }

  quantile(threshold: number): number {
    let [least, most] = [0, Math.max(0, this.high)];
    while (least < most) {
      const middle = Math.floor((least + most) / 2);
      if (this.cumulative(middle) >= threshold - QUANTILE_TOLERANCE) most = middle;
      else least = middle + 1;
    }
    return Number.isNaN(threshold) ? NaN : least;
  }

  private upTo(cell: number): number {
    if (cell < this.first || cell >= this.last) return cell < this.first ? 0 : 1;
    let total = this.sums[cell - this.first];
    if (!Number.isNaN(total)) return total;
    total = 0;
    for (const { stocks, demand } of this.arrivals) {
      const { least, weights } = stocks;
      for (let at = 0; at < weights.length; at++)
        total += weights[at] * demand.cumulative(least + at + cell);
    }
    return (this.sums[cell - this.first] = Math.min(1, total));
  }
}
