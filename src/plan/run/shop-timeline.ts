import { dateOf, periodOf } from '../../forecast/calendar.js';
import type { ShopHistory } from '../../forecast/foreknowledge.js';
import { ShopRecord, tellsDemand } from '../../forecast/records.js';
import type { PlannedShop, Progress } from '../plan.js';
import { Planner } from './planner.js';
import { SummedPlanner } from './summed-planner.js';

/** Fractional sales leave stock such as 1e-16, which is an empty shelf. */
const CRUMB = 1e-9;

/** A history's sales as demand to replay, and the record that an agent's own stock makes of them. */
class Replay {
  readonly record: ShopRecord;
  private readonly truth: ShopRecord;
  /** By item, the periods with a buyer's figure. They are not fitted, but their sales were real. */
  private readonly stated: ReadonlySet<number>[];

  constructor(
    private readonly history: ShopHistory,
    known: number,
    length: number,
  ) {
    const end = history.dates.length;
    this.record = new ShopRecord(history, Math.min(known, end), Math.max(length, end));
    this.truth = known < end ? new ShopRecord(history) : this.record;
    this.stated = history.items.map((_, item) => {
      const entries = known < end ? this.truth.foreknowledge.entriesFor(item) : [];
      return new Set(entries.flatMap(({ period, demand }) => (demand === undefined ? [] : period)));
    });
    while (this.record.known < known) this.endPeriod();
  }

  /** Null where the file tells nothing of demand. */
  demand(item: number, period: number): number | null {
    const series = this.truth.series[item];
    const tells =
      tellsDemand(series, period) || (this.stated[item].has(period) && series.sales[period] >= 0);
    return tells ? series.sales[period] : null;
  }

  /** Takes the period's sales off the shelves, by item. Past the history nothing is recorded. */
  endPeriod(shelves: number[] = []): void {
    const { record, history } = this;
    const period = record.known;
    if (period >= history.dates.length) return record.append(record.staysClosed(period));
    const seen = this.truth.series.map((series, item) => {
      const demand = this.demand(item, period);
      if (demand === null) {
        return { sales: series.sales[period], soldOut: series.soldOut[period] === 1 };
      }
      const sales = Math.min(demand, shelves[item]);
      shelves[item] -= sales;
      return { sales, soldOut: shelves[item] < CRUMB };
    });
    record.append(history.closed[period], seen);
  }
}

/**
 * A shop's history, revealed one period at a time from `first` on. The planner learns only the
 * sales that the stock allowed. Where periods are sums of days, it learns them day by day.
 */
export class ShopTimeline {
  readonly planner: Planner;
  private readonly periods: Replay;
  private readonly days: Replay | undefined;
  /** The days of the coming period. */
  private coming: [first: number, end: number] = [0, 0];

  constructor(
    private readonly shop: PlannedShop,
    first: number,
    length: number,
    progress?: Progress,
  ) {
    const { history, days, plans } = shop;
    const terms = plans.map((plan) => plan.usualTerms ?? plan.terms);
    this.periods = new Replay(history, first, first + length);
    this.days = days && new Replay(days, this.firstDay(first), this.firstDay(first + length));
    const { record } = this.periods;
    this.planner = this.days
      ? new SummedPlanner(record, this.days.record, terms, progress)
      : new Planner(record, terms, progress);
    this.coming = [this.firstDay(first), this.firstDay(first + 1)];
  }

  /** The recorded demand of the coming period. Null where the file tells nothing of it. */
  demand(item: number): number | null {
    const source = this.days ?? this.periods;
    let total: number | null = null;
    for (let day = this.coming[0]; day < this.coming[1]; day++) {
      const demand = source.demand(item, day);
      if (demand !== null) total = (total ?? 0) + demand;
    }
    return total;
  }

  /** `levels` holds each item's stock when the period's demand came. */
  endPeriod(levels: readonly number[]): void {
    const { periods, days } = this;
    const shelves = [...levels];
    while (days && days.record.known < this.coming[1]) days.endPeriod(shelves);
    periods.endPeriod([...levels]);
    this.coming = [this.coming[1], this.firstDay(periods.record.known + 1)];
  }

  /** Where the periods are not sums of days, each is its own one day. */
  private firstDay(period: number): number {
    const { history, days } = this.shop;
    return days ? periodOf(days, dateOf(history, period)) : period;
  }
}
