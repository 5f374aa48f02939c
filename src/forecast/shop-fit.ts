import { WEEKS } from './calendar.js';
import { fitEffects, type Effects } from './effects/fit.js';
import { CarryOver } from './filters/carry-over.js';
import { Contest, poolPrior } from './filters/contest.js';
import { motionsFor, NOISES } from './filters/families.js';
import type { FilterSettings } from './filters/item-filter.js';
import { noDemand, type Forecast } from './forecast.js';
import { BUSY, ItemFit } from './item-fit.js';
import { logChance, tailFrom } from './negative-binomial.js';
import { tiersOf } from './pools.js';
import { SharedLuck, type Surprises } from './filters/shared-luck.js';
import { grainOf, tellsDemand, type ShopRecord } from './records.js';
import { silencesOf } from './silences.js';

/** The weeks over which a candidate's past successes fade. */
const MEMORY = 60;
/** Periods between two poolings of the candidates' weights. */
const POOLING = 8;
/** Added to an item's relative variance, so that no single large item speaks for the shop. */
const LEAST_RELATIVE = 0.05;
/** A surprise counts for other items up to so many standard deviations. */
const MOST_DEVIATIONS = 4;
/** Candidates for the variance of an effect's error, as a share of the size of its log. */
const EFFECT_ERRORS = [0, 0.015, 0.04, 0.1, 0.25];
/** Periods with less unusualness than this say too little of that error to be worth scoring. */
const SLIGHT = 0.1;

/** All items' demand, filtered through a record period by period. */
export class ShopFit {
  /** The coming period: all before it have been seen. */
  period = 0;
  readonly effects: Effects;
  readonly items: readonly ItemFit[];
  /** By item and period, the forecast that was made just before the period. */
  readonly means: readonly Float32Array[];
  readonly variances: readonly Float32Array[];
  private readonly settings: FilterSettings;
  private readonly surprises: Surprises;
  private readonly sharedLuck: SharedLuck;
  private readonly carryOver: CarryOver;
  private readonly effectErrors = new Contest(
    EFFECT_ERRORS.map(() => 1),
    0.9999,
  );
  private effectError = EFFECT_ERRORS[2];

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
      motionPrior: motions.map(() => 1),
      noisePrior: NOISES.map(() => 1),
      memory: 1 - Math.min(WEEKS[frequency], 1) / MEMORY,
      bulkRun: frequency === 'day' ? 3 : 2,
    };
    const grains = series.map((own) => grainOf(own, known));
    const silences = series.map((own) => silencesOf(record, own, known, length));
    this.effects = fitEffects(
      record,
      grains,
      silences.map(({ offSale }) => offSale),
      known,
      length,
    );
    const { factors, weekdays, doubts } = this.effects;
    this.items = silences.map(({ offSeason }, item) => {
      const effects = {
        factors: factors[item],
        weekdays: weekdays[item],
        doubts: doubts?.[item],
        offSeason,
      };
      return new ItemFit(record, item, grains[item], effects, this.settings);
    });
    this.means = series.map(() => new Float32Array(length));
    this.variances = series.map(() => new Float32Array(length));
    const zeros = (): Float64Array => new Float64Array(series.length);
    this.surprises = { values: zeros(), variances: zeros(), weights: zeros() };
    const tiers = tiersOf(record, known);
    this.sharedLuck = new SharedLuck(tiers, series.length);
    this.carryOver = new CarryOver(frequency, tiers, series.length);
  }

  /** For the coming period and `length` − 1 after it. */
  forecast(item: number, length: number): Forecast {
    const { record, period } = this;
    const own = this.items[item];
    const { filter, grain, stated, chanceOnSale } = own;
    if (!filter) return noDemand(length, period, stated);
    const { means, relatives, shared } = filter.project(length);
    this.carryOver.correct(item, period, means);
    const variances = relatives.map((relative, ahead) => {
      const figure = stated.get(period + ahead);
      const sells = !own.discontinued && !record.isClosedFor(item, period + ahead, period);
      if (figure !== undefined) {
        means[ahead] = figure;
        return filter.varianceAt(figure / grain, relative) * grain ** 2;
      }
      const mean = sells ? means[ahead] * own.factor(period + ahead) : 0;
      const variance = filter.varianceAt(
        mean,
        relative + own.doubt(period + ahead, this.effectError),
      );
      means[ahead] = chanceOnSale * mean * grain;
      return chanceOnSale * (variance + (1 - chanceOnSale) * mean * mean) * grain ** 2;
    });
    return { means, variances, shared, grain };
  }

  /** Takes in the coming period's sales. */
  advance(): void {
    const { period, items, record } = this;
    if (!record.closed[period]) this.observe();
    for (const { filter } of items) filter?.advance();
    if (++this.period % POOLING > 0) return;
    const filters = items.flatMap(({ filter }) => filter ?? []);
    poolPrior(
      this.settings.motionPrior,
      filters.map(({ motions }) => motions),
    );
    poolPrior(
      this.settings.noisePrior,
      filters.map(({ noises }) => noises),
    );
  }

  private observe(): void {
    const { period, items, surprises } = this;
    const anyRecord = this.record.series.some(({ sales }) => sales[period] >= 0);
    for (let item = 0; item < items.length; item++) this.compareWithForecast(item);
    const lifts = this.sharedLuck.observe(surprises);
    for (let item = 0; item < items.length; item++) {
      items[item].sighting.lift = lifts[item];
      if (!items[item].observe(period, anyRecord)) surprises.weights[item] = 0;
    }
    this.carryOver.observe(period, surprises);
    this.effectErrors.settle();
    this.effectError = this.effectErrors.average(EFFECT_ERRORS);
  }

  /** Fills in an item's sighting of the period, and how much of a surprise it was. */
  private compareWithForecast(item: number): void {
    const { period, surprises } = this;
    const [own, series] = [this.items[item], this.record.series[item]];
    const { filter, grain, sighting } = own;
    const sales = (sighting.sales = series.sales[period] / grain);
    const soldOut = (sighting.soldOut = series.soldOut[period] === 1);
    sighting.factor = own.factor(period);
    surprises.values[item] = surprises.weights[item] = 0;
    if (!filter) return;
    const plain = filter.mean * sighting.factor;
    const mean = (sighting.mean = plain * this.carryOver.factor(item, period));
    const doubt = (sighting.doubt = own.doubt(period, this.effectError));
    const variance = (sighting.variance = filter.varianceAt(mean, filter.relative + doubt));
    if (!own.discontinued) {
      this.means[item][period] = mean * grain;
      this.variances[item][period] = variance * grain * grain;
    }
    if (mean === 0 || !tellsDemand(series, period) || (sales === 0 && mean > BUSY)) return;

    const demand = soldOut ? tailFrom(sales, mean, variance).mean : sales;
    const reach = MOST_DEVIATIONS * Math.sqrt(variance) + 1;
    surprises.values[item] = Math.max(mean - reach, Math.min(mean + reach, demand)) / plain - 1;
    surprises.variances[item] = variance / (mean * mean);
    surprises.weights[item] = 1 / (surprises.variances[item] + LEAST_RELATIVE);
    if (own.unusualness(period) < SLIGHT) return;
    EFFECT_ERRORS.forEach((error, at) => {
      const widened = filter.varianceAt(mean, filter.relative + own.doubt(period, error));
      this.effectErrors.score(at, logChance(sales, soldOut, mean, widened));
    });
  }
}
