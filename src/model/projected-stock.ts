import { sum } from './arithmetic.js';
import type { DemandOutlook, Shelf } from './belief.js';
import { leftAfter, subtract, type Weights } from './convolution.js';
import { demandIn, type Rows } from './demand/model.js';
import { Distribution, zeros } from './distribution.js';
import { outcomesOnArrival } from './outcomes.js';
import type { Terms } from './shop.js';

// The distribution of the stock in coming periods, where every delivery comes as it is listed.

/** By state of demand, the joint weights of that state and each stock. */
type Joint = readonly (Weights | undefined)[];

export const CERTAIN = Float64Array.of(1);

/** Whether the stock that an order finds depends on the ages of the units, and not only on totals. */
export function agesMatter({ issuing, leadTime, shelfLife = Infinity }: Terms): boolean {
  return issuing === 'lifo' && leadTime > 0 && shelfLife > 1 && shelfLife < Infinity;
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
export function mixed(
  joint: Joint,
  rows: Rows,
  least = -Infinity,
  most = Infinity,
  delivery = 0,
): Joint {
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
export function stocksOf(outlook: DemandOutlook, shelf: Shelf): (step: number) => Joint {
  const { terms } = shelf;
  if (terms && agesMatter(terms)) {
    return (leadTime) => stockOnArrivalByAge(outlook, { ...shelf, leadTime }, terms);
  }
  const joints = stocksUntilArrival(outlook, shelf);
  return (step) => joints[step];
}

/** What is left of the stock after so many periods' demand from the step `first` on, or is short. */
export function surplusAfter(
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
