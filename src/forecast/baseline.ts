import { tailFrom } from './negative-binomial.js';
import { tellsDemand, type Series } from './records.js';

/** Sales past this many times an item's ninth decile are wild, and count as that much. */
const WILD = 6;
/** Past this many times that, they are a slip, and do not count. */
const SLIP = 4;
/** The squared coefficient of variation beyond the Poisson's: before any sales, and at least. */
const USUAL_DISPERSION = 0.15;
const LEAST_DISPERSION = 0.02;
/** How many periods the usual dispersion counts for. */
const USUAL_WEIGHT = 2;

/** An item's past as the seasonal fit sees it: demand around a smooth level. */
export class Baseline {
  /** Sales, with sell-outs filled in. NaN where nothing is known. */
  readonly demand: Float32Array;
  /** The smooth level, times the effects found so far. */
  readonly expected: Float32Array;
  private dispersion = USUAL_DISPERSION;
  private readonly ceiling: number;

  constructor(
    private readonly series: Series,
    known: number,
  ) {
    const sold = series.sales.slice(0, known).filter((sales) => sales > 0);
    this.ceiling = WILD * (sold.sort()[Math.floor(0.9 * (sold.length - 1))] ?? 0);
    this.demand = new Float32Array(known).map((_, period) =>
      series.sales[period] < SLIP * this.ceiling && tellsDemand(series, period)
        ? Math.min(series.sales[period], this.ceiling)
        : NaN,
    );
    this.expected = new Float32Array(known);
  }

  /** The inverse variance of demand ÷ expected. */
  weight(period: number): number {
    return 1 / (1 / this.expected[period] + this.dispersion);
  }

  /** Sets `expected` to the average of the other periods, out of season, fading with distance. */
  smooth(factors: Float32Array, reach: number): void {
    const { demand, expected } = this;
    const fade = 1 - 1 / reach;
    const totals = new Float64Array(demand.length);
    const weights = new Float64Array(demand.length);
    for (const direction of [1, -1]) {
      let total = 0;
      let weight = 0;
      for (let step = 0; step < demand.length; step++) {
        const period = direction > 0 ? step : demand.length - 1 - step;
        if (Number.isNaN(demand[period])) continue;
        totals[period] += total;
        weights[period] += weight;
        total = fade * total + demand[period];
        weight = fade * weight + factors[period];
      }
    }
    for (let period = 0; period < demand.length; period++) {
      const own = demand[period];
      // A little of the period itself keeps a lone sale from being many times its expectation.
      expected[period] =
        (totals[period] + 0.5 * own + 0.1) / (weights[period] + 0.5 * factors[period]);
    }
  }

  /** A step of expectation-maximisation: fills in sell-outs, and estimates the dispersion. */
  fillSellOuts(): void {
    const { demand, expected, series } = this;
    let excess = USUAL_DISPERSION * USUAL_WEIGHT;
    let total = USUAL_WEIGHT;
    for (let period = 0; period < demand.length; period++) {
      if (Number.isNaN(demand[period])) continue;
      const mean = expected[period];
      let hidden = 0;
      if (series.soldOut[period]) {
        const sales = Math.min(series.sales[period], this.ceiling);
        const tail = tailFrom(sales, mean, mean + this.dispersion * mean * mean);
        demand[period] = Math.min(tail.mean, 2 * sales + 1);
        hidden = tail.variance;
      }
      const weight = (this.weight(period) * this.dispersion) ** 2;
      excess += (weight * ((demand[period] - mean) ** 2 + hidden - mean)) / (mean * mean);
      total += weight;
    }
    this.dispersion = Math.max(LEAST_DISPERSION, excess / total);
  }
}
