import { myopicThreshold, type Costs } from './costs.js';
import { roundDown, type Order } from './orders.js';
import { sum } from './arithmetic.js';
import type { Terms } from './shop.js';
import type { Situation } from './situation.js';
import { usableShare, type Rush } from './supply/terms.js';

/** A rule for one supplier. It must read the costs and the terms from the situation that it gets. */
export type OrderRule = (situation: Situation) => number;

/** Units are paid for whether or not they come, which makes those that do dearer. */
export function costsPerUsableUnit({ costs, terms, isRush }: Situation): Costs {
  const share = isRush ? 1 : Math.max(usableShare(terms?.supply), Number.EPSILON);
  return share === 1 ? costs : { ...costs, order: costs.order / share, fixed: costs.fixed / share };
}

/** What a usable unit costs more when it is rushed. */
function premiumOf({ costs, supply }: Terms, rush: Rush): number {
  return Math.max(0, rush.order - (costs.order && costs.order / usableShare(supply)));
}

/** The shop as it would be if the rush supplier were the only one from now on. */
function rushSituation(situation: Situation, terms: Terms, rush: Rush): Situation {
  const { costs, supplierDown } = situation;
  const premium = premiumOf(terms, rush);
  // In an outage, a unit that is left over or still waited for only moves a rush order in time.
  const own: Costs = {
    ...costs,
    holding: costs.holding + (supplierDown ? 0 : premium),
    shortage: costs.shortage - (supplierDown && terms.backorders ? 0 : premium),
    fixed: rush.fixed ?? 0,
  };
  const { leadTime, maxOrder } = rush;
  const anyOrder = { packSize: undefined, minimumOrder: undefined, orderPeriods: undefined };
  return {
    ...situation,
    ...{ leadTime, coverPeriods: 1, maxOrder: situation.maxRush ?? 0, supplierDown: false },
    isRush: true,
    costs: own,
    terms: { ...terms, ...anyOrder, leadTime, maxOrder, costs: own },
  };
}

/** The situation once so many units have been rushed. */
export function afterRush(situation: Situation, units: number): Situation {
  const { stock, stockByAge, onOrder, terms } = situation;
  if (units === 0) return situation;
  const wait = terms!.rush!.leadTime;
  const spare = (terms!.capacity ?? Infinity) - stock - sum(onOrder) - units;
  const maxOrder = spare < situation.maxOrder ? roundDown(terms!, spare) : situation.maxOrder;
  const added = (list: readonly number[], place: number): number[] =>
    list.map((held, at) => (at === place ? held + units : held));
  return wait === 0
    ? { ...situation, maxOrder, stock: stock + units, stockByAge: added(stockByAge, 0) }
    : { ...situation, maxOrder, onOrder: added(onOrder, wait - 1) };
}

/** How far the regular order makes up for a low rush level. It did best on a range of solved shops. */
const MAKING_UP = 0.6;

/**
 * What a missing regular unit costs less because it can be rushed. It costs the premium, and more
 * where the premium keeps the rush level below the best one. That matters most with like lead times.
 */
function savedByRushing({ costs, leadTime }: Situation, rush: Rush, premium: number): number {
  const underage = costs.shortage - costs.order;
  if (underage <= premium || costs.holding === 0) return 0;
  const oddsLost = (underage / (underage - premium)) * (1 + premium / costs.holding);
  const share = Math.min(1, (MAKING_UP * (rush.leadTime + 1)) / (leadTime - rush.leadTime));
  return Math.max(0, underage - premium * oddsLost ** share);
}

/**
 * To the regular supplier, a shop that can rush is one with lost sales (Sheopuri, Janakiraman and
 * Seshadri, 2010): what it leaves short is rushed, at the premium, and does not wait for it.
 */
function regularSituation(situation: Situation, terms: Terms, rushed: Situation): Situation {
  const { costs, belief, stock, stockByAge } = situation;
  const rush = terms.rush!;
  const mean = belief.mean();
  const reach = Math.min(1, (rush.maxOrder ?? Infinity) / Math.max(1, belief.quantile(0.95)));
  const premium = premiumOf(terms, rush) + (rush.fixed ?? 0) / Math.max(1, mean);
  const saved = reach * savedByRushing(situation, rush, premium);
  const own = { ...costs, shortage: costs.shortage - saved };
  if (saved === 0 || reach < 1 || stock < 0)
    return { ...situation, costs: own, terms: { ...terms, costs: own } };
  // Rush orders keep up a safety stock, which is therefore not there to be used up.
  const margin = belief.quantile(myopicThreshold(rushed.costs)) - mean;
  const safety = stockByAge.length > 0 ? 0 : Math.round(margin * Math.sqrt(rush.leadTime + 1));
  return {
    ...situation,
    stock: Math.max(0, stock - Math.max(0, safety)),
    costs: own,
    terms: { ...terms, costs: own, backorders: false },
  };
}

/** Lets a rule for one supplier use two: it is asked for the rush order, and then for the regular. */
export function sourced(situation: Situation, rule: OrderRule): Order {
  const { terms } = situation;
  if (!terms?.rush) return rule(situation);
  const rushed = rushSituation(situation, terms, terms.rush);
  const pays = rushed.costs.shortage > rushed.costs.order && rushed.maxOrder > 0;
  const rush = pays ? Math.min(rushed.maxOrder, rule(rushed)) : 0;
  return { order: rule(regularSituation(afterRush(situation, rush), terms, rushed)), rush };
}

/** Moves a threshold's odds as far as those of the myopic one move from `costs` to `changed`. */
export function movedThreshold(threshold: number, costs: Costs, changed: Costs): number {
  const [from, to] = [myopicThreshold(costs), myopicThreshold(changed)];
  if (from === to) return threshold;
  if (from === 0 || from === 1) return Math.min(threshold, to);
  const [above, below] = [(threshold * to) / from, ((1 - threshold) * (1 - to)) / (1 - from)];
  return above / (above + below) || 0;
}
