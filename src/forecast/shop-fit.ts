import { WEEKS } from './calendar.js';
import { fitEffects, type Effects } from './effects/fit.js';
import { CarryOver } from './filters/carry-over.js';
import { Contest, poolPrior } from './filters/contest.js';
import { motionsFor, NOISES } from './filters/families.js';
import type { FilterSettings, Sighting } from './filters/item-filter.js';
import { noDemand, type Forecast } from './forecast.js';
import { ItemFit } from './item-fit.js';
import { logChance, tailFrom } from './negative-binomial.js';
import { tiersOf } from './pools.js';
import { grainOf, type ShopRecord } from './records.js';
import { silencesOf } from './silences.js';

/** The weeks over which a candidate's past successes fade. */
const MEMORY = 100;
/** Periods between two poolings of the candidates' weights. */
const POOLING = 8;
/** Added to an item's relative variance, so that no single large item speaks for the shop. */
const LEAST_RELATIVE = 0.05;
/** Candidates for the variance of an effect's error, as a share of the square of its log. */
const EFFECT_ERRORS = [0, 0.015, 0.04, 0.1, 0.25];
/** Periods with less unusualness than this say too little of that error to be worth scoring. */
const CLIP = 4;
const SLIGHT = 0.04;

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
  readonly carryOver: CarryOver;
  private readonly effectErrors = new Contest(
    EFFECT_ERRORS.map(() => 1),
    0.9999,
  );
  effectError = EFFECT_ERRORS[2];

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
    this.carryOver = new CarryOver(frequency, tiersOf(record, known), series.length);
  }

  discontinued(item: number): boolean {
    return this.items[item].discontinued;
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
    const { period, items } = this;
    const { series } = this.record;
    const anyRecord = series.some(({ sales }) => sales[period] >= 0);
    const surprises = new Float64Array(items.length);
    const weights = new Float64Array(items.length);
    const sighting = { sales: 0, soldOut: false, factor: 0, doubt: 0, mean: 0, variance: 0 };
    items.forEach((own, item) => {
      const { filter, grain } = own;
      const factor = (sighting.factor = own.factor(period));
      const sales = (sighting.sales = series[item].sales[period] / grain);
      const soldOut = (sighting.soldOut = series[item].soldOut[period] === 1);
      const plain = filter ? filter.mean * factor : 0;
      const mean = (sighting.mean = plain * this.carryOver.factor(item, period));
      const relative = filter?.relative ?? 0;
      sighting.doubt = own.doubt(period, this.effectError);
      const variance = (sighting.variance =
        filter?.varianceAt(mean, relative + sighting.doubt) ?? 0);
      if (!own.discontinued) {
        this.means[item][period] = mean * grain;
        this.variances[item][period] = variance * grain * grain;
      }
      if (!own.observe(period, sighting, anyRecord)) return;
      if (own.unusualness(period) > SLIGHT) this.scoreEffectErrors(own, sighting, relative);
      const demand = soldOut ? tailFrom(sales, mean, variance).mean : sales;
      const reach = CLIP * Math.sqrt(variance) + 1;
      surprises[item] = Math.max(mean - reach, Math.min(mean + reach, demand)) / plain - 1;
      weights[item] = 1 / (variance / (mean * mean) + LEAST_RELATIVE);
    });
    this.carryOver.observe(period, surprises, weights);
    this.effectErrors.settle();
    this.effectError = this.effectErrors.weights.reduce(
      (total, weight, at) => total + weight * EFFECT_ERRORS[at],
      0,
    );
  }

  private scoreEffectErrors(
    own: ItemFit,
    { sales, soldOut, mean }: Sighting,
    relative: number,
  ): void {
    if (sales === 0 && mean > 10) return;
    EFFECT_ERRORS.forEach((error, at) => {
      const variance = own.filter!.varianceAt(mean, relative + own.doubt(this.period, error));
      this.effectErrors.score(at, logChance(sales, soldOut, mean, variance));
    });
  }
}
