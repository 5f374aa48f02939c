import { plural } from '../../files/messages.js';
import { dateOf } from '../../forecast/calendar.js';
import type { ItemFacts } from '../../forecast/item-facts.js';
import { sum } from '../../model/arithmetic.js';
import { Inventory } from '../../model/inventory.js';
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
}

/** Returns a sentence for the buyer, or nothing if all is well. */
type Check = (evidence: Evidence) => string | false;

/** Stock beyond what is needed is excess if it lasts for longer than this. */
const LONG = { day: 28, week: 10, month: 6 };
/** Demand is far from the usual at this many times as much, or as little. */
const FAR = 2;
/** Stock runs out if mean demand exceeds it by so many standard deviations: 4 times in 5. */
const LIKELY = 0.84;

function about(units: number): string {
  const digits = units >= 10 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 };
  return units.toLocaleString('en-US', digits);
}

/** Plays the periods before the delivery with their mean demand. */
function runsOut({ planner, plan, turn, need, arrivesIn }: Evidence): string | false {
  if (plan.stockAssumed || arrivesIn === 0) return false;
  const { record } = planner;
  const inventory = Inventory.holding(plan.terms, turn.situation);
  let [lost, emptyIn] = [0, Infinity];
  need.forecast.means.slice(0, arrivesIn).forEach((mean, ahead) => {
    inventory.place(0);
    const missed = mean - inventory.sell(mean);
    if (missed > 1e-9) emptyIn = Math.min(emptyIn, ahead);
    lost += missed;
    inventory.close();
    inventory.receive();
  });
  const { variance } = totalOf(need.forecast, 0, arrivesIn);
  if (lost < need.forecast.grain || lost < LIKELY * Math.sqrt(variance)) return false;
  const [empty, arrival] = [emptyIn, arrivesIn].map((wait) => dateOf(record, record.known + wait));
  return `The stock is likely to run out on ${empty}, before an order can arrive on ${arrival}. About ${about(lost)} units of demand would be lost.`;
}

/** Whether so many units are far more than the stretch needs, and would last `times` too long. */
function isTooMuch(units: number, { planner, plan, need }: Evidence, times: number): boolean {
  const { shelfLife = Infinity } = plan.terms;
  const { mean, variance } = totalOf(need.forecast, 0, need.leadTime + need.periods);
  const needed = mean + 3 * Math.sqrt(variance) + economicBatch(plan.terms, need.rate) + 1;
  const later = need.rate * Math.min(times * LONG[planner.record.frequency], shelfLife);
  return units > 2 * needed && units > needed + later;
}

function lasting(units: number, { planner, plan, need }: Evidence): string {
  if (!(need.rate > 0)) return 'with no demand expected';
  const periods = Math.round(units / need.rate);
  const spoils = periods > (plan.terms.shelfLife ?? Infinity) ? ', so some will spoil' : '';
  return `enough for about ${plural(periods, planner.record.frequency)}${spoils}`;
}

function excessStock(evidence: Evidence): string | false {
  const { terms, onHand, onOrder } = evidence.plan;
  const position = onHand + sum(onOrder);
  // One pack, or one minimum order, is the least that the shop could have bought.
  const surplus = position - Math.max(terms.packSize, terms.minimumOrder);
  return (
    isTooMuch(surplus, evidence, 1) &&
    `Stock and open orders come to ${about(position)} units, ${lasting(position, evidence)}.`
  );
}

function unusualOrder(evidence: Evidence): string | false {
  const { planner, item, turn, need, facts } = evidence;
  if (turn.situation.maxOrder === 0) return false;
  if (isTooMuch(turn.order, evidence, 3)) {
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
      : 'It has no sale on record.'),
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
  const found: { caution: Caution; text: string }[] = [];
  for (const [caution, check] of Object.entries(CHECKS) as [Caution, Check][]) {
    const said =
      OF_HISTORY.includes(caution) && found.some((own) => NO_HISTORY.includes(own.caution));
    const text = !said && check(evidence);
    if (text) found.push({ caution, text });
  }
  return found;
}
