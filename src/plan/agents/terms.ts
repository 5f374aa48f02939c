import type { Costs } from '../../model/costs.js';
import type { Terms as ShopTerms } from '../../model/shop.js';

/** An item's terms, and what its orders aim for. */
export interface Terms extends ShopTerms {
  readonly packSize: number;
  readonly minimumOrder: number;
  /** The chance of no sell-out to aim for. If set, the shortage cost was derived from it. */
  readonly serviceLevel?: number;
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

/** The newsvendor's ratio, or the service level. */
export function thresholdOf(
  { costs, shelfLife, serviceLevel }: Terms,
  overage = overageCost(costs, shelfLife),
): number {
  if (serviceLevel !== undefined) return serviceLevel;
  const underage = costs.shortage - costs.order;
  return underage > 0 ? Math.min(HIGHEST_THRESHOLD, underage / (underage + overage)) : 0;
}
