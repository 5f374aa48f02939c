import { sum } from '../model/arithmetic.js';
import { AutoAgent } from './agents/auto.js';
import { thresholdOf, type Terms } from './agents/terms.js';
import { autoThreshold } from './agents/threshold.js';
import { likelyRange } from '../forecast/belief.js';
import { dateOf } from '../forecast/calendar.js';
import { evidenceIn, ShopRecord } from '../forecast/records.js';
import type { ShopFit } from '../forecast/shop-fit.js';
import type { SalesHistory } from '../sales/history.js';
import { backtest } from './backtest.js';
import type { DataAgent, ItemPlan, Progress } from './plan.js';
import { Planner } from './planner.js';
import type { Backtest, Caution, ItemOrder, Recommendation } from './results.js';
import { ShopRun } from './shop-run.js';

export interface RecommendRequest {
  readonly history: SalesHistory;
  /** By item, with the stock just before the order. */
  readonly plans: readonly ItemPlan[];
  readonly agent: DataAgent;
  /** The period of the order, counted from 0. Default: the next in which an order is of use. */
  readonly period?: number;
  readonly progress?: Progress;
}

function cautionOf(fit: ShopFit, item: number, terms: Terms): Caution | null {
  const { sold, exact, thin } = evidenceIn(fit.record, item);
  if (sold === 0) return 'no-sales';
  if (fit.discontinued(item)) return 'discontinued';
  if (thresholdOf(terms) === 0) return 'unprofitable';
  if (exact === 0) return 'always-sold-out';
  return thin ? 'thin' : null;
}

/** The coming orders: the first period of a backtest that starts where the history ends. */
export function recommend(request: RecommendRequest): {
  recommendation: Recommendation;
  fit: ShopFit;
} {
  const { history, plans, agent, period, progress } = request;
  const { length } = history.dates;
  const record = new ShopRecord(history, length, period ?? length + 7);
  const leadTimes = [...new Set(plans.map(({ terms }) => terms.leadTime))];
  // No line is written for a closed day, so the history would never get past it.
  const idle = (): boolean =>
    record.known < length + 6 &&
    [0, ...leadTimes].every((wait) => record.staysClosed(record.known + wait));
  while (period === undefined ? idle() : record.known < period)
    record.append(record.staysClosed(record.known));

  const planner = new Planner(
    record,
    plans.map(({ terms }) => terms),
    progress,
  );
  const run = new ShopRun(agent, planner, plans, () => [0]);
  const { fit } = planner;
  const items = plans.map(({ terms, onHand, onOrder }, item): ItemOrder => {
    const { situation, entry } = run.play(item);
    progress?.('Ordering items', item, plans.length);
    const { leadTime } = terms;
    const { means } = planner.forecast(item);
    const chosen = agent.options.threshold as number | undefined;
    return {
      item: record.series[item].item,
      order: entry.order,
      arrival: dateOf(record, record.known + leadTime),
      stock: onHand,
      onOrder: sum(onOrder),
      expectedDemand: means[leadTime],
      demandInterval: likelyRange(planner.forecast(item), leadTime),
      sellOutChance:
        means[leadTime] > 0 ? 1 - situation.belief.shortfall(situation).cumulative(entry.order) : 0,
      threshold:
        agent.agentClass === AutoAgent ? (chosen ?? autoThreshold(planner.desk(item))) : null,
      thinHistory: evidenceIn(record, item).thin,
      caution: cautionOf(fit, item, terms),
    };
  });
  const coming = Array.from(
    { length: record.known + Math.max(...leadTimes) + 1 - length },
    (_, at) => length + at,
  );
  const recommendation = {
    frequency: history.frequency,
    agent: agent.label,
    orderDate: dateOf(record, record.known),
    arrivalDate: dateOf(record, record.known + Math.min(...leadTimes)),
    closedDates: coming
      .filter((day) => record.closed[day] ?? record.staysClosed(day))
      .map((day) => dateOf(record, day)),
    items,
  };
  return { recommendation, fit };
}

/** The periods, beyond the lead time, in a short backtest. */
const RECENT = { day: 28, week: 8, month: 6 };

/** How the agent would have done of late, from no stock. Null if too little came before that. */
export function recentBacktest({
  history,
  plans,
  agent,
  progress,
}: RecommendRequest): Backtest | null {
  const wait = plans.reduce((most, { terms }) => Math.max(most, terms.leadTime), 0);
  const from = history.dates.length - RECENT[history.frequency] - wait;
  if (from < RECENT[history.frequency]) return null;
  const empty = plans.map(({ terms }) => ({ terms, onHand: 0, onOrder: [] }));
  return backtest({ history, plans: empty, from, agents: [agent], progress });
}
