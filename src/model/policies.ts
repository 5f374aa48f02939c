import type { Belief, DemandOutlook } from './belief.js';
import { marginalCost, orderingCost } from './costs.js';
import { costOfCover } from './outcomes.js';
import type { Order } from './orders.js';
import type { Terms } from './shop.js';
import { isOffPeriod, tooLateToOrder, type Situation } from './situation.js';
import { costsPerUsableUnit, movedThreshold, sourced } from './sourcing.js';

const COST_TOLERANCE = 1e-10;
/** Where spoilage makes each order's cost slow to find, up to so many are all tried. */
const ORDERS_TRIED = 32;
const REMEMBERED_ORDERS = 200_000;

/**
 * Equation 10: the least order that covers demand with the threshold's probability, from its
 * arrival until the next order can arrive. It is 0 if it would arrive after the horizon.
 */
export function percentileOrder(situation: Situation, threshold: number): number {
  const { belief, stock, leadTime, coverPeriods = 1 } = situation;
  if (isOffPeriod(situation)) return 0;
  if (leadTime === 0 && coverPeriods === 1 && !situation.terms?.supply) {
    return Math.max(0, Math.ceil(belief.quantile(threshold) - stock));
  }
  return tooLateToOrder(situation) ? 0 : belief.shortfall(situation).quantile(threshold);
}

/** The percentile policy, with its rush order where there is a rush supplier. */
export function percentileOrders(situation: Situation, threshold: number): Order {
  return situation.terms?.rush
    ? withRush(situation, threshold)
    : percentileOrder(situation, threshold);
}

// Apart, because a closure would make every call of its function allocate.
function withRush(situation: Situation, threshold: number): Order {
  return sourced(situation, (own) =>
    percentileOrder(own, movedThreshold(threshold, situation.costs, own.costs)),
  );
}

/** The same for the myopic policy. */
export function myopicOrders(situation: Situation): Order {
  return sourced(situation, myopicOrder);
}

/** The least order that minimises equation 5, the expected cost of the periods that it covers. */
export function myopicOrder(situation: Situation): number {
  const { belief, maxOrder, stockByAge, coverPeriods = 1, terms } = situation;
  if (tooLateToOrder(situation) || maxOrder === 0) return 0;
  const costs = costsPerUsableUnit(situation);
  const life = stockByAge.length || Infinity;
  const movesWaste = life > 1 && terms?.issuing === 'lifo' && !!costs.waste;
  const isPlain = terms && !terms.supply && !terms.rush;
  if (life < Infinity && (coverPeriods > 1 || movesWaste) && isPlain && belief.outlook) {
    return rememberedOrder(situation, terms, belief.outlook);
  }

  const overage = costs.holding + (life === 1 ? (costs.waste ?? 0) : 0);
  const whole = belief.shortfall(situation);
  // Leftovers and backorders are charged in each period, and a lost sale only once.
  const early = Array.from({ length: coverPeriods - 1 }, (_, periods) =>
    belief.shortfall({ ...situation, coverPeriods: periods + 1 }),
  );
  const waiting = terms?.backorders ? costs.shortage : 0;
  const unit = { overage, underage: costs.shortage, holding: overage, waiting };
  const mismatchChange = (order: number): number =>
    marginalCost(
      unit,
      whole.cumulative(order),
      early.map((part) => part.cumulative(order)),
    );
  // Apart from the fixed cost it is convex: halve the way to the least, and walk back over near ties.
  const change = (order: number): number => costs.order + mismatchChange(order);
  let order = 0;
  for (let most = Math.ceil(Math.min(maxOrder, whole.high)); order < most;) {
    const middle = Math.floor((order + most) / 2);
    if (change(middle) < 0) order = middle + 1;
    else most = middle;
  }
  let cost = costs.fixed;
  for (let units = 0; units < order && cost >= -COST_TOLERANCE; units++) cost += change(units);
  if (cost >= -COST_TOLERANCE) return 0;
  for (let excess = 0; order > 1 && (excess -= change(order - 1)) <= COST_TOLERANCE;) order--;
  return order;
}

/** The myopic order where the order changes what spoils within the periods that it covers. */
function orderWithSpoilage(situation: Situation, terms: Terms, outlook: DemandOutlook): number {
  const { costs, belief, maxOrder } = situation;
  const mismatch = costOfCover(outlook, situation, terms);
  const cost = (order: number): number => orderingCost(costs, order) + mismatch(order);
  const empty = { stock: 0, onOrder: [], stockByAge: situation.stockByAge.map(() => 0) };
  let [least, most] = [1, Math.min(maxOrder, belief.shortfall({ ...situation, ...empty }).high)];
  while (most - least > ORDERS_TRIED) {
    const third = Math.floor((most - least) / 3);
    if (cost(least + third) <= cost(most - third)) most -= third;
    else least += third;
  }
  let [best, bestCost] = [0, cost(0)];
  for (let order = least; order <= most; order++) {
    const own = cost(order);
    if (own < bestCost - COST_TOLERANCE) [best, bestCost] = [order, own];
  }
  return best;
}

const remembered = new WeakMap<
  Terms,
  { count: number; by: WeakMap<Belief, Map<string, number>> }
>();

function rememberedOrder(situation: Situation, terms: Terms, outlook: DemandOutlook): number {
  const { belief, stockByAge, onOrder, coverPeriods, maxOrder } = situation;
  let memory = remembered.get(terms);
  if (!memory || memory.count > REMEMBERED_ORDERS) {
    remembered.set(terms, (memory = { count: 0, by: new WeakMap() }));
  }
  if (!memory.by.has(belief)) memory.by.set(belief, new Map());
  const orders = memory.by.get(belief)!;
  const key = `${stockByAge};${onOrder};${coverPeriods};${maxOrder}`;
  if (!orders.has(key)) {
    orders.set(key, orderWithSpoilage(situation, terms, outlook));
    memory.count++;
  }
  return orders.get(key)!;
}
