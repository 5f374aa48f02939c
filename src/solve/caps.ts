import { sum } from '../model/arithmetic.js';
import type { DemandModel } from '../model/demand/model.js';
import { orderCycleOf, roundDown, roundUp, takesAnyQuantity } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { annuity, effectiveShelfLife, isLongRunAverage, type Shop } from '../model/shop.js';
import { DemandEnvelope } from './demand-envelope.js';
import { seesAllDemand } from './terms.js';

// "Caps" in docs/method.md has the arguments. Each compares a policy with one that orders less.

/** Some optimal policy keeps within both. */
export interface Caps {
  readonly order: number;
  /** Of the inventory position: stock plus orders on their way, this one included. */
  readonly position: number;
  /** The caps hold only if one more unit on the shelf never costs more than this in the end. */
  readonly surplusCost?: number;
}

export interface CapOptions {
  /** Sell-outs hide something, so stock is also worth what it lets the shop see. */
  readonly censored?: boolean;
  /** Rest nothing on `surplusCost`. */
  readonly cautious?: boolean;
}

/** In periods of holding. The solver checks this figure where the horizon gives no bound. */
const LONGEST_SURPLUS = 200;
const LONGEST_DEFERRAL = 400;
const TIE = 1e-12;

/** What the arguments need to know of a shop. */
interface Case {
  readonly shop: Shop;
  readonly demand: DemandEnvelope;
  /** The most periods in which an ordered unit can sell. */
  readonly life: number;
  /** The most that a policy can lose by seeing less. 0 if nothing is hidden. */
  readonly information: number;
}

/**
 * Whether the unit that demand reaches after `unit` − 1 others can pay for itself. It is held until
 * then, or until it is wasted, and saves at most one shortage. `ahead` periods of demand come before it arrives.
 */
function mayPay({ shop, demand, life, information }: Case, unit: number, ahead: number): boolean {
  const { costs, discount = 1, leadTime, horizon } = shop;
  const { salvage = 0 } = costs;
  const gain = Math.max(costs.shortage, salvage) + information;
  // A shop without the unit already sees less when demand takes the unit before it.
  const reach = information > 0 ? unit - 1 : unit;
  let [cost, unsold, weight] = [costs.order, 1, discount ** leadTime];
  for (let periods = 1; periods <= life; periods++) {
    if (cost - weight * gain * unsold >= -TIE) return false;
    const total = demand.total(ahead + periods);
    if (!total) return true;
    const left = total.cumulative(reach - 1);
    cost += weight * (costs.holding * left - gain * (unsold - left));
    const expires = periods === shop.shelfLife;
    if (expires) cost += weight * (costs.waste ?? 0) * left;
    [unsold, weight] = [left, weight * discount];
    // Late in the horizon a unit has less time, both to be held and to sell.
    const mayEnd = horizon < Infinity || periods === life;
    if ((mayEnd || unsold < TIE) && cost - weight * salvage * unsold < -TIE) return true;
  }
  return false;
}

/** A cap from leaving the last pack out for good. It needs lost sales. */
function capByRemoval(given: Case, ahead: number, most: number): number {
  if (given.information === Infinity) return most;
  let [useful, useless] = [0, 1];
  while (mayPay(given, useless, ahead)) {
    if (useless >= Math.min(most, 1e9)) return most;
    [useful, useless] = [useless, 2 * useless];
  }
  while (useless - useful > 1) {
    const middle = Math.floor((useful + useless) / 2);
    if (mayPay(given, middle, ahead)) useful = middle;
    else useless = middle;
  }
  return useful === 0 ? 0 : Math.min(most, useful - 1 + roundUp(given.shop, 1));
}

/**
 * A cap from ordering the last units some periods later, which pays where their holding outweighs
 * another order and the chance that they are missed. It needs goods that keep, and no `maxOrder`.
 */
function capByDeferral(
  { shop, demand, information }: Case,
  ahead: number,
  surplus: number,
): number {
  const { costs, discount = 1, leadTime, backorders } = shop;
  const { length, reviewPeriods } = orderCycleOf(shop);
  const least = roundUp(shop, 1);
  const remainder = least > (shop.packSize ?? 1) ? least - 1 : 0;
  const capWith = (wait: number): number => {
    const loss = (backorders ? wait * costs.shortage : costs.shortage + surplus) + information;
    const share = costs.fixed > 0 ? 0.5 : 1;
    const chance = (share * costs.holding) / (costs.holding + loss) || 0;
    const holding = (1 - chance) * costs.holding * annuity(discount, wait);
    const saving = discount ** leadTime * (holding - (chance > 0 ? chance * loss : 0));
    const deferred = costs.fixed > 0 ? Math.ceil(costs.fixed / saving) : 1;
    const safe = demand.level(ahead + wait, chance) + (information > 0 ? 1 : 0);
    const level = Math.min(safe, (ahead + wait) * demand.period.high);
    return level + roundUp(shop, deferred) - 1 + remainder;
  };
  if (costs.fixed === 0) return capWith(Math.max(...reviewPeriods));
  let cap = Infinity;
  for (
    let wait = length;
    wait <= LONGEST_DEFERRAL * length;
    wait += length * Math.ceil(wait / 8 / length)
  ) {
    if (wait * demand.period.mean() > cap) break;
    cap = Math.min(cap, capWith(wait));
  }
  return cap;
}

