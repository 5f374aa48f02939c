import type { DemandModel } from '../../model/demand/model.js';
import type { Memory } from '../controller.js';
import type { PeriodCosts } from '../period-costs.js';
import type { LastPeriod } from './last-period.js';
import { historyAfter, keyOf, RatePolicy, store, type RatePlan } from './plan.js';
import type { SeenDemandProgram } from './seen-demand.js';

/** A rate, history and inventory that are less likely than this are lost in rounding. */
const NEGLIGIBLE = 1e-18;
const WORK_BETWEEN_YIELDS = 3e6;

/** The joint probabilities of one history and inventory with the rates from `low` on. */
interface Band {
  low: number;
  mass: number[];
}

function addTo(band: Band, low: number, mass: Float64Array, first: number, last: number): void {
  if (band.mass.length === 0) band.low = low + first;
  if (low + first < band.low) {
    band.mass = [...new Array<number>(band.low - low - first).fill(0), ...band.mass];
    band.low = low + first;
  }
  while (band.low + band.mass.length <= low + last) band.mass.push(0);
  for (let at = first; at <= last; at++) band.mass[low + at - band.low] += mass[at];
}

/**
 * The exact cost of a plan, on the rates that the environment draws from. It is `evaluate` with all
 * the rates of a state in one row. `belowFloor` is how often backorders were forgiven, which spoils it.
 * With a `lastPeriod`, the plan's last orders are chosen on the way, and written into it.
 */
export function* rateCost(
  seen: SeenDemandProgram,
  model: DemandModel,
  charges: PeriodCosts,
  plan: RatePlan,
  lastPeriod?: LastPeriod,
): Generator<number, { cost: number; belowFloor: number }> {
  const { shop, space } = seen;
  const { horizon, discount = 1, backorders } = shop;
  const { starts, left } = space.link();
  const demands = model.emission(1)!;
  const [policy, finalValues] = [new RatePolicy(plan), space.finalValues(shop)];
  const shelfCosts = charges.byShelf(1, space.shelves);
  const shares = new Float64Array(model.states);
  const first = { low: model.initial.low, mass: Array.from(model.initial.mass) };
  let states = new Map<Memory, Map<number, Band>>([[0, new Map([[0, first]])]]);
  let [cost, belowFloor, work] = [charges.opening, 0, 0];

  for (let period = 1; period <= horizon; period++) {
    const [weight, charged] = [discount ** (period - 1), charges.weight(period)];
    const next: typeof states = new Map();
    for (const [key, byInventory] of states) {
      for (const [inventory, { low, mass }] of byInventory) {
        if (lastPeriod && period === horizon) {
          cost += weight * lastPeriod.leastCost(low, mass, 0, mass.length - 1);
          store(plan.searched, period, key, inventory, lastPeriod.choice);
          continue;
        }
        const { choice, history } = policy.choose(period, key, inventory);
        const { pipeline, shelf } = seen.placeOf(period, inventory);
        const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
        mass.forEach((share, at) => {
          cost +=
            weight * share * (seen.orderCosts[choice] + charged * shelfCosts[low + at][stocked]);
        });
        work += 200 + 3 * mass.length;
        if (period === horizon && !shop.costs.salvage) continue;

        const level = backorders ? Infinity : space.shelves.levels[stocked];
        const last = Math.min(level, demands[low + mass.length - 1].high);
        for (let sales = Math.min(last, demands[low].low); sales <= last; sales++) {
          let [from, to, total] = [mass.length, -1, 0];
          for (let at = 0; at < mass.length; at++) {
            const demand = demands[low + at];
            shares[at] =
              mass[at] *
              (sales < level ? demand.probability(sales) : 1 - demand.cumulative(sales - 1));
            if (shares[at] < NEGLIGIBLE) continue;
            from = Math.min(from, at);
            to = at;
            total += shares[at];
          }
          work += 60 + 4 * mass.length;
          if (to < 0) continue;
          if (sales > stocked && backorders) belowFloor += total;
          const after = base + left[starts[stocked] + sales];
          if (period === horizon) cost += weight * discount * total * finalValues[after];
          const nextKey = keyOf(historyAfter(history, sales, sales === level));
          if (!next.has(nextKey)) next.set(nextKey, new Map());
          const bands = next.get(nextKey)!;
          if (!bands.has(after)) bands.set(after, { low: 0, mass: [] });
          addTo(bands.get(after)!, low, shares, from, to);
        }
      }
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    states = next;
  }
  return { cost, belowFloor };
}
