import { sum } from './arithmetic.js';
import type { DemandOutlook, Shelf } from './belief.js';
import {
  atLeast,
  convolutionWork,
  negated,
  subtract,
  weighted,
  type Weights,
} from './convolution.js';
import type { DemandModel } from './demand/model.js';
import { Distribution } from './distribution.js';
import { OUTCOME_WORK } from './outcomes.js';
import {
  agesMatter,
  CERTAIN,
  mixed,
  periodsToCover,
  stocksOf,
  surplusAfter,
} from './projected-stock.js';
import type { Terms } from './shop.js';
import { arrivalsOf, beforeYield, missedOrders, type Arrivals } from './supply/arrivals.js';
import { hazardsOf, usableShare, type Supply } from './supply/terms.js';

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
