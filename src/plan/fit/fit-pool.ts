import { assess, effectsOf, fitRecord, type Assessment } from '../../forecast/assessment.js';
import { periodOf } from '../../forecast/calendar.js';
import type { ShopHistory } from '../../forecast/foreknowledge.js';
import { demandBehind } from '../../forecast/hidden-demand.js';
import { ShopRecord } from '../../forecast/records.js';
import type { ShopFit } from '../../forecast/shop-fit.js';
import { ratio, sum } from '../../model/arithmetic.js';
import type { ScenarioInput } from '../../model/scenario.js';
import { fittedScenario } from './fitted-scenario.js';
import type { PlannedShop, Progress } from '../plan.js';

/** Its plans are empty unless scenarios are wanted. */
export interface FitTask extends PlannedShop {
  readonly horizon: number;
}

/** The weekly or monthly sums, with the demand that a fit by the day finds behind each sell-out. */
function withLostDemand(history: ShopHistory, days: ShopHistory, fit: ShopFit): ShopHistory {
  const periods = days.dates.map((date) => periodOf(history, date));
  const items = history.items.map((own, item) => {
    const sales = own.sales.slice();
    demandBehind(fit, item).forEach((demand, day) => {
      const lost = demand - (fit.record.series[item].sales[day] || 0);
      if (lost > 0) sales[periods[day] - own.start] += lost;
    });
    // Counts stay counts, so that the sums are not taken for weights.
    const counted = own.sales.every((units) => !(units % 1));
    return {
      ...own,
      sales: counted ? sales.map(Math.round) : sales,
      soldOut: own.soldOut.map(() => 0),
    };
  });
  return { ...history, items };
}

/** Puts back what was sold, and what was lost, in an assessment of the completed sums. */
function withSales(assessment: Assessment, history: ShopHistory, demand: ShopHistory): Assessment {
  const total = ({ items }: ShopHistory, item: number): number =>
    sum(items[item].sales.filter((units) => units > 0));
  const items = assessment.items.map((own, item) => {
    const lostDemand = total(demand, item) - total(history, item);
    const lostShare = ratio(lostDemand, total(demand, item));
    const meanSales = own.meanDemand * (1 - (lostShare ?? 0));
    return { ...own, meanSales, soldOut: sum(history.items[item].soldOut), lostDemand, lostShare };
  });
  const lostDemand = sum(items.map((item) => item.lostDemand));
  const lostShare = ratio(lostDemand, sum(items.map((_, item) => total(demand, item))));
  return { ...assessment, items, lostDemand, lostShare };
}

export function fitPool(
  { history, days, plans, horizon }: FitTask,
  progress?: Progress,
): { assessment: Assessment; scenarios: ScenarioInput[] } {
  const daily = days && fitRecord(new ShopRecord(days), days.dates.length, 0, progress);
  const demand = daily ? withLostDemand(history, days, daily) : history;
  const { assessment, fit } = assess(demand, horizon, progress);
  return {
    assessment: daily
      ? { ...withSales(assessment, history, demand), effects: effectsOf(daily) }
      : assessment,
    scenarios: plans.map((plan, item) =>
      fittedScenario(fit, item, { ...plan, terms: plan.usualTerms ?? plan.terms }, horizon),
    ),
  };
}
