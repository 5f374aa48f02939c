import { annuity, type Shop } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';

/** A unit with more periods than this in which to sell is taken to sell in the end. */
const LOOKAHEAD = 5;

/** What one more unit in an order may cost or save, in the money of the period of its arrival. */
export interface UnitCosts {
  /** For each period at whose end it is left over. */
  readonly holding: number;
  /** For each period at whose end it is missing. Only backorders have this cost. */
  readonly waiting: number;
  /** If it is missing at the end of the periods that the order covers. */
  readonly margin: number;
  /** If it never sells. */
  readonly unsold: number;
  /** The periods in which it can sell. */
  readonly life: number;
}

export function unitCosts(shop: Shop, situation: Situation): UnitCosts {
  const { costs, discount = 1, leadTime, shelfLife = Infinity, backorders } = shop;
  const { periodsLeft, coverPeriods = 1 } = situation;
  const { salvage = 0, waste = 0, shortage } = costs;
  const price = costs.order / discount ** leadTime;
  const interest = (1 - discount) * price;
  const remaining = periodsLeft - leadTime;
  const life = Math.min(shelfLife, remaining);
  const unsold = shelfLife <= remaining ? price + waste : price - salvage;
  const common = {
    holding: costs.holding + interest,
    unsold: life < LOOKAHEAD + coverPeriods ? unsold : 0,
    life,
  };
  if (!backorders) return { ...common, waiting: 0, margin: shortage - price };
  // A missing unit comes with the next order, or else waits to the end, whichever is cheaper.
  const later = remaining - coverPeriods;
  const neverBought =
    shortage * annuity(discount, later) + (salvage && salvage * discount ** later);
  const margin = later > 0 ? Math.min(0, neverBought - price) : salvage - price;
  return { ...common, waiting: shortage - interest, margin };
}

/** Whether a unit that is sure to be demanded is worth ordering. */
export function isWorthOrdering({ waiting, margin }: UnitCosts, situation: Situation): boolean {
  return margin + waiting * (situation.coverPeriods ?? 1) > 0;
}
