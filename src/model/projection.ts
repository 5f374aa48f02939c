import { sum } from './arithmetic.js';
import type { DemandOutlook, Shelf } from './belief.js';
import { convolutionWork, subtract, type Weights } from './convolution.js';
import { demandIn, type DemandModel, type Rows } from './demand/model.js';
import { Distribution, zeros } from './distribution.js';
import { OUTCOME_WORK, outcomesOnArrival } from './outcomes.js';
import type { Terms } from './shop.js';

/** By state of demand, the joint weights of that state and each stock. */
type Joint = readonly (Weights | undefined)[];

/** Whether the stock that an order finds depends on the ages of the units, and not only on totals. */
function agesMatter({ issuing, leadTime, shelfLife = Infinity }: Terms): boolean {
  return issuing === 'lifo' && leadTime > 0 && shelfLife > 1 && shelfLife < Infinity;
}

/** About how many multiplications one projection takes. */
export function projectionWork(model: DemandModel, terms: Terms): number {
  const steps = terms.leadTime + (terms.orderPeriods?.every ?? 1) - 1;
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

function afterDemand(joint: Joint, emission: Rows | null): Joint {
  return joint.map((stocks, state) => stocks && subtract(stocks, demandIn(emission, state)));
}

/** Mixes the states by `rows`, holds the stock between two limits, and then adds a delivery. */
function mixed(joint: Joint, rows: Rows, least = -Infinity, most = Infinity, delivery = 0): Joint {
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
 * how many spoil, and ages need no distribution of their own.
 */
function stockOnArrival(outlook: DemandOutlook, shelf: Shelf): Joint {
  const { stock, stockByAge, onOrder, leadTime, terms } = shelf;
  const batches = stockByAge.map(Math.round);
  const least = terms?.backorders ? -Infinity : 0;
  let joint = mixed([{ low: Math.round(stock), mass: Float64Array.of(1) }], [outlook.state]);
  for (let step = 0; step < leadTime; step++) {
    const fresh = batches.pop() === undefined ? Infinity : sum(batches);
    const delivery = Math.round(onOrder[step] ?? 0);
    const left = afterDemand(joint, outlook.emission(step));
    joint = mixed(left, outlook.transition(step), least, fresh, delivery);
    if (fresh < Infinity) batches.unshift(delivery);
  }
  return joint;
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

/** The distribution of `Belief.shortfall`: demand to cover, less the stock on arrival. */
export function projectShortfall(outlook: DemandOutlook, shelf: Shelf): Distribution {
  const { leadTime, terms } = shelf;
  let joint =
    terms && agesMatter(terms)
      ? stockOnArrivalByAge(outlook, shelf, terms)
      : stockOnArrival(outlook, shelf);
  const last = leadTime + periodsToCover(shelf) - 1;
  for (let step = leadTime; step <= last; step++) {
    const rows = step < last ? outlook.transition(step) : ONE_STATE;
    joint = mixed(afterDemand(joint, outlook.emission(step)), rows);
  }
  const { low, mass } = joint[0]!;
  return new Distribution(mass.reverse(), 1 - low - mass.length);
}
