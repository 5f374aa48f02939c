import { RECENT } from '../calendar.js';
import { SILENCE } from '../constants.js';
import type { ItemObservation } from '../filters/observation.js';
import { logChance } from '../negative-binomial.js';
import { tellsDemand, type Series, type ShopRecord } from '../records.js';
import { presentSilence, runsOf, SEASON_OVER } from './runs.js';

/** Why an item sold nothing in a period, or that it did sell. */
export type Reason =
  | 'sold'
  | 'closed'
  | 'sold out'
  | 'unrecorded'
  | 'not launched'
  | 'off season'
  | 'resting'
  | 'outage'
  | 'gone'
  | 'quiet';

/** Whether a forecast makes a period without a sale too unlikely to be chance. */
export function isOutage(sales: number, mean: number, variance: number): boolean {
  const { outage } = SILENCE;
  return sales === 0 && mean > outage && logChance(0, false, mean, variance) < -outage;
}

/**
 * The one place that decides why an item sold nothing, and whether it will be on sale. Only a
 * `quiet` period is evidence of low demand. `closures.ts` and `runs.ts` gather what it goes by.
 */
export class Silence {
  /** With hindsight, by past period: 1 in a run without sales that is too long to be chance. */
  readonly offSale: Uint8Array;
  /** The period of the first sale, or -1. */
  launch = -1;
  /** The periods in a row in which a busy item sold nothing. */
  outage = 0;
  private readonly series: Series;
  private readonly closures: ReadonlyMap<number, number>;
  private readonly offSeason: Uint8Array | undefined;
  /** The periods before the launch that count as quiet, and the periods with a sale since. */
  private quietBefore = 0;
  private soldPeriods = 0;
  /** Open periods in season since the last record, the last sale, and the last stock on the shelf. */
  private unrecorded = 0;
  private unsold = 0;
  private unstocked = 0;
  private stopped = false;
  /** By weekday, the weeks in a row in which a busy item sold on other days, and not on this one. */
  private readonly idleWeeks = [0, 0, 0, 0, 0, 0, 0];
  /** The item has sold at a time of year at which it used not to, and has not stopped since. */
  private outOfItsSeason = false;

  /** Hindsight reaches over the first `known` periods, and forecasts up to `length`. */
  constructor(
    private readonly record: ShopRecord,
    item: number,
    known: number,
    length: number,
  ) {
    this.series = record.series[item];
    this.closures = record.foreknowledge.closures(item);
    const runs = runsOf(record, this.series, known, length);
    [this.offSale, this.offSeason] = [runs.offSale, runs.offSeason];
  }

  get gone(): boolean {
    return this.stopped || this.unrecorded >= SILENCE.unrecorded[this.record.frequency];
  }

  /** In an outage, the chance that the item sells again at once. It falls as the outage goes on. */
  get chanceOnSale(): number {
    return 1 / Math.max(1, this.outage);
  }

  /** The share of its demand that the item is on sale for, in a period in which the shop opens. */
  shareOnSale(period: number): number {
    if (this.isOffSeason(period)) return 0;
    if (this.idleWeeks[period % 7] >= SILENCE.leastZeros) return SILENCE.trialShare;
    return this.closures.size === 0 ? 1 : 1 - (this.closures.get(period) ?? 0);
  }

  /** The periods before this one for which a busy item has not sold, or 0. */
  silentPeriods(period: number): number {
    // A season that has only just opened has not had the time to stop.
    const lately = [0, 1, Math.ceil(RECENT[this.record.frequency] / 4)];
    if (lately.some((ago) => this.isOffSeason(period - ago))) return 0;
    return presentSilence(this.series, period);
  }

  /** Takes in the next open period. `weekday` is the factor of its day of the week. */
  explain(period: number, { sales, mean, variance }: ItemObservation, weekday: number): Reason {
    const { series, idleWeeks } = this;
    const [sold, told] = [sales > 0, tellsDemand(series, period)];
    if (this.launch < 0) {
      if (!sold || !told) return 'not launched';
      [this.launch, this.soldPeriods] = [period, 1];
      return 'sold';
    }
    const rests = weekday < SILENCE.resting || idleWeeks[period % 7] >= SILENCE.leastZeros;
    if (sold) idleWeeks[period % 7] = 0;
    this.count(period, sold);
    if (series.ignored[period]) return 'closed';
    if (!told) return series.soldOut[period] ? 'sold out' : 'unrecorded';
    if (mean === 0) return 'off season';
    if (rests) return 'resting';
    const stillOut =
      !sold && this.outage > 0 && logChance(0, false, mean, variance) < -SILENCE.stillOut;
    this.outage = stillOut || isOutage(sales, mean, variance) ? this.outage + 1 : 0;
    if (this.outage === 0) return sold ? 'sold' : this.gone ? 'gone' : 'quiet';
    if (this.record.frequency === 'day' && this.unsold < 7) idleWeeks[period % 7]++;
    return 'outage';
  }

  /** The periods up to the launch that tell of demand. They count until the item proves to be new. */
  periodsToLaunch(): number[] {
    const { series, record, launch } = this;
    const periods: number[] = [];
    const first = Math.max(0, launch - SILENCE.beforeLaunch[record.frequency]);
    for (let past = first; past < launch; past++) {
      if (series.ignored[past] || series.soldOut[past] || this.isOffSeason(past)) continue;
      if (series.sales[past] === 0 || record.transactions) periods.push(past);
    }
    this.quietBefore = periods.length;
    return [...periods, launch];
  }

  /** Counts a further sale. True once an old item would hardly have sold so often in so short a time. */
  provesNew(period: number): boolean {
    if (this.quietBefore === 0) return false;
    const since = period - this.launch;
    if ((since / (since + this.quietBefore)) ** this.soldPeriods++ >= SILENCE.clearlyNew)
      return false;
    this.quietBefore = 0;
    return true;
  }

  isOffSeason(period: number): boolean {
    const season = this.offSeason?.[period];
    return season === SEASON_OVER || (season === 1 && !this.outOfItsSeason);
  }

  /** Follows how long the item has been without a sale, a record or stock. */
  private count(period: number, sold: boolean): void {
    const { series, record } = this;
    const { frequency } = record;
    this.outOfItsSeason =
      this.offSeason?.[period] === 1 &&
      (sold || (this.outOfItsSeason && this.outage < 2 && this.unsold < RECENT[frequency]));
    if (sold || this.isOffSeason(period)) {
      this.unrecorded = this.unsold = this.unstocked = 0;
      this.stopped = false;
      if (!sold) this.outage = 0;
      return;
    }
    const recorded = series.sales[period] === 0 || series.soldOut[period] === 1;
    this.unrecorded = recorded ? 0 : this.unrecorded + Number(record.listed[period]);
    this.unstocked = series.soldOut[period] ? this.unstocked + 1 : 0;
    const long = SILENCE.unsold[frequency];
    this.stopped ||=
      this.unstocked >= long ||
      (++this.unsold % long === 0 && presentSilence(series, period + 1) > 0);
    // An empty shelf cannot show that an outage is over, so after a while it is worth another try.
    if (series.soldOut[period] && this.unstocked % 2 === 0 && this.outage > 0) this.outage--;
  }
}
