import { sum } from './arithmetic.js';
import type { DemandOutlook, Shelf } from './belief.js';
import {
  atLeast,
  convolutionWork,
  leftAfter,
  negated,
  subtract,
  weighted,
  type Weights,
} from './convolution.js';
import { demandIn, type DemandModel, type Rows } from './demand/model.js';
import { Distribution, zeros } from './distribution.js';
import { OUTCOME_WORK, outcomesOnArrival } from './outcomes.js';
import type { Terms } from './shop.js';
import { arrivalsOf, beforeYield, missedOrders, type Arrivals } from './supply/arrivals.js';
import { hazardsOf, usableShare, type Supply } from './supply/terms.js';

/** By state of demand, the joint weights of that state and each stock. */
type Joint = readonly (Weights | undefined)[];

const CERTAIN = Float64Array.of(1);

/** Whether the stock that an order finds depends on the ages of the units, and not only on totals. */
function agesMatter({ issuing, leadTime, shelfLife = Infinity }: Terms): boolean {
  return issuing === 'lifo' && leadTime > 0 && shelfLife > 1 && shelfLife < Infinity;
}

/** About how many multiplications one projection takes. */
export function projectionWork(model: DemandModel, terms: Terms): number {
  const { supply, rush } = terms;
  const risks = supply ? 3 * hazardsOf(supply).length + missedOrders(supply, 1).length : 0;
  const steps =
    terms.leadTime + (terms.orderPeriods?.every ?? 1) - 1 + risks + (rush?.leadTime ?? 0);
  if (steps === 0) return 0;
  const middle = model.states >> 1;
  const width = model.emission(1)?.[middle].mass.length ?? 1;
  const mixing = model.transition(1)[middle].mass.length;
  const spread = model.emission(1) ? 2 * width : Infinity;
  const stocks = Math.min(spread, (model.largest * Math.min(steps, 4)) / 2);
  const work =
    (steps + 1) * model.states * (convolutionWork(stocks, width) + stocks * mixing + 300);
  return agesMatter(terms) ? work + steps * Math.min(OUTCOME_WORK, 30 * work) : work;
}

function afterDemand(
  joint: Joint,
  emission: Rows | null,
  take: typeof leftAfter = subtract,
): Joint {
  return joint.map((stocks, state) => stocks && take(stocks, demandIn(emission, state)));
}

/** Whether no state changes and no stock passes a limit. Most projections then need no copy. */
function staysPut(joint: Joint, rows: Rows, least: number, most: number): boolean {
  for (let state = 0; state < joint.length; state++) {
    const [stocks, row] = [joint[state], rows[Math.min(state, rows.length - 1)]];
    if (!stocks) continue;
    if (row.low !== state || row.high !== state) return false;
    if (stocks.low < least || stocks.low + stocks.mass.length - 1 > most) return false;
  }
  return true;
}

/** Mixes the states by `rows`, holds the stock between two limits, and then adds a delivery. */
function mixed(joint: Joint, rows: Rows, least = -Infinity, most = Infinity, delivery = 0): Joint {
  if (staysPut(joint, rows, least, most)) {
    return joint.map((stocks) => stocks && { low: stocks.low + delivery, mass: stocks.mass });
  }
  const within = (stock: number): number => Math.max(least, Math.min(most, stock));
  let [low, high] = [Infinity, -Infinity];
  for (const stocks of joint) {
    if (!stocks) continue;
    low = Math.min(low, within(stocks.low));
    high = Math.max(high, within(stocks.low + stocks.mass.length - 1));
  }
  const next: (Weights | undefined)[] = [];
  for (let from = 0; from < joint.length; from++) {
    const stocks = joint[from];
    if (!stocks) continue;
    const { mass } = stocks;
    const row = rows[Math.min(from, rows.length - 1)];
    for (let index = 0; index < row.mass.length; index++) {
      const chance = row.mass[index];
      if (chance === 0) continue;
      next[row.low + index] ??= { low: low + delivery, mass: zeros(high - low + 1) };
      const target = next[row.low + index]!.mass;
      for (let at = 0; at < mass.length; at++) {
        target[within(stocks.low + at) - low] += chance * mass[at];
      }
    }
  }
  return next;
}

