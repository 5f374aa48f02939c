import { dateOf, periodOf } from '../../forecast/calendar.js';
import { tracesOf, type Traces } from '../../forecast/trace.js';
import { forecastWarnings } from '../../forecast/warnings.js';
import { loadAgent } from '../agents.js';
import { describeOrder, outlookPeriods } from './item-order.js';
import type { PoolTask, Progress } from '../plan.js';
import type { BelowMinimum, ItemOrder, PlannedOrder } from '../results.js';
import { ShopRun, type Turn } from '../run/shop-run.js';
import { ShopTimeline } from '../run/shop-timeline.js';

export interface OrderTask extends PoolTask {
  /** The periods for which to list the expected orders, this one included. */
  readonly plan?: number;
  readonly traced?: boolean;
  readonly editable?: boolean;
}

export interface PoolOrders {
  readonly items: ItemOrder[];
  /** By supplier. */
  readonly belowMinimum: Map<string, BelowMinimum>;
  /** The items that sell, but too slowly for their service level ever to stock them. */
  readonly neverStocked: string[];
  readonly warnings: string[];
  readonly traces?: Traces;
}

/** Orders are previewed for so many days, the order date included. */
export const WEEK = 7;

/** Goes on from the first orders, with each period's demand just as expected. */
function planOrders(
  run: ShopRun,
  timeline: ShopTimeline,
  firstTurns: readonly Turn[],
  periods: number,
): PlannedOrder[][] {
  const { record } = timeline.planner;
  const plans = firstTurns.map((): PlannedOrder[] => []);
  for (let turns = firstTurns, left = periods; ; turns = run.ask()) {
    const date = dateOf(record, record.known);
    turns.forEach(({ situation: { maxOrder, leadTime }, order }, item) => {
      const arrival = dateOf(record, record.known + leadTime);
      if (maxOrder > 0) plans[item].push({ date, arrival, order });
    });
    if (--left === 0) return plans;
    timeline.endPeriod(run.place(turns).map(({ level }) => level));
  }
}

/** The coming orders: the first period of a backtest that starts where the history ends. */
export async function orderPool(task: OrderTask, progress?: Progress): Promise<PoolOrders> {
  const { history, days, plans, first, plan, editable } = task;
  const agent = await loadAgent(task.agent, task.pool);
  const week = history.frequency === 'day' ? WEEK : 1;
  const timeline = new ShopTimeline(task, first, Math.max(plan ?? 1, week), progress);
  const { planner } = timeline;
  // The furthest forecast comes first, so that the shop is fitted only once.
  planner.forecast(
    0,
    plans.reduce((most, own) => Math.max(most, outlookPeriods(own, planner)), 0),
  );
  const run = new ShopRun(agent, planner, plans, (item) => planner.forecast(item).means[0]);
  const turns = run.ask();
  const described = turns.map((turn, item) =>
    describeOrder({
      agent,
      planner,
      item,
      plan: plans[item],
      turn,
      editable,
      commitments: run.commitments[item],
    }),
  );
  const items = described.map(({ order }) => order);

  const { fit } = planner;
  const lastDay = items.reduce(
    (last, { lastsUntil }) => (lastsUntil > last ? lastsUntil : last),
    '',
  );
  const ahead = periodOf(fit.record, lastDay) + 1 - fit.record.known;
  const orders = {
    belowMinimum: new Map(run.belowMinimum),
    neverStocked: described.flatMap(({ order, neverStocked }) => (neverStocked ? order.item : [])),
    warnings: forecastWarnings(fit.record, ahead),
    traces: task.traced ? tracesOf(fit, (days ?? history).dates.length) : undefined,
  };
  const weekEnd = dateOf(history, first + week);
  // An item without order days or a cycle is due every day, and needs no preview.
  const fallsDue = (item: number): boolean =>
    (plans[item].usualTerms?.orderPeriods?.every ?? 1) > 1 &&
    !items[item].discontinued &&
    items[item].nextOrderDate < weekEnd;
  const periods = Math.max(plan ?? 1, items.some((_, item) => fallsDue(item)) ? week : 1);
  if (plan === undefined && periods === 1) return { ...orders, items };
  const planned = planOrders(run, timeline, turns, periods);
  const [today, planEnd] = [0, plan ?? 0].map((wait) => dateOf(history, first + wait));
  const withPlans = items.map((order, item) => ({
    ...order,
    upcoming: planned[item].filter(({ date }) => fallsDue(item) && date > today && date < weekEnd),
    ...(plan !== undefined && { plan: planned[item].filter(({ date }) => date < planEnd) }),
  }));
  return { ...orders, items: withPlans };
}
