import { sum } from '../model/arithmetic.js';
import type { DemandModel } from '../model/demand/model.js';
import { mixture, type Distribution } from '../model/distribution.js';
import type { Shop } from '../model/shop.js';

/** Past this many multiplications, each period counts as its cheapest row. */
const MOST_WORK = 2e8;

/** The least expected cost of one period, if only the units that sell are paid for. */
function newsvendorCost({ costs }: Shop, demand: Distribution): number {
  const underage = costs.shortage - costs.order;
  const level = underage > 0 ? demand.quantile(underage / (underage + costs.holding)) : 0;
  return demand.mass.reduce((cost, probability, index) => {
    const units = demand.low + index;
    const sales = Math.min(units, level);
    const mismatch = costs.holding * (level - sales) + costs.shortage * (units - sales);
    return cost + probability * (costs.order * sales + mismatch);
  }, 0);
}

/**
 * A lower bound for any shop, and a quick one: each period's shelf is set at will, knowing the last
 * period's state, and the initial stock is credited at the order cost.
 */
export function newsvendorBound(shop: Shop, model: DemandModel): number {
  const { horizon, costs, initial } = shop;
  const seasons: { byRow: number[]; least: number }[] = [];
  let work = 0;
  const costsAt = (period: number): (typeof seasons)[number] => {
    const emission = model.emission(period);
    const byRow = model.leadingTo(period).map((state) => {
      return newsvendorCost(shop, emission ? mixture(state, emission, model.largest + 1) : state);
    });
    return { byRow, least: Math.min(...byRow) };
  };
  let total = costsAt(1).least;
  let state = model.initial;
  for (let period = 2; period <= horizon; period++) {
    const { byRow, least } = (seasons[period % model.cycle] ??= costsAt(period));
    work += model.states ** 2;
    if (work > MOST_WORK) total += least;
    else {
      const { low, mass } = state;
      total += mass.reduce(
        (cost, probability, index) => cost + probability * byRow[low + index],
        0,
      );
      state = mixture(state, model.leadingTo(period), model.states);
    }
  }
  return Math.max(0, total - costs.order * (initial.stock + sum(initial.onOrder)));
}
