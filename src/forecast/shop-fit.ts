import { PERIODS_IN_YEAR } from './calendar.js';
import { EFFECTS, LEVEL, SEASON, SHOCKS } from './constants.js';
import { fitEffects, type Effects } from './effects/fit.js';
import { CarryOver } from './filters/carry-over.js';
import { poolPrior } from './blend.js';
import { motionsFor, type FilterSettings } from './filters/families.js';
import { ordinaryLimit } from './filters/outliers.js';
import { noDemand } from './supposing.js';
import type { Forecast } from '../model/forecast.js';
import { ItemFit } from './item-fit.js';
import { tailFrom } from './negative-binomial.js';
import { tiersOf } from './pools.js';
import { CommonShocks, type ForecastErrors } from './filters/common-shocks.js';
import { grainOf, type ShopRecord } from './records.js';
import { Panel } from './trees/panel.js';
import { Silence } from './silence/silence.js';

/** All items' demand, filtered through a record period by period. */
export class ShopFit {
  /** The coming period: all before it have been seen. */
  period = 0;
  readonly effects: Effects;
  readonly items: readonly ItemFit[];
  /** By item and period, the forecast that was made just before the period. */
  readonly means: readonly Float32Array[];
  readonly variances: readonly Float32Array[];
  readonly panel: Panel;
  /** By item, the demand and the factor of the period being taken in, or 0 if it tells nothing. */
  private readonly demands: Float64Array;
  private readonly exposures: Float64Array;
  private readonly settings: FilterSettings;
  private readonly errors: ForecastErrors;
  private readonly commonShocks: CommonShocks;
  private readonly carryOver: CarryOver;

  /** The effects come from the first `known` periods, and forecasts reach up to `length`. */
  constructor(
    readonly record: ShopRecord,
    known: number,
    readonly length: number,
  ) {
    const { frequency, series } = record;
    const motions = motionsFor(frequency);
    this.settings = {
      motions,
      motionPrior: motions.map(({ trend }) => (trend ? LEVEL.trendOdds : 1)),
      noisePrior: LEVEL.noises.map(() => 1),
      effectErrorPrior: EFFECTS.errors.map(() => 1),
      memory: 1 - 1 / LEVEL.memory[frequency],
      bulkRun: frequency === 'day' ? 3 : 2,
    };
    const grains = series.map((own) => grainOf(own, known));
    const silences = series.map((_, item) => new Silence(record, item, known, length));
    this.effects = fitEffects(
      record,
      grains,
      silences.map(({ offSale }) => offSale),
      known,
      length,
    );
    const { factors, weekdays, slopeVariances } = this.effects;
    this.items = silences.map((silence, item) => {
      const effects = {
        factors: factors[item],
        weekdays: weekdays[item],
        season: this.effects.baselines[item].season,
        slopeVariances: slopeVariances?.[item],
      };
      return new ItemFit(record, item, grains[item], effects, silence, this.settings);
    });
    this.means = series.map(() => new Float32Array(length));
    this.variances = series.map(() => new Float32Array(length));
    const zeros = (): Float64Array => new Float64Array(series.length);
    this.errors = { values: zeros(), variances: zeros(), weights: zeros() };
    [this.demands, this.exposures] = [zeros(), zeros()];
    this.panel = new Panel(frequency, this.effects, length);
    const tiers = tiersOf(record, known);
    this.commonShocks = new CommonShocks(tiers, series.length);
    this.carryOver = new CarryOver(frequency, tiers, series.length);
  }

  /** For the coming period and `length` − 1 after it. */
  forecast(
    item: number,
    length: number,
    cover = length,
    revise?: (levels: number[]) => void,
  ): Forecast {
    const { record, period } = this;
    const own = this.items[item];
    const { filter, grain, stated } = own;
    const { gone, chanceOnSale } = own.silence;
    if (!filter) return noDemand(length, period, stated);
    let waits = 0;
    while (waits < cover - 1 && own.silence.isOffSeason(period + waits)) waits++;
    const { means, relatives: variances, shared } = filter.project(length, cover, waits);
    this.carryOver.correct(item, period, means);
    revise?.(means);
    const seasonal = this.seasonalVariance(item, cover);
    for (let ahead = 0; ahead < length; ahead++) {
      const figure = stated.size > 0 ? stated.get(period + ahead) : undefined;
      if (figure !== undefined) {
        means[ahead] = figure;
        variances[ahead] =
          filter.noise.varianceAt(figure / grain, variances[ahead]) * grain * grain;
        continue;
      }
      const sells = !gone && !record.isClosedFor(item, period + ahead, period);
      const mean = sells ? means[ahead] * own.factor(period + ahead) : 0;
      const variance = filter.noise.varianceAt(
        mean,
        variances[ahead] + seasonal + own.effectVariance(period + ahead),
      );
      means[ahead] = chanceOnSale * mean * grain;
      variances[ahead] =
        chanceOnSale * (variance + (1 - chanceOnSale) * mean * mean) * grain * grain;
    }
    return { means, variances, shared: shared + seasonal, grain };
  }

