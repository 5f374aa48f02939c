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
import { cautionsOf, excessOf, likelyLoss, type Evidence } from './cautions.js';
import { moneyPricesOf, type ItemPlan } from '../plan.js';
import { addDays } from '../../files/days.js';
import { tidy } from '../../model/purchasing.js';
import type { Commitments } from '../run/commitments.js';
import { riskTable } from './order-costs.js';
import { pricedAt } from './revise.js';
import { HALF_YEAR, onOrderOf, stockOutlook } from './stock-outlook.js';
import type { Planner } from '../run/planner.js';
import type { ItemOrder } from '../results.js';
import type { Turn } from '../run/shop-run.js';

interface Ordered {
  readonly agent: LoadedAgent;
  readonly planner: Planner;
  readonly item: number;
  readonly plan: ItemPlan;
  readonly turn: Turn;
  readonly commitments?: Commitments;
  /** Whether the order may be revised later. */
  readonly editable?: boolean;
}

const NONE = Object.freeze([]);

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

/** The periods over which an item's stock is judged. One without stock needs no long forecast. */
export function outlookPeriods(plan: ItemPlan, { record }: Planner): number {
  const { wait, arrives } = nextOrderOf(plan);
  if (plan.onHand + onOrderOf(plan) === 0) return arrives;
  const { reviewPeriods, length, isOpen } = orderCycleOf(plan.terms);
  const covered = arrives + (isOpen[0] ? 0 : reviewPeriods[wait % length]);
  return Math.max(HALF_YEAR[record.frequency], covered);
}

function evidenceOf({ planner, item, plan, turn, commitments }: Ordered): Evidence {
  const { situation } = turn;
  const { belief } = situation;
  const due = situation.maxOrder > 0;
  const { arrives } = nextOrderOf(plan);
  const waiting = shelfUntil(situation, arrives);
  const need = new Need(
    belief,
    due ? situation : (commitments?.applyTo(waiting, belief) ?? waiting),
  );
  const periods = outlookPeriods(plan, planner);
  const forecast = belief.forecast(periods);
  const arrivesIn = due ? need.leadTime : arrives;
  return {
    ...{ planner, item, plan, turn, need, arrivesIn },
    facts: factsOf(planner.fit, item),
    afterSpoiling: sum(forecast.means.slice(need.leadTime + need.periods, arrives)),
    outlook: stockOutlook(plan, forecast, arrivesIn),
    longDemand: sum(forecast.means.slice(0, periods)) + sum([...(plan.bookings?.values() ?? [])]),
  };
}

/** In stock, with hardly any demand to come, and no sale for half a year. A new item is not dead. */
function isDead({ planner, item, plan, longDemand }: Evidence): boolean {
  const { known, series, frequency } = planner.record;
  const recent = series[item].sales.subarray(Math.max(0, known - HALF_YEAR[frequency]), known);
  const isOnRecord = known >= HALF_YEAR[frequency] && !recent.some((sales) => sales > 0);
  return plan.onHand > 0 && (longDemand === 0 || (isOnRecord && longDemand < plan.onHand / 10));
}

/** An order with what a buyer needs to judge it: what it must cover, until when, and how safely. */
export function describeOrder(ordered: Ordered): { order: ItemOrder; neverStocked: boolean } {
  const { agent, planner, item, plan, turn, editable } = ordered;
  const { record } = planner;
  const { situation, order, wanted, atBreak } = turn;
  const { terms, listing = {} } = plan;
  const { serviceLevel, fillRate } = terms;
  const dateIn = (periods: number): string => dateOf(record, record.known + periods);
  const due = situation.maxOrder > 0;
  const evidence = evidenceOf(ordered);
  const { need, facts, afterSpoiling, arrivesIn, outlook } = evidence;
  const { forecast, leadTime, periods, demand, shortfall, stockOnArrival, booked } = need;

  const cautions = cautionsOf(evidence);
  const chosen = agent.options.threshold as number | undefined;
  const aims = due && agent.builtIn === 'auto' && (chosen !== undefined || !fillRate);
  const threshold = aims
    ? aimOf(terms, need, lifetimeCosts(situation, terms, need), chosen).threshold
    : null;
  const lasts = demand + booked > 0 ? shortfall.cumulative(order) : 1;
  const noneLater = afterSpoiling > 0 ? Math.exp(-afterSpoiling) : 1;
  const prices = moneyPricesOf(plan);
  const { price, value, nextBreak } = pricedAt(prices, order);
  const onOrder = tidy(onOrderOf(plan));
  return {
    order: {
      item: record.series[item].item,
      description: listing.description ?? null,
      order,
      arrival: dateIn(arrivesIn),
      stock: plan.onHand,
      onOrder,
      expectedDemand: demand,
      demandInterval: likelyRange(forecast, leadTime, periods),
      sellOutChance: Math.max(0, 1 - lasts * noneLater),
      threshold,
      thinHistory: facts.thin,
      caution: cautions[0]?.caution ?? null,
      cautionText: cautions.map(({ text }) => text).join(' ') || null,
      supplier: plan.supplier?.name ?? null,
      value,
      due,
      nextOrderDate: dateIn(nextOrderOf(plan).wait),
      lastsUntil: addDays(dateIn(leadTime + periods), -1),
      stockOnArrival,
      safetyMargin: order + stockOnArrival - demand - booked,
      minimumChange: tidy(order - atBreak),
      supplierCode: listing.supplierCode ?? null,
      packSize: terms.packSize,
      minimumOrder: terms.minimumOrder,
      price,
      listPrice: prices.listPrice,
      breaks: prices.breaks,
      nextBreak,
      breakChange: tidy(atBreak - wanted),
      suggested: order,
      margin: listing.margin ?? null,
      booked,
      expectedLost: demand + booked > 0 ? need.lost(order) : 0,
      lostBeforeArrival: likelyLoss(evidence),
      runsOut: outlook.emptyIn === null ? null : dateIn(outlook.emptyIn),
      orderBy: outlook.orderIn === null ? null : dateIn(outlook.orderIn),
      excess: excessOf(evidence),
      dead: isDead(evidence),
      discontinued: !!listing.discontinued,
      replaces: listing.replaces ?? NONE,
      replacedBy: listing.replacedBy ?? null,
      upcoming: NONE,
      ...(editable && {
        forecast: situation.belief.forecast(outlookPeriods(plan, planner)).means,
      }),
      ...(editable && due && { basis: { prices, risk: riskTable(need) } }),
    },
    neverStocked:
      threshold !== null &&
      threshold === serviceLevel &&
      facts.sold > 0 &&
      demand > 0 &&
      wanted + plan.onHand + onOrder === 0,
  };
}
