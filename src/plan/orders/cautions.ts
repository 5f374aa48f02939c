import { plural } from '../../files/messages.js';
import { dateOf } from '../../forecast/calendar.js';
import type { ItemFacts } from '../../forecast/item-facts.js';
import { onOrderOf, type StockOutlook } from './stock-outlook.js';
import type { Need } from '../../agents/auto/need.js';
import { economicBatch } from '../../agents/auto/unit-costs.js';
import { thresholdOf } from '../terms.js';
import type { ItemPlan } from '../plan.js';
import type { Planner } from '../run/planner.js';
import { recentTotal } from '../recent-sales.js';
import type { Caution } from '../results.js';
import type { Turn } from '../run/shop-run.js';
import { totalOf } from '../../model/forecast.js';

/** What is known of one item when its order is checked. */
export interface Evidence {
  readonly planner: Planner;
  readonly item: number;
  readonly plan: ItemPlan;
  readonly turn: Turn;
  readonly facts: ItemFacts;
  readonly need: Need;
  /** The periods until a new order can arrive. */
  readonly arrivesIn: number;
  /** The demand between the day on which this order spoils and the next delivery. */
  readonly afterSpoiling: number;
  readonly outlook: StockOutlook;
  /** Over six months, or until the next order's cover ends if that is later. */
  readonly longDemand: number;
}

/** Returns a sentence for the buyer, or nothing if all is well. */
type Check = (evidence: Evidence) => string | false;

/** An order is unusual if what it has beyond the need lasts for longer than this. */
const LONG = { day: 84, week: 30, month: 18 };
/** Demand is far from the usual at this many times as much, or as little. */
const FAR = 2;
/** Stock runs out if mean demand exceeds it by so many standard deviations: 4 times in 5. */
const LIKELY = 0.84;

export function about(units: number): string {
  const digits = units >= 10 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 };
  return units.toLocaleString('en-US', digits);
}

/** The demand that is lost before the next delivery, if that is likely. */
export function likelyLoss({ plan, need, facts, arrivesIn, outlook }: Evidence): number {
  if (plan.stockAssumed || facts.sold === 0 || plan.listing?.discontinued) return 0;
  const { variance } = totalOf(need.forecast, 0, arrivesIn);
  const least = Math.max(need.forecast.grain, LIKELY * Math.sqrt(variance));
  return outlook.lost < least ? 0 : outlook.lost;
}

function runsOut(evidence: Evidence): string | false {
  const { planner, arrivesIn, outlook } = evidence;
  const { record } = planner;
  const lost = likelyLoss(evidence);
  if (lost === 0) return false;
  const [empty, arrival] = [outlook.emptyIn!, arrivesIn].map((wait) =>
    dateOf(record, record.known + wait),
  );
  return `The stock is likely to run out on ${empty}, before an order can arrive on ${arrival}. About ${about(lost)} units of demand would be lost.`;
}

/** The most that the stretch may need. */
function needed({ plan, need }: Evidence): number {
  const { mean, variance } = totalOf(need.forecast, 0, need.leadTime + need.periods);
  return mean + need.booked + 3 * Math.sqrt(variance) + economicBatch(plan.terms, need.rate) + 1;
}

/** Whether an order is far more than the stretch needs, and would last too long. */
function isTooMuch(units: number, evidence: Evidence): boolean {
  const { planner, plan, need } = evidence;
  const later =
    need.rate * Math.min(LONG[planner.record.frequency], plan.terms.shelfLife ?? Infinity);
  const most = needed(evidence);
  return units > 2 * most && units > most + later;
}

function lasting(units: number, { planner, plan, need }: Evidence): string {
  if (!(need.rate > 0)) return 'with no demand expected';
  const periods = Math.round(units / need.rate);
  const spoils = periods > (plan.terms.shelfLife ?? Infinity) ? ', so some will spoil' : '';
  return `enough for about ${plural(periods, planner.record.frequency)}${spoils}`;
}

/** The units that will spoil, or that last beyond both six months and the next order's cover. */
export function excessOf(evidence: Evidence): number {
  const { plan, outlook, need, longDemand } = evidence;
  const { packSize, minimumOrder } = plan.terms;
  const position = plan.onHand + onOrderOf(plan);
  // One pack, or one minimum order, is the least that the shop could have bought.
  const most = Math.max(longDemand, needed(evidence), packSize, minimumOrder);
  const isSpoiling = outlook.spoiled > (plan.batches ? need.forecast.grain : needed(evidence));
  const units = Math.max(position - most, isSpoiling ? outlook.spoiled : 0);
  return units < need.forecast.grain ? 0 : Math.min(position, Math.round(units) || units);
}