  /** An error in the season's move from now to the coming periods is one that they all share. */
  private seasonalVariance(item: number, cover: number): number {
    const { period, record } = this;
    const { season } = this.effects.baselines[item];
    let coming = 0;
    for (let ahead = 0; ahead < cover; ahead++) coming += season[period + ahead] / cover;
    const move = Math.log(coming / season[Math.max(0, period - 1)]);
    const years = Math.max(1, period / PERIODS_IN_YEAR[record.frequency]);
    return (SEASON.error * Math.min(1, move * move)) / years ** 2;
  }

  /** Takes in the coming period's sales. */
  advance(): void {
    const { period, items, record } = this;
    this.demands.fill(0);
    this.exposures.fill(0);
    if (!record.closed[period]) this.observe();
    this.panel.add(period, this.demands, this.exposures);
    // Out of season an item's level waits, or nothing would be known of it when the season returns.
    for (const { filter, silence } of items) if (!silence.isOffSeason(period)) filter?.advance();
    if (++this.period % LEVEL.pooling[record.frequency] === 0) this.pool();
  }

  /** An item with little history leans on the candidates that suit the others. */
  private pool(): void {
    const { motionPrior, noisePrior, effectErrorPrior } = this.settings;
    const started = this.items.filter(({ filter }) => filter);
    poolPrior(
      motionPrior,
      started.map(({ filter }) => filter!.motions),
    );
    this.settings.motions.forEach(
      ({ trend }, at) => (motionPrior[at] *= trend ? LEVEL.trendOdds : 1),
    );
    poolPrior(
      noisePrior,
      started.map(({ filter }) => filter!.noise.blend),
    );
    poolPrior(
      effectErrorPrior,
      started.map(({ effectErrors }) => effectErrors),
    );
    // An item may go long without an unusual period of its own.
    for (const { effectErrors } of started) effectErrors.settle();
  }

  private observe(): void {
    const { period, items, errors } = this;
    for (let item = 0; item < items.length; item++) this.compareWithForecast(item);
    const lifts = this.commonShocks.observe(errors);
    for (let item = 0; item < items.length; item++) {
      items[item].observation.lift = lifts[item];
      if (!items[item].observe(period)) errors.weights[item] = 0;
    }
    this.carryOver.observe(period, errors);
  }

  /** Fills in an item's observation of the period, and how much of a surprise it was. */
  private compareWithForecast(item: number): void {
    const { period, errors } = this;
    const own = this.items[item];
    const series = this.record.series[item];
    const { filter, grain, observation } = own;
    const sales = (observation.sales = series.sales[period] / grain);
    const soldOut = (observation.soldOut = series.soldOut[period] === 1);
    observation.factor = own.factor(period);
    errors.values[item] = errors.weights[item] = 0;
    const plain = (filter?.mean ?? 0) * observation.factor;
    const mean = (observation.mean = plain && plain * this.carryOver.factor(item, period));
    const effectVariance = (observation.effectVariance = own.effectVariance(period));
    const variance = filter?.noise.varianceAt(mean, filter.relative + effectVariance) ?? 0;
    observation.variance = variance;
    if (!own.silence.gone) {
      this.means[item][period] = mean * grain;
      this.variances[item][period] = variance * grain * grain;
    }
    const reason = (own.reason = own.silence.explain(
      period,
      observation,
      own.effects.weekdays[period],
    ));
    if (mean === 0 || (reason !== 'sold' && reason !== 'quiet' && reason !== 'outage')) return;
    const demand = soldOut ? tailFrom(sales, mean, variance).mean : sales;
    this.demands[item] = Math.min(demand, ordinaryLimit(mean, variance));
    this.exposures[item] = observation.factor;
    if (reason === 'outage') return;

    const reach = SHOCKS.mostDeviations * Math.sqrt(variance) + 1;
    errors.values[item] = Math.max(mean - reach, Math.min(mean + reach, demand)) / plain - 1;
    errors.variances[item] = variance / (mean * mean);
    errors.weights[item] = 1 / (errors.variances[item] + SHOCKS.leastRelative);
    own.scoreEffectErrors(period);
  }
}
