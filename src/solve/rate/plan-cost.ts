import type { DemandModel } from '../../model/demand/model.js';
import type { Memory } from '../controller.js';
import type { PeriodCosts } from '../period-costs.js';
import type { LastPeriod } from './last-period.js';
import { historyAfter, historyOf, keyOf, RatePolicy, store, type RatePlan } from './plan.js';
import type { SeenDemandProgram } from './seen-demand.js';

/** A rate, history and inventory that are less likely than this are lost in rounding. */
const NEGLIGIBLE = 1e-18;
const WORK_BETWEEN_YIELDS = 3e6;

/** The joint probabilities of one history and inventory with the rates from `low` on. */
interface Band {
  low: number;
  mass: number[];
}

/** By history, and then by inventory or, after the order, by base × shelves + stocked shelf. */
class Bands extends Map<Memory, Map<number, Band>> {
  /** Adds `mass` from `first` to `last`. Its entry 0 is that of rate `low`. */
  add(
    key: Memory,
    place: number,
    low: number,
    mass: ArrayLike<number>,
    first = 0,
    last = mass.length - 1,
  ): void {
    if (!this.has(key)) this.set(key, new Map());
    const byPlace = this.get(key)!;
    if (!byPlace.has(place)) byPlace.set(place, { low: low + first, mass: [] });
    const band = byPlace.get(place)!;
    if (low + first < band.low) {
      band.mass = [...new Array<number>(band.low - low - first).fill(0), ...band.mass];
      band.low = low + first;
    }
    while (band.low + band.mass.length <= low + last) band.mass.push(0);
    for (let at = first; at <= last; at++) band.mass[low + at - band.low] += mass[at];
  }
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
  const { count: shelves, levels } = space.shelves;
  const demands = model.emission(1)!;
  const [policy, finalValues] = [new RatePolicy(plan), space.finalValues(shop)];
  const shelfCosts = charges.byShelf(1, space.shelves);
  const shares = new Float64Array(model.states);
  let [cost, belowFloor, work] = [charges.opening, 0, 0];

  function order(
    period: number,
    key: Memory,
    inventory: number,
    { low, mass }: Band,
    to: Bands,
  ): void {
    const [weight, charged] = [discount ** (period - 1), charges.weight(period)];
    work += 200 + 4 * mass.length;
    if (lastPeriod && period === horizon) {
      cost += weight * lastPeriod.leastCost(low, mass, 0, mass.length - 1);
      return store(plan.searched, period, key, inventory, lastPeriod.choice);
    }
    const { choice, history } = policy.choose(period, key, inventory);
    const { pipeline, shelf } = seen.placeOf(period, inventory);
    const stocked = space.stocked(shelf, choice);
    mass.forEach((share, at) => {
      cost += weight * share * (seen.orderCosts[choice] + charged * shelfCosts[low + at][stocked]);
    });
    if (period === horizon && !shop.costs.salvage) return;
    to.add(keyOf(history), space.base(pipeline, choice) * shelves + stocked, low, mass);
  }

  function sell(period: number, key: Memory, place: number, { low, mass }: Band, to: Bands): void {
    const [history, base, stocked] = [historyOf(key), Math.floor(place / shelves), place % shelves];
    const level = space.layout.seesAllDemand ? Infinity : levels[stocked];
    const most = Math.min(level, demands[low + mass.length - 1].high);
    for (let sales = Math.min(most, demands[low].low); sales <= most; sales++) {
      let [first, last, total] = [mass.length, -1, 0];
      for (let at = 0; at < mass.length; at++) {
        const demand = demands[low + at];
        const chance = sales < level ? demand.probability(sales) : 1 - demand.cumulative(sales - 1);
        if ((shares[at] = mass[at] * chance) < NEGLIGIBLE) continue;
        first = Math.min(first, at);
        last = at;
        total += shares[at];
      }
      work += 60 + 4 * mass.length;
      if (last < 0) continue;
      if (sales > stocked && backorders) belowFloor += total;
      const after = base + left[starts[stocked] + sales];
      if (period === horizon) cost += discount ** horizon * total * finalValues[after];
      else
        to.add(
          keyOf(historyAfter(history, sales, sales === level)),
          after,
          low,
          shares,
          first,
          last,
        );
    }
  }

  let states = new Bands();
  states.add(0, 0, model.initial.low, model.initial.mass);
  for (let period = 1; period <= horizon; period++) {
    for (const event of [order, sell]) {
      const next = new Bands();
      for (const [key, byPlace] of states) {
        for (const [place, band] of byPlace) event(period, key, place, band, next);
        if (work < WORK_BETWEEN_YIELDS) continue;
        yield work;
        work = 0;
      }
      states = next;
    }
  }
  return { cost, belowFloor };
}
