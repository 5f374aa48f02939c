import { economicOrderQuantity, overageCost, type UnitCosts } from '../../model/costs.js';
import { totalOf } from '../../model/forecast.js';
import { annuity, type Terms } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';
import { costsPerUsableUnit } from '../../model/sourcing.js';
import type { Need } from './need.js';

/** No forecast that is learned from sales can be trusted further out. */
export const HIGHEST_THRESHOLD = 0.999;
/** However far demand falls, leftovers are taken to stay at most this many times as long. */
const LINGERING = 2;
/**
 * With lost sales, the orders behind this one are placed before its leftovers are known. So these
 * stay for longer, by a power of (1 + the orders on their way). The power is lower where demand
 * varies more, since a large demand then clears the shelf.
 */
const PIPELINE_POWER = { steady: 0.44, perVariation: 0.11, mostVariation: 1.2 };
/** With fewer periods left than this, what a larger order reveals is worth less. */
const PERIODS_TO_PROFIT = 6;
/** In periods. Free holding would otherwise ask for an endless batch. */
const LONGEST_BATCH = 365;

/** In the money of the period of arrival. */
export interface LifetimeCosts extends UnitCosts {
  /** If the unit never sells, because it spoils or the horizon ends. */
  readonly unsold: number;
  /** The periods in which it can sell. */
  readonly life: number;
}

/** The demand that a batch should last for. It is 0 with no fixed cost. */
export function economicBatch(
  { costs, shelfLife = Infinity }: Terms,
  rate: number,
  life = shelfLife,
): number {
  const economic = economicOrderQuantity(costs.fixed, overageCost(costs, shelfLife), rate);
  return Math.min(economic, rate * Math.min(life, LONGEST_BATCH));
}

/** For how many periods a unit is held in the end, if it is left over when the stretch ends. */
function periodsHeld(terms: Terms, need: Need): number {
  const { forecast, leadTime, periods, demand, rate } = need;
  if (!(demand > 0)) return 1;
  const slowdown = demand / periods / forecast.means[leadTime + periods];
  const stay = Math.max(1, Math.min(LINGERING, slowdown));
  if (terms.backorders) return stay;
  const batch = Math.max(economicBatch(terms, rate), terms.packSize ?? 1, terms.minimumOrder ?? 0);
  const onTheirWay = leadTime / Math.max(periods, batch / rate);
  const { steady, perVariation, mostVariation } = PIPELINE_POWER;
  const variation = Math.sqrt(totalOf(forecast, leadTime, periods).variance) / demand;
  const power = steady - perVariation * Math.min(mostVariation, variation);
  return stay + periods * ((1 + onTheirWay) ** power - 1);
}

/** What one more unit in this order may cost or save over its whole life. */
export function lifetimeCosts(situation: Situation, terms: Terms, need: Need): LifetimeCosts {
  const { costs, discount = 1, shelfLife = Infinity, backorders } = terms;
  const { periodsLeft, leadTime, belief } = situation;
  const { salvage = 0, waste = 0, shortage } = costs;
  const price = costsPerUsableUnit(situation).order / discount ** leadTime;
  const interest = (1 - discount) * price;
  const remaining = periodsLeft - leadTime;
  const life = Math.min(shelfLife, remaining);
  const useful = Math.min(1, (remaining - 1) / PERIODS_TO_PROFIT);
  const caution = Math.exp(-useful * (belief.optimism ?? 0));
  const holding = (costs.holding + interest) * caution;
  const held = life > need.periods ? periodsHeld(terms, need) : 1;
  const overage = holding * Math.min(held, life - need.periods + 1);
  const unsold = caution * (shelfLife <= remaining ? price + waste : price - salvage);
  if (!backorders)
    return { overage, underage: shortage - price, holding, waiting: 0, unsold, life };

  // A missing unit comes with the next order, or else waits to the end, whichever is cheaper.
  const later = remaining - need.periods;
  const neverBought =
    shortage * annuity(discount, later) + (salvage && salvage * discount ** later);
  const margin = later > 0 ? Math.min(0, neverBought - price) : salvage - price;
  const waiting = shortage - interest;
  return { overage, underage: waiting + margin, holding, waiting, unsold, life };
}
