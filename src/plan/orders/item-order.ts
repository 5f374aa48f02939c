import { likelyRange } from '../../forecast/belief.js';
import { dateOf } from '../../forecast/calendar.js';
import { factsOf } from '../../forecast/item-facts.js';
import { sum } from '../../model/arithmetic.js';
import type { Shelf } from '../../model/belief.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Situation } from '../../model/situation.js';
import type { LoadedAgent } from '../agents.js';
import { aimOf } from '../../agents/auto/aim.js';
import { Need } from '../../agents/auto/need.js';
import { lifetimeCosts } from '../../agents/auto/unit-costs.js';
import { cautionsOf } from './cautions.js';
import type { ItemPlan } from '../plan.js';
import type { Planner } from '../run/planner.js';
import type { ItemOrder } from '../results.js';
import type { Turn } from '../run/shop-run.js';

interface Ordered {
  readonly agent: LoadedAgent;
  readonly planner: Planner;
  readonly item: number;
  readonly plan: ItemPlan;
  readonly turn: Turn;
}

const DAY = 86_400_000;

function dayBefore(date: string): string {
  return new Date(Date.parse(date) - DAY).toISOString().slice(0, 10);
}

/** The periods until the next order after this period's, and until that order arrives. */
function nextOrderOf({ terms }: ItemPlan): { wait: number; arrives: number } {
  const { reviewPeriods, leadTimes, length } = orderCycleOf(terms);
  const [wait] = reviewPeriods;
  return { wait, arrives: wait + (leadTimes?.[wait % length] ?? terms.leadTime) };
}

/** An item that is not due has its stock and its open orders to last until the next delivery. */
function shelfUntil({ stock, onOrder }: Situation, arrives: number): Shelf {
  const position = stock + sum(onOrder);
  return { stock: position, stockByAge: [], onOrder: [], leadTime: 0, coverPeriods: arrives };
}

/** An order with what a buyer needs to judge it: what it must cover, until when, and how safely. */
export function describeOrder({ agent, planner, item, plan, turn }: Ordered): {
  order: ItemOrder;
  neverStocked: boolean;
} {
  const { record } = planner;
  const { situation, order, wanted } = turn;
  const { terms } = plan;
  const dateIn = (periods: number): string => dateOf(record, record.known + periods);
  const due = situation.maxOrder > 0;
  const next = nextOrderOf(plan);
  const need = new Need(situation.belief, due ? situation : shelfUntil(situation, next.arrives));
  const { forecast, leadTime, periods, demand, shortfall, stockOnArrival } = need;
  const { means } = planner.forecast(item, next.arrives);
  const afterSpoiling = sum(means.slice(leadTime + periods, next.arrives));

  const facts = factsOf(planner.fit, item);
  const arrivesIn = due ? leadTime : next.arrives;
  const cautions = cautionsOf({ planner, item, plan, turn, facts, need, arrivesIn, afterSpoiling });
  const chosen = agent.options.threshold as number | undefined;
  const aims = due && agent.builtIn === 'auto' && (chosen !== undefined || !terms.fillRate);
  const threshold = aims
    ? aimOf(terms, need, lifetimeCosts(situation, terms, need), chosen).threshold
    : null;
  const lasts = demand > 0 ? shortfall.cumulative(order) : 1;
  const noneLater = afterSpoiling > 0 ? Math.exp(-afterSpoiling) : 1;
  return {
    order: {
      item: record.series[item].item,
      order,
      arrival: dateIn(arrivesIn),
      stock: plan.onHand,
      onOrder: sum(plan.onOrder),
      expectedDemand: demand,
      demandInterval: likelyRange(forecast, leadTime, periods),
      sellOutChance: Math.max(0, 1 - lasts * noneLater),
      threshold,
      thinHistory: facts.thin,
      caution: cautions[0]?.caution ?? null,
      cautionText: cautions.map(({ text }) => text).join(' ') || null,
      supplier: plan.supplier?.name ?? null,
      value: Number((order * terms.costs.order).toPrecision(12)),
      due,
      nextOrderDate: dateIn(next.wait),
      lastsUntil: dayBefore(dateIn(leadTime + periods)),
      stockOnArrival,
      safetyMargin: order + stockOnArrival - demand,
      minimumChange: Number((order - wanted).toPrecision(12)),
    },
    neverStocked:
      threshold !== null &&
      threshold === terms.serviceLevel &&
      facts.sold > 0 &&
      demand > 0 &&
      wanted + plan.onHand + sum(plan.onOrder) === 0,
  };
}
