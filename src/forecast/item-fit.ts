import { Blend } from './blend.js';
import { EFFECTS, LEVEL } from './constants.js';
import { type FilterSettings } from './filters/families.js';
import { ItemFilter } from './filters/item-filter.js';
import type { ItemObservation } from './filters/observation.js';
import { logChance } from './negative-binomial.js';
import { tellsDemand, type Series, type ShopRecord } from './records.js';
import { isOutage, type Reason, type Silence } from './silence/silence.js';

/** What the fit of effects found for one item, by period. */
export interface ItemEffects {
  readonly factors: Float32Array;
  readonly weekdays: Float32Array;
  readonly season: Float32Array;
  readonly slopeVariances: Float32Array | undefined;
}

/** One item in a shop's fit: its effects, its filter, and whether it is on sale. */
export class ItemFit {
  /** Absent until the item has sold, unless the buyer has said what to expect. */
  filter: ItemFilter | undefined;
  /** How far its effects have been off. */
  readonly effectErrors: Blend;
  /** The periods that had a bulk order. */
  readonly bulkPeriods: number[] = [];
  /** By period, the buyer's own figure for demand. */
  readonly stated = new Map<number, number>();
  /** The period being taken in. */
  readonly observation: ItemObservation = {
    sales: 0,
    soldOut: false,
    factor: 0,
    effectVariance: 0,
    lift: 1,
    mean: 0,
    variance: 0,
  };
  /** Why that period sold nothing, if it did not. */
  reason: Reason = 'not launched';
  private readonly series: Series;

  constructor(
    record: ShopRecord,
    item: number,
    readonly grain: number,
    readonly effects: ItemEffects,
    readonly silence: Silence,
    private readonly settings: FilterSettings,
  ) {
    const { foreknowledge } = record;
    this.effectErrors = new Blend(settings.effectErrorPrior, settings.memory);
    this.series = record.series[item];
    for (const { period, demand } of foreknowledge.entriesFor(item)) {
      if (demand !== undefined) this.stated.set(period, demand);
    }
    const expected = foreknowledge.expectedDemand(item);
    if (expected)
      this.filter = new ItemFilter(settings, expected / grain, LEVEL.expectationVariance);
  }

  /** Demand as a multiple of the level, in a period in which the shop is open at all. */
  factor(period: number): number {
    return this.silence.shareOnSale(period) * this.effects.factors[period];
  }

  /** How far a period's effects are from an ordinary one's, weekdays and the season apart. */
  private unusualness(period: number): number {
    const { factors, weekdays, season } = this.effects;
    if (factors[period] === weekdays[period]) return 0;
    const usual = weekdays[period] * season[period];
    return Math.min(EFFECTS.mostUnusual, Math.abs(Math.log(factors[period] / usual)));
  }

  /** The variance of the log of a period's factor, given the error for each unit of unusualness. */
  effectVariance(period: number, error?: number): number {
    const unusualness = this.unusualness(period);
    const fromSlopes = this.effects.slopeVariances?.[period] ?? 0;
    if (unusualness === 0) return Math.min(EFFECTS.mostVariance, fromSlopes);
    return Math.min(
      EFFECTS.mostVariance,
      fromSlopes + unusualness * (error ?? this.effectErrors.average(EFFECTS.errors)),
    );
  }

  /** Learns from the observation how far the effects can be trusted. */
  scoreEffectErrors(period: number): void {
    const { filter, effectErrors, observation } = this;
    if (!filter || this.unusualness(period) < EFFECTS.slight) return;
    const { sales, soldOut, mean } = observation;
    EFFECTS.errors.forEach((error, at) => {
      const variance = filter.noise.varianceAt(
        mean,
        filter.relative + this.effectVariance(period, error),
      );
      effectErrors.score(at, logChance(sales, soldOut, mean, variance));
    });
    effectErrors.settle();
  }

  /** Takes in an open period's observation and its reason, and says whether they taught the filter. */
  observe(period: number): boolean {
    const { observation, silence, reason, filter } = this;
    if (period === silence.launch) {
      if (filter) filter.observe(observation);
      else this.replay(silence.periodsToLaunch());
      return false;
    }
    // An item that often has a period without a sale is an erratic one.
    if (reason === 'outage' && silence.outage === 1) filter!.scoreNoise(observation);
    if (reason !== 'sold' && reason !== 'quiet') return false;
    if (reason === 'sold' && silence.provesNew(period)) {
      const since = Array.from(
        { length: period + 1 - silence.launch },
        (_, at) => silence.launch + at,
      );
      this.replay(since.filter((past) => tellsDemand(this.series, past)));
      return false;
    }
    const verdict = filter!.observe(observation);
    if (verdict === 'bulk' || verdict === 'lump') this.bulkPeriods.push(period);
    return verdict !== 'bulk';
  }

  /** Starts the filter again on these periods, the last of which is the present one. */
  private replay(periods: readonly number[]): void {
    const { series, grain } = this;
    const salesIn = (period: number): number => (series.sales[period] || 0) / grain;
    let [sales, factors] = [0.5, 0];
    for (const period of periods) {
      sales += salesIn(period);
      factors += this.effects.factors[period];
    }
    const filter = (this.filter = new ItemFilter(this.settings, sales / factors));
    filter.noise.addSale(salesIn(this.silence.launch));
    for (const period of periods) {
      const factor = this.effects.factors[period];
      const mean = filter.mean * factor;
      const variance = filter.noise.varianceAt(mean, filter.relative);
      const soldOut = series.soldOut[period] === 1;
      if (!isOutage(salesIn(period), mean, variance))
        filter.learn({
          sales: salesIn(period),
          soldOut,
          factor,
          effectVariance: 0,
          lift: 1,
          mean,
          variance,
        });
      if (period < periods.at(-1)!) filter.advance();
    }
  }
}
