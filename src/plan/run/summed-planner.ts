import { dateOf, periodOf } from '../../forecast/calendar.js';
import type { Forecast } from '../../model/forecast.js';
import type { ShopRecord } from '../../forecast/records.js';
import type { ShopFit } from '../../forecast/shop-fit.js';
import type { Terms } from '../terms.js';
import type { Progress } from '../plan.js';
import { Planner } from './planner.js';
import { totalOf } from '../../model/forecast.js';

/** The periods after the arrival in which leftovers are expected to sell. */
const LATER_PERIODS = 2;

/** The terms of a week or a month, as they would be by the day. */
function dailyTerms(terms: Terms, days: number): Terms {
  const { costs, leadTime, shelfLife, orderPeriods } = terms;
  return {
    ...terms,
    costs: { ...costs, holding: costs.holding / days },
    leadTime: leadTime * days,
    shelfLife: shelfLife && shelfLife * days,
    orderPeriods: { every: days * (orderPeriods?.every ?? 1), on: [1] },
  };
}

/**
 * Plans by the week or the month from a fit to daily sales. A sell-out on one evening then hides
 * only the rest of that day, and not an unknown part of the whole week.
 */
export class SummedPlanner extends Planner {
  private readonly daily: Planner;
  /** By period, its first day in the daily record. */
  private readonly firstDays: number[] = [];

  constructor(
    record: ShopRecord,
    days: ShopRecord,
    private readonly periodTerms: readonly Terms[],
    progress?: Progress,
  ) {
    super(record, periodTerms, progress);
    const length = record.frequency === 'week' ? 7 : 30;
    const terms = periodTerms.map((own) => dailyTerms(own, length));
    this.daily = new Planner(days, terms, progress);
  }

  override get fit(): ShopFit {
    return this.daily.fit;
  }

  override forecast(item: number, length = 0): Forecast {
    const { leadTime, orderPeriods } = this.periodTerms[item];
    const periods = Math.max(length, leadTime + (orderPeriods?.every ?? 1) - 1 + LATER_PERIODS);
    const start = (ahead: number): number =>
      this.firstDay(this.record.known + ahead) - this.daily.record.known;
    const daily = this.daily.forecast(item, start(periods));
    const totals = Array.from({ length: periods }, (_, ahead) =>
      totalOf(daily, start(ahead), start(ahead + 1) - start(ahead)),
    );
    return {
      ...daily,
      means: totals.map(({ mean }) => mean),
      variances: totals.map(({ variance }) => variance),
    };
  }

  private firstDay(period: number): number {
    return (this.firstDays[period] ??= periodOf(this.daily.record, dateOf(this.record, period)));
  }
}
