import 'reflect-metadata';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { inject, injectable } from 'inversify';
import { ITEM_CONTEXT } from '../../agents/tokens.js';
import { sum } from '../../model/arithmetic.js';
import type { Situation } from '../../model/situation.js';
import { tellsDemand } from '../../forecast/records.js';
import type { Agent } from '../../agents/contract.js';
import type { Desk } from './desk.js';
import { thresholdOf } from './terms.js';
import { weekFactor } from './week-factors.js';

/** The weeks in the VN2 benchmark's level, and those that it covers beyond the lead time. */
const LEVEL_WEEKS = 13;
const COVER_WEEKS = 2;
/** The periods in any other average. */
const WINDOW = 8;

/** The spreadsheet baseline on a sales file. It takes sales for demand. */
@injectable()
export class SalesAverageAgent implements Agent {
  static readonly options = {};

  constructor(@inject(ITEM_CONTEXT) private readonly desk: Desk) {}

  order(situation: Situation): number {
    const { stock, onOrder, leadTime } = situation;
    if (this.desk.record.frequency !== 'week' || leadTime === 0)
      return this.withSafetyStock(situation);
    return Math.max(0, Math.round(this.seasonalCover(leadTime) - stock - sum(onOrder)));
  }

  /** The benchmark of the VN2 competition: the level out of season, times the coming factors. */
  private seasonalCover(leadTime: number): number {
    const { record, item } = this.desk;
    const { sales, soldOut } = record.series[item];
    const levels: number[] = [];
    for (let period = Math.max(0, record.known - LEVEL_WEEKS); period < record.known; period++) {
      const level = sales[period] / weekFactor(record, period);
      if (!soldOut[period] && Number.isFinite(level)) levels.push(level);
    }
    const coming = Array.from({ length: leadTime + COVER_WEEKS }, (_, ahead) =>
      weekFactor(record, record.known + ahead),
    );
    return levels.length > 0 ? (sum(levels) / levels.length) * sum(coming) : 0;
  }

  /** The textbook rule: mean sales up to the period of arrival, plus z standard deviations. */
  private withSafetyStock({ stock, onOrder, leadTime }: Situation): number {
    const { terms, record } = this.desk;
    const threshold = thresholdOf(terms);
    if (threshold === 0 || record.staysClosed(record.known + leadTime)) return 0;
    // What lasts one period is gone by the time of arrival, and needs no cover until then.
    const alone = terms.shelfLife === 1 && leadTime > 0;
    let level = 0;
    let variance = 0;
    for (let ahead = alone ? leadTime : 0; ahead <= leadTime; ahead++) {
      const sales = this.recentSales(record.known + ahead);
      if (sales.length === 0) continue;
      const mean = sum(sales) / sales.length;
      level += mean;
      variance += sum(sales.map((units) => (units - mean) ** 2)) / Math.max(1, sales.length - 1);
    }
    level += normalQuantile(threshold, 0, 1) * Math.sqrt(variance);
    return Math.max(0, Math.ceil(level - (alone ? 0 : stock + sum(onOrder)) - 1e-9));
  }

  /** The last sales on record. For daily data, those of the period's weekday. */
  private recentSales(period: number): number[] {
    const { record, item } = this.desk;
    if (record.staysClosed(period)) return [];
    const series = record.series[item];
    const stride = record.frequency === 'day' && record.known >= 7 ? 7 : 1;
    const sales: number[] = [];
    for (let past = period - stride; past >= 0 && sales.length < WINDOW; past -= stride) {
      if (past < record.known && tellsDemand(series, past)) sales.push(series.sales[past]);
    }
    return sales;
  }
}