/**
 * Whether the largest order covers any demand until the next. Deferred units then wait only while
 * the position does not fall, so deferring those that cannot be missed is still safe.
 */
function outpacesDemand(shop: Shop, demand: DemandEnvelope): boolean {
  const { costs, maxOrder = Infinity, packSize = 1 } = shop;
  const longest = Math.max(...orderCycleOf(shop).reviewPeriods);
  const canAddAPack = costs.fixed === 0 && roundUp(shop, 1) === packSize;
  return canAddAPack && roundDown(shop, maxOrder) >= longest * demand.period.high;
}

/** The shop of Morton (1969), or one with no lead time: its caps are newsvendor quantiles. */
function hasQuantileCaps(shop: Shop, model: DemandModel): boolean {
  const { costs, leadTime, orderPeriods } = shop;
  const steady = model.structure === 'independent' && model.cycle === 1;
  const plain = costs.fixed === 0 && !costs.salvage && takesAnyQuantity(shop) && !orderPeriods;
  return plain && (steady || leadTime === 0);
}

export function capsOf(shop: Shop, model: DemandModel, options: CapOptions = {}): Caps {
  const { horizon, leadTime, costs, discount = 1, backorders } = shop;
  const { capacity = Infinity, maxOrder = Infinity } = shop;
  const shelfLife = effectiveShelfLife(shop);
  const life = Math.min(shelfLife, horizon - leadTime);
  if (life <= 0) return { order: 0, position: 0 };
  const demand = DemandEnvelope.of(model);
  const periods = annuity(discount, horizon);
  const neverOrdering = costs.shortage * demand.period.mean() * periods || 0;
  const censored = options.censored && !seesAllDemand(shop);
  const given = {
    shop,
    demand,
    life,
    information: censored ? neverOrdering + (costs.salvage ?? 0) : 0,
  };
  const allDemand = (count: number): number => demand.period.high * count || 0;
  const spare = roundUp(shop, 1) - 1;
  const largest = backorders ? Infinity : Math.min(capacity, allDemand(life) + spare);
  let order = Math.min(maxOrder, largest);
  if (shelfLife < Infinity) {
    return { order: roundDown(shop, capByRemoval(given, 0, order)), position: capacity };
  }

  let position = Math.min(capacity, allDemand(horizon) + spare);
  if (maxOrder === Infinity && !backorders && !censored && hasQuantileCaps(shop, model)) {
    const chance = costs.holding / (costs.holding + costs.shortage) || 0;
    position = Math.min(position, demand.level(leadTime + 1, chance));
    return { order: Math.min(order, position, demand.level(1, chance)), position };
  }
  // Units that come late after a lost sale are a surplus, which a capacity may have no room for.
  const assumed = isLongRunAverage(shop) && !options.cautious && !censored && !backorders;
  const held = capacity < Infinity ? Infinity : assumed ? LONGEST_SURPLUS : periods;
  const surplus = costs.holding * held || 0;
  if (maxOrder === Infinity) {
    position = Math.min(position, capByDeferral(given, leadTime, surplus));
    if (!backorders) order = Math.min(order, capByDeferral(given, 0, surplus));
  } else if (outpacesDemand(shop, demand)) {
    position = Math.min(position, capByDeferral({ ...given, information: Infinity }, leadTime, 0));
  }
  if (backorders) return { order: roundDown(shop, order), position };
  position = capByRemoval(given, leadTime, position);
  order = roundDown(shop, capByRemoval(given, 0, Math.min(order, position)));
  return { order, position, ...(assumed && maxOrder === Infinity && { surplusCost: surplus }) };
}

/** The inventory position in period 1. Deliveries after the horizon do not count. */
export function openingPosition({ initial, horizon }: Shop): number {
  return initial.stock + sum(initial.onOrder.slice(0, horizon));
}

/** With backorders: a range of inventory positions that good policies seldom leave. */
export function usualPositions(shop: Shop, model: DemandModel): { floor: number; top: number } {
  const { costs, horizon, leadTime, capacity = Infinity } = shop;
  const { reviewPeriods } = orderCycleOf(shop);
  const { position } = capsOf({ ...shop, maxOrder: undefined }, model);
  const batch = Math.sqrt((2 * costs.fixed * model.largest) / costs.shortage) || 0;
  const wait = Math.max(...reviewPeriods) + (horizon < Infinity ? leadTime + 1 : 0);
  const depth = Math.min(
    model.largest * wait + batch + roundUp(shop, 1),
    model.largest * horizon || 0,
  );
  return {
    floor: Math.min(0, openingPosition(shop)) - Math.ceil(depth),
    top: Math.min(capacity, position),
  };
}

/** In periods of the largest demand, for shops in which no argument gives a cap. */
const UNCAPPED_PERIODS = 100;

/** An optimal policy orders at most this, so it can size a space of actions. At least 1. */
export function largestUsefulOrder(scenario: Scenario): number {
  const model = demandModelOf(scenario);
  let { order } = capsOf(scenario, model, { censored: model.structure !== 'independent' });
  if (scenario.backorders) {
    const { floor, top } = usualPositions(scenario, model);
    order = Math.min(order, top - floor);
  }
  return Math.max(
    1,
    order < Infinity ? order : roundUp(scenario, UNCAPPED_PERIODS * model.largest),
  );
}
