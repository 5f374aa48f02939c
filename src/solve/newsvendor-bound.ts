import { sum } from '../model/arithmetic.js';
import type { DemandModel } from '../model/demand/model.js';
import { mixture, type Distribution } from '../model/distribution.js';
import { effectiveShelfLife, isLongRunAverage, type Shop } from '../model/shop.js';
import { openingPosition } from './caps.js';
import { Losses } from './period-costs.js';
import { CLASSIC_TERMS } from './terms.js';

export const NEWSVENDOR_TERMS = [...CLASSIC_TERMS, 'censored'];

/** Past this many multiplications, each period counts as its cheapest row. */
const MOST_WORK = 4e7;
/** What a period of a chain takes besides its multiplications. */
const PERIOD_WORK = 2000;
/** Of an infinite horizon, only so many periods are counted. */
const MOST_PERIODS = 100_000;

/** What a unit costs in a period if it sells, is left over, or is short. */
interface UnitCosts {
  readonly sold: number;
  readonly left: number;
  readonly short: number;
}

/** The least expected cost of one period whose shelf may hold up to `most`. */
function newsvendorCost(
  { sold, left, short }: UnitCosts,
  demand: Distribution,
  most: number,
): number {
  const underage = short - sold;
  const level = Math.min(most, underage > 0 ? demand.quantile(underage / (underage + left)) : 0);
  const losses = new Losses(demand);
  const sales = level - losses.left(level);
  return sold * sales + left * losses.left(level) + short * losses.short(level);
}

/**
 * A lower bound for any shop, and a quick one: each period's shelf is set at will, knowing the last
 * period's state, and only the units that sell are paid for. Until the first order can arrive, the
 * shelf holds at most the initial stock and deliveries.
 */
export function newsvendorBound(shop: Shop, model: DemandModel): number {
  const { horizon, costs, initial, leadTime, backorders, discount = 1 } = shop;
  const left = costs.holding + (effectiveShelfLife(shop) === 1 ? (costs.waste ?? 0) : 0);
  // A unit that waits may never be bought, and is then charged only its waiting.
  const sold = backorders ? 0 : costs.order;
  const seasons: number[][] = [];
  const costsAt = (period: number, most: number): number[] => {
    const emission = model.emission(period);
    return model.leadingTo(period).map((state) => {
      const demand = emission ? mixture(state, emission, model.largest + 1) : state;
      return newsvendorCost({ sold, left, short: costs.shortage }, demand, most);
    });
  };
  const steadyAt = (period: number): number[] =>
    (seasons[period % model.cycle] ??= costsAt(period, Infinity));
  if (isLongRunAverage(shop)) {
    const phases = Array.from({ length: model.cycle }, (_, at) => Math.min(...steadyAt(at + 2)));
    return sum(phases) / model.cycle;
  }

  const supplyAt = (period: number): number =>
    period > leadTime
      ? Infinity
      : Math.max(0, initial.stock + sum(initial.onOrder.slice(0, period)));
  let total = costsAt(1, supplyAt(1))[0];
  const mixing = model.transition(1)[model.states >> 1].mass.length;
  const cheapest: number[] = [];
  let [state, work] = [model.initial, 0];
  for (let period = 2; period <= Math.min(horizon, MOST_PERIODS); period++) {
    const weight = discount ** (period - 1);
    if (weight < 1e-16) break;
    const limited = period <= leadTime && work <= MOST_WORK;
    const byRow = limited ? costsAt(period, supplyAt(period)) : steadyAt(period);
    if (model.states > 1) work += PERIOD_WORK;
    work += model.states * (mixing + (limited ? 4 * model.largest : 0));
    if (work > MOST_WORK)
      total += weight * (cheapest[period % model.cycle] ??= Math.min(...steadyAt(period)));
    else {
      const { low, mass } = state;
      total += weight * mass.reduce((cost, chance, index) => cost + chance * byRow[low + index], 0);
      if (model.states > 1) state = mixture(state, model.leadingTo(period), model.states);
    }
  }
  // What the shop starts with is not paid for, and may be sold for salvage.
  const given = Math.max(0, openingPosition(shop));
  const salvage = costs.salvage ?? 0;
  return Math.max(0, total - Math.max(sold - salvage, 0) * given) - salvage * given;
}
