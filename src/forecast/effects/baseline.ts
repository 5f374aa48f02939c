import { sum } from '../../model/arithmetic.js';
import { EFFECTS, SILENCE } from '../constants.js';
import { tailFrom } from '../negative-binomial.js';
import { tellsDemand, type Series } from '../records.js';
import { sumNeighbours } from './smoothing.js';

/** An item's past as the fit of effects sees it: demand, in grains, around a smooth level. */
export class Baseline {
  /** Sales, with sell-outs filled in and wild values cut. */
  readonly demand: Float32Array;
  /** How much of a period's evidence each gives: 1 if seen in full, and 0 if nothing is known. */
  readonly shares: Float32Array;
  /** The smooth level, times the effects found so far. */
  readonly expected: Float32Array;
  /** The inverse variance of demand ÷ expected, and that weight times demand ÷ expected − 1. */
  readonly weights: Float32Array;
  readonly surpluses: Float32Array;
  /** By period, past and coming: the product of the effects found so far. */
  readonly factors: Float32Array;
  /** The time of year, which is kept apart from the factors until the fit ends. */
  readonly season: Float32Array;
  /** The weekday's part of the factors, once it is known. */
  readonly weekdays: Float32Array;
  /** The smooth level alone. */
  private readonly levels: Float32Array;
  /** The units that sold in an average period. */
  readonly rate: number;
  private dispersion = EFFECTS.usualDispersion;
  private readonly ceiling: number;

  /** Periods in which the item was `offSale` say nothing of any effect. */
  constructor(
    private readonly series: Series,
    private readonly grain: number,
    offSale: Uint8Array,
    length: number,
    margin: number,
  ) {
    const known = offSale.length;
    const sold = series.sales.subarray(0, known).filter((sales) => sales > 0);
    this.rate = sum(sold) / grain / known;
    this.ceiling = (EFFECTS.wild * (sold.sort()[Math.floor(0.9 * (sold.length - 1))] ?? 0)) / grain;
    this.demand = new Float32Array(known);
    this.shares = new Float32Array(known);
    this.expected = new Float32Array(known);
    this.levels = new Float32Array(known);
    this.weights = new Float32Array(known);
    this.surpluses = new Float32Array(known);
    this.weekdays = new Float32Array(length).fill(1);
    this.season = new Float32Array(length + margin).fill(1);
    this.factors = new Float32Array(length).fill(1);
    for (let period = 0; period < known; period++) {
      if (tellsDemand(series, period) && !offSale[period]) this.takeSales(period);
    }
  }

  /** Finds the level under the present factors, and then starts the factors again from 1. */
  restart(reach: number): void {
    const { demand, shares, expected, factors, season, weights, surpluses } = this;
    this.weekdays.fill(1);
    // The two arrays of evidence are worked out again below, so they serve as scratch here.
    for (let period = 0; period < demand.length; period++) {
      weights[period] = shares[period] * demand[period];
    }
    sumNeighbours(weights, reach, expected);
    for (let period = 0; period < demand.length; period++) {
      weights[period] = shares[period] * factors[period] * season[period];
    }
    sumNeighbours(weights, reach, surpluses);
    for (let period = 0; period < demand.length; period++) {
      // A little of the period itself keeps a lone sale from being many times its expectation.
      const own = 0.5 * shares[period];
      expected[period] =
        (season[period] * (expected[period] + own * demand[period] + 0.1)) /
        (surpluses[period] + own * factors[period] * season[period] + 1e-3);
      this.weigh(period);
    }
    this.levels.set(expected);
    factors.fill(1);
  }

  /**
   * Takes the factors so far, less the `drivers`' logs, as the weekdays'. They are scaled to a mean
   * of 1, or the level would leak into them from pass to pass.
   */
  keepWeekdays(drivers?: Float32Array): void {
    const { weekdays, factors, levels } = this;
    weekdays.set(factors);
    drivers?.forEach((log, day) => (weekdays[day] /= Math.exp(log)));
    const wholeWeeks = weekdays.subarray(0, 7 * Math.max(1, Math.floor(levels.length / 7)));
    const mean = sum(wholeWeeks) / wholeWeeks.length;
    for (let day = 0; day < factors.length; day++) {
      factors[day] /= mean;
      weekdays[day] /= mean;
    }
    for (let day = 0; day < levels.length; day++) {
      levels[day] *= mean;
      // A day on which the item rests says nothing of any other effect.
      if (weekdays[day] < SILENCE.resting) this.weigh(day);
    }
  }

  /** Multiplies an effect into one period. */
  scale(period: number, factor: number): void {
    this.factors[period] *= factor;
    if (period < this.expected.length) this.explain(period, factor);
  }

  /** Accounts for some of a past period's surplus, without claiming that it could be foreseen. */
  explain(period: number, factor: number): void {
    this.expected[period] *= factor;
    this.weigh(period);
  }

  /** Fills in the sell-outs and cuts the wild values again, now that more is expected of each. */
  revise(): void {
    const { demand, shares, expected, series, dispersion } = this;
    let excess = EFFECTS.usualDispersion * EFFECTS.usualWeight;
    let total = EFFECTS.usualWeight;
    for (let period = 0; period < demand.length; period++) {
      if (shares[period] === 0) continue;
      const mean = expected[period];
      const variance = mean + dispersion * mean * mean;
      this.takeSales(period);
      let square = (demand[period] - mean) ** 2;
      if (series.soldOut[period]) {
        const tail = tailFrom(demand[period], mean, variance);
        square = (tail.mean - mean) ** 2 + tail.variance;
        // The demand and the share at which a period seen in full would have the slope and the
        // curvature of the sell-out's likelihood. With them each pass is a step of Newton's method.
        const curvature = (mean * (1 + dispersion * tail.mean) - tail.variance) / variance;
        shares[period] = Math.max(EFFECTS.leastShare, Math.min(1, curvature));
        demand[period] = Math.min(mean + (tail.mean - mean) / shares[period], 2 * tail.mean + 1);
      }
      const weight = ((dispersion * mean * mean) / variance) ** 2;
      excess += (weight * (Math.min(square, 16 * variance) - mean)) / (mean * mean);
      total += weight;
    }
    this.dispersion = Math.max(EFFECTS.leastDispersion, excess / total);
  }

  /** The log of the demand in some periods over that of ordinary ones, and its precision. */
  compareWithOrdinary(periods: readonly number[]): { log: number; precision: number } {
    let [demand, ordinary, squares] = [0, 0, 0];
    for (const period of periods) {
      const mean = this.levels[period] * this.weekdays[period];
      demand += this.shares[period] * this.demand[period];
      ordinary += this.shares[period] * mean;
      squares += this.shares[period] * mean * mean;
    }
    if (ordinary < 1) return { log: 0, precision: 0 };
    const variance = 1 / ordinary + (this.dispersion * squares) / ordinary ** 2;
    return { log: Math.log((demand + 0.5) / ordinary), precision: 1 / variance };
  }

  private takeSales(period: number): void {
    const sales = this.series.sales[period] / this.grain;
    const ceiling = Math.max(this.ceiling, EFFECTS.wild * this.expected[period]);
    this.demand[period] = Math.min(sales, ceiling);
    this.shares[period] = sales > EFFECTS.extreme * ceiling ? EFFECTS.leastShare : 1;
  }

  private weigh(period: number): void {
    const mean = this.expected[period];
    const share = this.weekdays[period] < SILENCE.resting ? 0 : this.shares[period];
    const precision = share / (1 + this.dispersion * mean);
    this.weights[period] = precision * mean;
    this.surpluses[period] = precision * (this.demand[period] - mean);
  }
}
