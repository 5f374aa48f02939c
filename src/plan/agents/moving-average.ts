import 'reflect-metadata';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { inject, injectable } from 'inversify';
import type { Agent } from '../../agents/contract.js';
import { ITEM_CONTEXT } from '../../agents/tokens.js';
import { sum } from '../../model/arithmetic.js';
import { overageCost } from '../../model/costs.js';
import { periodsToCover } from '../../model/projected-stock.js';
import type { Situation } from '../../model/situation.js';
import { recentTotal } from '../recent-sales.js';
import type { ItemContext } from './item-context.js';
import { thresholdOf } from '../terms.js';
import { weekFactor } from './week-factors.js';

/** The weeks in the VN2 benchmark's level, and the week that it adds for safety. */
const LEVEL_WEEKS = 13;
const SAFETY_WEEKS = 1;

/** The z at which a standard normal variable is expected to exceed z by `loss`. */
function safetyFactorFor(loss: number): number {
  let [least, most] = [0, 1];
  for (let step = 0; step < 20; step++) {
    const chance = (least + most) / 2;
    const z = normalQuantile(chance, 0, 1);
    const density = Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI);
    if (density - z * (1 - chance) > loss) least = chance;
    else most = chance;
  }
  return normalQuantile((least + most) / 2, 0, 1);
}

/** The spreadsheet baseline on a sales file. It takes sales for demand. */
@injectable()
export class SalesAverageAgent implements Agent {
  static readonly forecaster = null;
  static readonly options = {};

  constructor(@inject(ITEM_CONTEXT) private readonly context: ItemContext) {}

  order(situation: Situation): number {
    const { stock, onOrder, leadTime, maxOrder, booked = 0 } = situation;
    if (maxOrder === 0) return 0;
    if (this.context.record.frequency !== 'week' || leadTime === 0) {
      return this.withSafetyStock(situation);
    }
    const level = this.seasonalDemand(leadTime + periodsToCover(situation) + SAFETY_WEEKS);
    const step = Math.min(1, this.context.terms.packSize);
    return Math.max(0, step * Math.round((level + booked - stock - sum(onOrder)) / step));
  }

  /** The benchmark of the VN2 competition: the level out of season, times the coming factors. */
  private seasonalDemand(weeks: number): number {
    const { record, item } = this.context;
    const { sales, soldOut, ignored } = record.series[item];
    const levels: number[] = [];
    for (let period = Math.max(0, record.known - LEVEL_WEEKS); period < record.known; period++) {
      const level = sales[period] / weekFactor(record, period);
      if (!soldOut[period] && !ignored[period] && Number.isFinite(level)) levels.push(level);
    }
    const coming = Array.from({ length: weeks }, (_, ahead) =>
      weekFactor(record, record.known + ahead),
    );
    return levels.length > 0 ? (sum(levels) / levels.length) * sum(coming) : 0;
  }

  /** The textbook rule: mean sales until the next order can arrive, plus z standard deviations. */
  private withSafetyStock(situation: Situation): number {
    const { stock, onOrder, leadTime, booked = 0 } = situation;
    const { terms, record, item } = this.context;
    const { costs, shelfLife, fillRate } = terms;
    const periods = periodsToCover(situation);
    const arrival = record.known + leadTime;
    const overage = overageCost(costs, shelfLife) + costs.holding * (periods - 1);
    const threshold = thresholdOf(terms, overage);
    if (threshold === 0 || (periods === 1 && record.isClosedFor(item, arrival))) return 0;
    // What lasts one period is gone by the time of arrival, and needs no cover until then.
    const alone = shelfLife === 1 && leadTime > 0;
    const first = alone ? arrival : record.known;
    const { mean, variance } = recentTotal(record, item, first, arrival + periods - first);
    const deviation = Math.sqrt(variance);
    const z =
      fillRate !== undefined && deviation > 0
        ? safetyFactorFor(
            ((1 - fillRate) * recentTotal(record, item, arrival, periods).mean) / deviation,
          )
        : normalQuantile(threshold, 0, 1);
    return Math.max(0, mean + booked + z * deviation - (alone ? 0 : stock + sum(onOrder)));
  }
}
