import type { Costs } from '../../model/costs.js';
import type { Terms as ShopTerms } from '../../model/shop.js';

/** An item's terms, and what its orders aim for. */
export interface Terms extends ShopTerms {
  readonly packSize: number;
  readonly minimumOrder: number;
  /** The chance of no sell-out to aim for. If set, the shortage cost was derived from it. */
  readonly serviceLevel?: number;
  /** The share of demand to meet. If set, the shortage cost was derived from it. */
  readonly fillRate?: number;
}

/** No forecast from a shop's history can be trusted further out. */
const HIGHEST_THRESHOLD = 0.999;

/** The cost of a unit left over. One that keeps saves a later purchase; one that spoils does not. */
export function overageCost(
  { order, holding }: Omit<Costs, 'shortage'>,
  shelfLife = Infinity,
): number {
  return holding + order / shelfLife ** 2;
}

/** The newsvendor's ratio, or else the share that the buyer asked for. */
export function thresholdOf(
  { costs, shelfLife, serviceLevel, fillRate }: Terms,
  overage = overageCost(costs, shelfLife),
): number {
  const underage = costs.shortage - costs.order;
  const ratio = underage > 0 ? Math.min(HIGHEST_THRESHOLD, underage / (underage + overage)) : 0;
  return serviceLevel ?? fillRate ?? ratio;
}

/** The demand that a batch should last for, by the economic order quantity. 0 with no fixed cost. */
export function economicBatch({ costs, shelfLife = Infinity }: Terms, rate: number): number {
  if (costs.fixed === 0 || !(rate > 0)) return 0;
  const periods = Math.sqrt((2 * costs.fixed) / (overageCost(costs, shelfLife) * rate));
  return rate * Math.min(periods, shelfLife, 365);
}
