import { RESTING } from './effects/baseline.js';
import { Blend } from './blend.js';
import { EFFECT_ERRORS, type FilterSettings } from './filters/families.js';
import { ItemFilter } from './filters/item-filter.js';
import type { ItemObservation } from './filters/observation.js';
import { logChance } from './negative-binomial.js';
import { tellsDemand, type Series, type ShopRecord } from './records.js';
import { LEAST_ZEROS, presentSilence } from './silences.js';

/** An item is taken as discontinued after so many open periods without a record. */
const UNRECORDED = { day: 28, week: 6, month: 3 };
/** The same after so many periods of empty shelves, or of a silence that chance cannot explain. */
const UNSOLD = { day: 182, week: 26, month: 6 };
/** At most so many periods before a first sale count as periods without one. */
const BEFORE_LAUNCH = { day: 91, week: 26, month: 12 };
/** An item is clearly new if an old one would have had its sales so close together this seldom. */
const CLEARLY_NEW = 0.02;
/** The variance of the log of demand around the buyer's expected demand. */
const EXPECTATION_VARIANCE = 0.15;
/** No effects make the variance of the log of demand grow by more than this. */
const MOST_EFFECT_VARIANCE = 1;
/** Periods with less unusualness than this say too little of the effects' error to be worth scoring. */
const SLIGHT = 0.1;
const MOST_UNUSUAL = 2;
/** The share of its demand that a resting weekday keeps, so that a little stock can show its return. */
const TRIAL_SHARE = 0.01;

/** What the fit of effects found for one item, by period. */
export interface ItemEffects {
  readonly factors: Float32Array;
  readonly weekdays: Float32Array;
  readonly slopeVariances: Float32Array | undefined;
  readonly offSeason: Uint8Array | undefined;
}

