import type { Weights } from '../../model/convolution.js';
import type { DemandModel } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import type { PeriodCosts } from '../period-costs.js';
import type { History } from './plan.js';
import type { SeenDemandProgram } from './seen-demand.js';

/** A rate this much less likely than the likeliest is lost in rounding. */
const NEGLIGIBLE = 1e-15;

/** By number of units, and then by rate. */
function byUnits(
  demands: readonly Distribution[],
  entry: (demand: Distribution, units: number) => number,
): (units: number) => Float64Array {
  const rows: Float64Array[] = [];
  return (units) => (rows[units] ??= Float64Array.from(demands, (one) => entry(one, units)));
}

/**
 * Where nothing is carried over, the last period is a newsvendor's. Most histories are in it, so it
 * is solved on the model's grid of rates, which has far fewer points than there are totals.
 */
export class LastPeriod {
  /** The choice that `leastCost` found last, which is also where it starts to look. */
  choice = 0;
  private readonly equal: (units: number) => Float64Array;
  private readonly atLeast: (units: number) => Float64Array;
  /** By choice, and then by rate. */
  private readonly costs: Float64Array[];
  private readonly logRates: Float64Array;
  private readonly joint: Float64Array;

  constructor(
    private readonly seen: SeenDemandProgram,
    private readonly model: DemandModel,
    charges: PeriodCosts,
  ) {
    const { shop, space, orderCosts } = seen;
    const demands = model.emission(1)!;
    const shelfCosts = charges.byShelf(shop.horizon, space.shelves);
    const place = seen.placeOf(shop.horizon, 0);
    this.equal = byUnits(demands, (demand, units) => demand.probability(units));
    this.atLeast = byUnits(demands, (demand, units) => demand.atLeast(units));
    this.costs = Array.from({ length: seen.choiceCount(shop.horizon, place) }, (_, choice) =>
      Float64Array.from(
        shelfCosts,
        (byShelf) => orderCosts[choice] + byShelf[space.stocked(place.shelf, choice)],
      ),
    );
    this.logRates = Float64Array.from(model.rates!, Math.log);
    this.joint = new Float64Array(model.states);
  }

  /** The probabilities of the rates after a history of so many periods. */
  posterior({ total, soldOut }: History, periods: number): Weights {
    const { initial, rates } = this.model;
    const exposure = periods - soldOut.length;
    const logs = this.logRates.map((log, at) => total * log - exposure * rates![at]);
    const peak = logs.reduce((most, log) => Math.max(most, log));
    const mass = logs.map((log, at) => initial.probability(at) * Math.exp(log - peak));
    for (const level of soldOut) this.atLeast(level).forEach((chance, at) => (mass[at] *= chance));
    const sum = mass.reduce((all, share) => all + share);
    const isKept = (share: number): boolean => share > NEGLIGIBLE * sum;
    const low = Math.max(0, mass.findIndex(isKept));
    this.seen.work += 40 * mass.length;
    return { low, mass: mass.slice(low, mass.findLastIndex(isKept) + 1).map((one) => one / sum) };
  }

  /** The chance of an observation in the period before the last, times the least cost after it. */
  costAfter({ low, mass }: Weights, sales: number, soldOut: boolean): number {
    const { joint } = this;
    const likelihood = soldOut ? this.atLeast(sales) : this.equal(sales);
    let [first, last] = [mass.length, -1];
    for (let at = 0; at < mass.length; at++) {
      if ((joint[at] = mass[at] * likelihood[low + at]) < NEGLIGIBLE / 100) continue;
      if (last < 0) first = at;
      last = at;
    }
    this.seen.work += mass.length + 20;
    return last < 0 ? 0 : this.leastCost(low, joint, first, last);
  }

  /** Under weights on the rates from `low` on. The cost is convex, so walking downhill finds it. */
  leastCost(low: number, weights: ArrayLike<number>, first: number, last: number): number {
    const start = this.choice;
    let least = Infinity;
    for (let [choice, step] = [start, 1]; ; choice += step) {
      const costs = this.costs[choice];
      let cost = costs ? 0 : Infinity;
      for (let at = first; costs && at <= last; at++) cost += weights[at] * costs[low + at];
      this.seen.work += last - first + 5;
      if (cost < least) {
        least = cost;
        this.choice = choice;
      } else if (step < 0 || this.choice > start) return least;
      else [choice, step] = [start, -1];
    }
  }
}
