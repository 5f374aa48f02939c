import { candidatesFor, WEEKS, type Candidate } from './families.js';
import { noDemand, type Forecast } from './forecast.js';
import { ItemFilter } from './item-filter.js';
import { tailFrom } from './negative-binomial.js';
import { tellsDemand, type ShopRecord } from './records.js';
import { fitSeason } from './season.js';
import { Swing } from './swing.js';

/** The weeks over which a candidate's past successes fade. */
const MEMORY = 100;
/** Periods between two poolings of the candidates' weights, and the items that no data count for. */
const POOLING = 8;
const POOL_PRIOR = 10;
/** Added to an item's relative variance, so that no single large item speaks for the shop. */
const SWING_CAP = 0.05;
/** An item is taken as discontinued after so many open periods without a record. */
const DISCONTINUED = { day: 28, week: 6, month: 3 };

/**
 * How far the others' luck counts as this item's. A steady item that sold as usual has had none,
 * however odd their period was, so it stays within two deviations or the item's own surprise.
 */
function plausibleLift(lift: number, surprise: number, spread: number): number {
  const [least, most] = [Math.min(surprise, -2 * spread), Math.max(surprise, 2 * spread)];
  return spread > 0 ? Math.max(1 + least, Math.min(1 + most, lift)) : lift;
}

/** All items' demand, filtered through a record period by period. */
export class ShopFit {
  /** The coming period: all before it have been seen. */
  period = 0;
  readonly candidates: readonly Candidate[];
  readonly filters: readonly ItemFilter[];
  /** By item and period: the seasonal factor, and the forecast made just before the period. */
  readonly factors: readonly Float32Array[];
  readonly means: readonly Float32Array[];
  readonly variances: readonly Float32Array[];
  readonly swing: Swing;
  /** By item, the open periods since its last record. */
  private readonly silences: Uint32Array;

  /** The season comes from the first `known` periods, and forecasts reach up to `length`. */
  constructor(
    readonly record: ShopRecord,
    known: number,
    length: number,
  ) {
    const { frequency, series } = record;
    this.candidates = candidatesFor(frequency);
    const prior = new Float64Array(this.candidates.length).fill(1);
    const memory = 1 - Math.min(WEEKS[frequency], 1) / MEMORY;
    this.filters = series.map(() => new ItemFilter(this.candidates, memory, prior));
    this.factors = fitSeason(record, series, known, length);
    this.means = series.map(() => new Float32Array(length));
    this.variances = series.map(() => new Float32Array(length));
    this.swing = new Swing(frequency, series.length);
    this.silences = new Uint32Array(series.length);
  }

  discontinued(item: number): boolean {
    return this.silences[item] >= DISCONTINUED[this.record.frequency];
  }

  /** For the coming period and `length` − 1 after it. */
  forecast(item: number, length: number): Forecast {
    const { record, period } = this;
    if (this.discontinued(item)) return noDemand(length);
    const factors = Array.from({ length }, (_, ahead) =>
      record.isClosedFor(item, period + ahead, period) ? 0 : this.factor(item, ahead),
    );
    return this.forecastWith(item, factors);
  }

  /** Takes in the coming period's sales. */
  advance(): void {
    const { period, filters } = this;
    const { series, closed } = this.record;
    const factors = series.map((_, item) => this.factor(item, 0));
    const anyRecord = series.some(({ sales }) => sales[period] >= 0);
    const surprises = new Float64Array(series.length);
    const weights = new Float64Array(series.length);
    series.forEach(({ sales, soldOut }, item) => {
      if (closed[period]) return;
      const { means, variances } = this.forecastWith(item, [factors[item]]);
      const mean = (this.means[item][period] = means[0]);
      const variance = (this.variances[item][period] = variances[0]);
      const recorded = !Number.isNaN(sales[period]) || soldOut[period] === 1;
      this.silences[item] = recorded || mean === 0 ? 0 : this.silences[item] + Number(anyRecord);
      if (mean === 0 || !tellsDemand(series[item], period)) return;
      const demand = soldOut[period] ? tailFrom(sales[period], mean, variance).mean : sales[period];
      surprises[item] = Math.min(demand, 2 * mean + 5 * Math.sqrt(variance)) / mean - 1;
      weights[item] = 1 / (variance / mean ** 2 + SWING_CAP);
    });
    const lifts = this.swing.observe(surprises, weights);
    series.forEach(({ sales, soldOut }, item) => {
      if (!closed[period] && tellsDemand(series[item], period)) {
        const spread = Math.sqrt(this.variances[item][period]) / this.means[item][period];
        const lift = plausibleLift(lifts[item], surprises[item], spread || 0);
        const mean = this.means[item][period] * lift;
        const variance = this.variances[item][period] * lift ** 2;
        filters[item].observe(
          sales[period],
          soldOut[period] === 1,
          factors[item] * lift,
          mean,
          variance,
        );
      }
      filters[item].advance();
    });
    if (++this.period % POOLING === 0) this.pool();
  }

  private factor(item: number, ahead: number): number {
    return (this.factors[item][this.period + ahead] ?? 1) * this.swing.factor(ahead);
  }

  private forecastWith(item: number, factors: readonly number[]): Forecast {
    if (!this.filters[item].started) return noDemand(factors.length);
    const { means, variances, shared } = this.filters[item].forecast(factors);
    const error = this.swing.error(item);
    return {
      means,
      variances: variances.map((variance, ahead) => variance + error * means[ahead] ** 2),
      shared: shared + error / 4,
      grain: 1,
    };
  }

  /** Empirical Bayes: an item with little history leans on the candidates that suit the others. */
  private pool(): void {
    const { length } = this.candidates;
    const prior = new Float64Array(length).fill(POOL_PRIOR / length);
    for (const filter of this.filters) {
      if (filter.started) filter.posterior().forEach((weight, index) => (prior[index] += weight));
    }
    for (const filter of this.filters) filter.setPrior(prior);
  }
}