/** One item's life in a shop's fit: before its first sale, on sale, out of season, or gone. */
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
  private readonly series: Series;
  private readonly closures: ReadonlyMap<number, number>;
  /** The period of the first sale, the periods without one before it, and the sales since. */
  private launch = -1;
  private zerosBefore = 0;
  private soldPeriods = 0;
  /** Open periods in season since the last record, the last sale, and the last stock on the shelf. */
  private unrecorded = 0;
  private unsold = 0;
  private unstocked = 0;
  /** By weekday, the weeks in a row in which a busy item sold on other days, and not on this one. */
  private readonly idleWeeks = [0, 0, 0, 0, 0, 0, 0];
  private gone = false;
  /** The item has sold at a time of year at which it used not to, and has not stopped since. */
  private outOfItsSeason = false;

  constructor(
    private readonly record: ShopRecord,
    item: number,
    readonly grain: number,
    readonly effects: ItemEffects,
    private readonly settings: FilterSettings,
  ) {
    const { foreknowledge } = record;
    this.effectErrors = new Blend(settings.effectErrorPrior, settings.memory);
    this.series = record.series[item];
    this.closures = foreknowledge.closures(item);
    for (const { period, demand } of foreknowledge.entriesFor(item)) {
      if (demand !== undefined) this.stated.set(period, demand);
    }
    const expected = foreknowledge.expectedDemand(item);
    if (expected) this.filter = new ItemFilter(settings, expected / grain, EXPECTATION_VARIANCE);
  }

  get discontinued(): boolean {
    return this.gone || this.unrecorded >= UNRECORDED[this.record.frequency];
  }

  /** In an outage, the chance that the item sells again at once. It falls as the outage goes on. */
  get chanceOnSale(): number {
    return 1 / Math.max(1, this.filter?.outage ?? 0);
  }

  isOffSeason(period: number): boolean {
    return this.effects.offSeason?.[period] === 1 && !this.outOfItsSeason;
  }

  /** Demand as a multiple of the level, in a period in which the shop is open at all. */
  factor(period: number): number {
    const open = this.closures.size === 0 ? 1 : 1 - (this.closures.get(period) ?? 0);
    const share = this.idleWeeks[period % 7] >= LEAST_ZEROS ? TRIAL_SHARE : open;
    return this.isOffSeason(period) ? 0 : share * this.effects.factors[period];
  }

  /** Whether the item is not on sale on this weekday, as a rule or of late. */
  private rests(period: number): boolean {
    return this.effects.weekdays[period] < RESTING || this.idleWeeks[period % 7] >= LEAST_ZEROS;
  }

  /** How far a period's effects are from an ordinary one's, weekdays apart. */
  private unusualness(period: number): number {
    const { factors, weekdays } = this.effects;
    return factors[period] === weekdays[period]
      ? 0
      : Math.min(MOST_UNUSUAL, Math.abs(Math.log(factors[period] / weekdays[period])));
  }

  /** The variance of the log of a period's factor, given the error for each unit of unusualness. */
  effectVariance(period: number, error?: number): number {
    const unusualness = this.unusualness(period);
    const fromSlopes = this.effects.slopeVariances?.[period] ?? 0;
    if (unusualness === 0) return Math.min(MOST_EFFECT_VARIANCE, fromSlopes);
    return Math.min(
      MOST_EFFECT_VARIANCE,
      fromSlopes + unusualness * (error ?? this.effectErrors.average(EFFECT_ERRORS)),
    );
  }

  /** Learns from the observation how far the effects can be trusted. */
  scoreEffectErrors(period: number): void {
    const { filter, effectErrors, observation } = this;
    if (!filter || this.unusualness(period) < SLIGHT) return;
    const { sales, soldOut, mean } = observation;
    EFFECT_ERRORS.forEach((error, at) => {
      const variance = filter.noise.varianceAt(
        mean,
        filter.relative + this.effectVariance(period, error),
      );
      effectErrors.score(at, logChance(sales, soldOut, mean, variance));
    });
    effectErrors.settle();
  }

  /**
   * Takes in an open period's observation, and says whether it taught the filter. `anyRecord` is
   * whether the file has the period at all.
   */
  observe(period: number, anyRecord: boolean): boolean {
    const { series, observation } = this;
    const sold = series.sales[period] > 0;
    const told = tellsDemand(series, period);
    if (this.launch < 0) {
      if (sold && told) this.start(period, observation);
      return false;
    }
    this.followSilence(period, sold, anyRecord);
    const rested = this.rests(period);
    if (sold) this.idleWeeks[period % 7] = 0;
    if (!told || observation.mean === 0 || rested) return false;
    if (sold && this.zerosBefore > 0 && this.isClearlyNew(period)) {
      this.zerosBefore = 0;
      this.replay(this.launch, period);
      return false;
    }
    const verdict = this.filter!.observe(observation);
    if (verdict === 'bulk' || verdict === 'lump') this.bulkPeriods.push(period);
    const soldThisWeek = this.record.frequency === 'day' && this.unsold < 7;
    if (verdict === 'outage' && soldThisWeek) this.idleWeeks[period % 7]++;
    return verdict !== 'bulk' && verdict !== 'outage';
  }

  private followSilence(period: number, sold: boolean, anyRecord: boolean): void {
    const { series, filter } = this;
    const offSeason = this.effects.offSeason?.[period] === 1;
    if (sold) this.outOfItsSeason = offSeason;
    else if (this.outOfItsSeason)
      this.outOfItsSeason =
        offSeason && filter!.outage < 2 && this.unsold < UNRECORDED[this.record.frequency];
    if (sold || this.isOffSeason(period)) {
      this.unrecorded = this.unsold = this.unstocked = 0;
      this.gone = false;
      if (!sold) filter!.outage = 0;
      return;
    }
    const recorded = series.sales[period] === 0 || series.soldOut[period] === 1;
    this.unrecorded = recorded ? 0 : this.unrecorded + Number(anyRecord);
    this.unstocked = series.soldOut[period] ? this.unstocked + 1 : 0;
    const long = UNSOLD[this.record.frequency];
    this.gone ||=
      this.unstocked >= long ||
      (++this.unsold % long === 0 && presentSilence(series, period + 1) > 0);
    // An empty shelf cannot show that an outage is over, so after a while it is worth another try.
    if (series.soldOut[period] && this.unstocked % 2 === 0 && filter!.outage > 0) filter!.outage--;
  }

  /** The periods before a first sale are evidence too, until the item proves to be new. */
  private start(period: number, observation: ItemObservation): void {
    this.launch = period;
    this.soldPeriods = 1;
    if (this.filter) return void this.filter.observe(observation);
    const first = Math.max(0, period - BEFORE_LAUNCH[this.record.frequency]);
    for (let past = first; past < period; past++)
      this.zerosBefore += Number(this.soldNothing(past));
    this.replay(first, period);
  }

  private soldNothing(period: number): boolean {
    const { series, record } = this;
    if (series.ignored[period] || series.soldOut[period] || this.isOffSeason(period)) return false;
    return series.sales[period] === 0 || (record.transactions && period < this.launch);
  }

  private isClearlyNew(period: number): boolean {
    const since = period - this.launch;
    return (since / (since + this.zerosBefore)) ** this.soldPeriods++ < CLEARLY_NEW;
  }

  /** Starts the filter again, on the periods from `first` to `last`. */
  private replay(first: number, last: number): void {
    const { series, grain } = this;
    const periods = Array.from({ length: last - first + 1 }, (_, at) => first + at).filter(
      (period) => tellsDemand(series, period) || this.soldNothing(period),
    );
    const salesIn = (period: number): number => (series.sales[period] || 0) / grain;
    let [sales, factors] = [0.5, 0];
    for (const period of periods) {
      sales += salesIn(period);
      factors += this.effects.factors[period];
    }
    const filter = (this.filter = new ItemFilter(this.settings, sales / factors));
    filter.noise.addSale(salesIn(this.launch));
    for (const period of periods) {
      const factor = this.effects.factors[period];
      const mean = filter.mean * factor;
      const variance = filter.noise.varianceAt(mean, filter.relative);
      const soldOut = series.soldOut[period] === 1;
      filter.learn({
        sales: salesIn(period),
        soldOut,
        factor,
        effectVariance: 0,
        lift: 1,
        mean,
        variance,
      });
      if (period < last) filter.advance();
    }
  }
}