function excessStock(evidence: Evidence): string | false {
  const { plan, outlook } = evidence;
  if (excessOf(evidence) === 0) return false;
  const position = plan.onHand + onOrderOf(plan);
  return plan.batches && outlook.spoiled > 0
    ? `About ${about(outlook.spoiled)} units will expire before they sell.`
    : `Stock and open orders come to ${about(position)} units, ${lasting(position, evidence)}.`;
}

function unusualOrder(evidence: Evidence): string | false {
  const { planner, item, turn, need, facts } = evidence;
  if (turn.situation.maxOrder === 0) return false;
  if (isTooMuch(turn.order, evidence)) {
    return `The order of ${about(turn.order)} units is ${lasting(turn.order, evidence)}.`;
  }
  const { record } = planner;
  const usual = recentTotal(record, item, record.known + need.leadTime, need.periods);
  const { mean, variance } = totalOf(need.forecast, need.leadTime, need.periods);
  const isFar = mean > FAR * usual.mean || usual.mean > FAR * mean;
  const noise = Math.sqrt(Math.max(variance, usual.variance, need.forecast.grain));
  return (
    isFar &&
    mean > 0 &&
    !facts.thin &&
    Math.abs(mean - usual.mean) > 2 * noise &&
    `The order is for a demand of ${about(mean)}, but recent sales suggest about ${about(usual.mean)}.`
  );
}

/** The most pressing first. */
const CHECKS: Record<Caution, Check> = {
  'no-sales': ({ facts, need }) =>
    facts.sold === 0 &&
    (need.forecast.means.some((mean) => mean > 0) && facts.exact === 0
      ? 'It has not sold yet, so the order rests on its expected demand alone.'
      : 'It has no sale on record. If it is new, give its expected demand or the item that it replaces.'),
  discontinued: ({ facts }) =>
    facts.discontinued && 'It has had no record for a long time, and is taken to be discontinued.',
  'stopped-selling': ({ facts, planner }) =>
    facts.silentPeriods > 0 &&
    `It used to sell well, and has sold nothing for ${plural(facts.silentPeriods, planner.fit.record.frequency)}. Check whether it is out of stock or delisted.`,
  unprofitable: ({ plan }) =>
    thresholdOf(plan.terms) === 0 &&
    'A lost sale costs no more than a unit does, so it is not worth ordering. Check its costs.',
  'always-sold-out': ({ facts }) =>
    facts.exact === 0 && 'It has sold out in every period, so its demand is a guess.',
  slips: ({ facts: { slips } }) =>
    slips.length > 0 &&
    `Quantities that look like slips were left out: ${slips
      .slice(-3)
      .map(({ value, line }) => `${about(value)} on line ${line}`)
      .join(', ')}. Correct them in the sales file.`,
  'bulk-sales': ({ facts: { bulkDates } }) =>
    bulkDates.length > 0 &&
    `It sold far more than usual on ${bulkDates.slice(-3).join(', ')}. If that will happen again, add it to the order.`,
  'runs-out': runsOut,
  'excess-stock': excessStock,
  'spoils-early': ({ afterSpoiling, need }) =>
    afterSpoiling >= need.forecast.grain &&
    `It spoils before the next delivery, so about ${about(afterSpoiling)} units of demand cannot be met. Order it more often.`,
  thin: ({ facts }) => facts.thin && 'Its history is short, so the forecast is uncertain.',
  'unusual-order': unusualOrder,
};

/** These leave nothing to be learned from the checks of the item's history that follow them. */
const NO_HISTORY: readonly Caution[] = [
  'no-sales',
  'discontinued',
  'stopped-selling',
  'always-sold-out',
];
const OF_HISTORY: readonly Caution[] = [...NO_HISTORY, 'thin', 'unusual-order'];

/** The reasons for a buyer to look at an item before ordering. An ordinary item has none. */
export function cautionsOf(evidence: Evidence): { caution: Caution; text: string }[] {
  if (evidence.plan.listing?.discontinued) {
    return [{ caution: 'discontinued', text: 'It is discontinued, and is never ordered.' }];
  }
  const found: { caution: Caution; text: string }[] = [];
  for (const [caution, check] of Object.entries(CHECKS) as [Caution, Check][]) {
    const said =
      OF_HISTORY.includes(caution) && found.some((own) => NO_HISTORY.includes(own.caution));
    const text = !said && check(evidence);
    if (text) found.push({ caution, text });
  }
  return found;
}