/**
 * Where the oldest units sell first, those left are always the newest. The total alone then says
 * how many spoil, and ages need no distribution of their own. By step, up to the lead time.
 */
function stocksUntilArrival(outlook: DemandOutlook, shelf: Shelf): Joint[] {
  const { stock, stockByAge, onOrder, leadTime, terms } = shelf;
  const batches = stockByAge.map(Math.round);
  const least = terms?.backorders ? -Infinity : 0;
  // A stock between two whole numbers is split between them, so that more never counts for less.
  const [low, part] = [Math.floor(stock), stock - Math.floor(stock)];
  const joints = [
    mixed([{ low, mass: part > 0 ? Float64Array.of(1 - part, part) : CERTAIN }], [outlook.state]),
  ];
  for (let step = 0; step < leadTime; step++) {
    const fresh = batches.pop() === undefined ? Infinity : sum(batches);
    const delivery = Math.round(onOrder[step] ?? 0);
    const left = afterDemand(
      joints[step],
      outlook.emission(step),
      least === 0 ? leftAfter : subtract,
    );
    joints.push(mixed(left, outlook.transition(step), least, fresh, delivery));
    if (fresh < Infinity) batches.unshift(delivery);
  }
  return joints;
}

function stockOnArrivalByAge(outlook: DemandOutlook, shelf: Shelf, terms: Terms): Joint {
  const most = shelf.stock + sum(shelf.onOrder);
  const joint: Weights[] = [];
  for (const { state, inventory, weight } of outcomesOnArrival(outlook, shelf, terms)) {
    (joint[state] ??= { low: 0, mass: new Float64Array(most + 1) }).mass[inventory.stock] += weight;
  }
  return joint;
}

const ONE_STATE: Rows = [new Distribution([1])];

/** The periods whose demand an order must cover. It cannot cover any after it has spoiled. */
export function periodsToCover({ coverPeriods = 1, stockByAge }: Shelf): number {
  return Math.min(coverPeriods, stockByAge.length || Infinity);
}

/** By step, up to the lead time: the stock, without an order placed now. */
function stocksOf(outlook: DemandOutlook, shelf: Shelf): (step: number) => Joint {
  const { terms } = shelf;
  if (terms && agesMatter(terms)) {
    return (leadTime) => stockOnArrivalByAge(outlook, { ...shelf, leadTime }, terms);
  }
  const joints = stocksUntilArrival(outlook, shelf);
  return (step) => joints[step];
}

/** What is left of the stock after so many periods' demand from the step `first` on, or is short. */
function surplusAfter(
  outlook: DemandOutlook,
  joint: Joint,
  first: number,
  periods: number,
): Weights {
  const total = outlook.total?.(first, periods);
  if (total) return mixed(afterDemand(joint, total), ONE_STATE)[0]!;
  const last = first + periods - 1;
  for (let step = first; step <= last; step++) {
    const rows = step < last ? outlook.transition(step) : ONE_STATE;
    joint = mixed(afterDemand(joint, outlook.emission(step)), rows);
  }
  return joint[0]!;
}

/** Whether whole orders only come late, and each has to last for several periods or to keep a promise. */
function lastsToNextDelivery({ terms, isRush, coverPeriods = 1 }: Shelf, supply: Supply): boolean {
  const isOnlyLate = usableShare(supply) === 1 && !supply.disruption && supply.delayed !== 'units';
  const isPromised = (terms?.serviceLevel ?? terms?.fillRate) !== undefined;
  return isOnlyLate && !isRush && !terms?.backorders && (isPromised || coverPeriods > 1);
}

/**
 * Counts all sales that are lost until the next order has come, however late that is. This order and
 * the open ones are taken to have come before it.
 */
function surplusAtNextDelivery(
  outlook: DemandOutlook,
  shelf: Shelf,
  { deliveries, cases }: Arrivals,
): Weights {
  const { leadTime, onOrder } = shelf;
  const due = deliveries.slice(0, leadTime);
  const late = Math.round(sum(onOrder)) - sum(due);
  const found = stocksOf(outlook, { ...shelf, onOrder: due })(leadTime).map(
    (stocks) => stocks && { ...stocks, low: stocks.low + late },
  );
  const life = shelf.stockByAge.length || Infinity;
  const lasting = (step: number): number => Math.min(life, periodsToCover(shelf) + step - leadTime);
  return weighted(
    cases.map(({ step }) => surplusAfter(outlook, found, leadTime, lasting(step))),
    cases.map(({ chance }) => chance),
  );
}

/** The surplus of a shop whose supplier may be late, lose orders or be down. */
function surplusAtRisk(outlook: DemandOutlook, shelf: Shelf, supply: Supply): Weights {
  const periods = periodsToCover(shelf);
  const nothing = mixed([{ low: 0, mass: CERTAIN }], [outlook.state]);
  const demand = negated(surplusAfter(outlook, nothing, 0, periods));
  const mean = demand.mass.reduce((total, mass, at) => total + mass * (demand.low + at), 0);
  const { deliveries, cases } = arrivalsOf(shelf, supply, mean / periods);
  if (lastsToNextDelivery(shelf, supply))
    return surplusAtNextDelivery(outlook, shelf, { deliveries, cases });
  const stockAt = stocksOf(outlook, { ...shelf, onOrder: deliveries, leadTime: deliveries.length });
  const least = shelf.terms?.backorders ? -Infinity : 0;
  const parts = cases.map(({ step, missing }) => {
    const found = stockAt(step).map(
      (stocks) => stocks && atLeast(subtract(stocks, missing), least),
    );
    return surplusAfter(outlook, found, step, periods);
  });
  const surplus = weighted(
    parts,
    cases.map(({ chance }) => chance),
  );
  if (shelf.isRush) return surplus;
  // An order cannot stand in for those that would have come after it has spoiled.
  const life = shelf.stockByAge.length || Infinity;
  const missed = missedOrders(supply, periods).slice(0, Math.ceil(life / periods));
  const longer = [surplus];
  while (longer.length < missed.length) longer.push(subtract(longer.at(-1)!, demand));
  // Backorders are charged in each period of the stretch, and a lost sale once, by its whole length.
  const lengths = missed.map((chance, at) => chance - (missed[at + 1] ?? 0));
  return weighted(longer, shelf.terms?.backorders ? missed : lengths);
}

/** The supply that a projection allows for. A trace gives no chances. */
export function projectedSupply({ terms }: Shelf): Supply | undefined {
  return terms?.supply?.trace ? undefined : terms?.supply;
}

/** The periods of demand that a projection reads. An order may come late. */
export function periodsProjected(shelf: Shelf): number {
  const supply = projectedSupply(shelf);
  return shelf.leadTime + periodsToCover(shelf) + (supply ? hazardsOf(supply).length - 1 : 0);
}

/**
 * The distribution of `Belief.shortfall`: demand to cover, less the stock on arrival. Under a random
 * yield it is counted in units to order. It is exact for a reliable supplier, and else approximate.
 */
export function projectShortfall(outlook: DemandOutlook, shelf: Shelf): Distribution {
  const { leadTime, isRush } = shelf;
  const supply = projectedSupply(shelf);
  const surplus = supply
    ? surplusAtRisk(outlook, shelf, supply)
    : surplusAfter(outlook, stocksOf(outlook, shelf)(leadTime), leadTime, periodsToCover(shelf));
  const { low, mass } = beforeYield(negated(surplus), (isRush ? 1 : supply?.yield) ?? 1);
  return new Distribution(mass, low);
}

const supplyNumbers = new WeakMap<Supply, number>();
let supplies = 0;

/** Equal for two shelves of one shop just when a belief projects them alike. */
export function shelfKey(shelf: Shelf): string {
  const { stock, stockByAge, onOrder, leadTime, coverPeriods = 1, terms, openOrders = [] } = shelf;
  const selling = terms?.backorders ? 'b' : (terms?.issuing ?? '');
  const key = `${leadTime};${stock};${onOrder};${stockByAge};${coverPeriods}${selling}`;
  const supply = projectedSupply(shelf);
  if (!supply) return key;
  if (!supplyNumbers.has(supply)) supplyNumbers.set(supply, supplies++);
  const open = openOrders.map(({ units, dueIn }) => `${units}@${dueIn}`);
  return `${key};${supplyNumbers.get(supply)}${shelf.isRush ? 'r' : ''};${open}`;
}
