import { HIGHEST_THRESHOLD } from '../agents/auto/unit-costs.js';
import { overageCost } from '../model/costs.js';
import type { Terms as ShopTerms } from '../model/shop.js';
import type { Frequency } from '../model/history.js';

/** An item's terms, with the defaults filled in. */
export interface Terms extends ShopTerms {
  readonly packSize: number;
  readonly minimumOrder: number;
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

/** The periods from an order until the next one can arrive. */
export function coverOf({ leadTime, orderPeriods }: Terms): number {
  return leadTime + (orderPeriods?.every ?? 1);
}

/** The periods that an item's forecasts reach: its cover, and some more for leftovers. */
export function reachOf(terms: Terms, frequency: Frequency): number {
  return coverOf(terms) + (frequency === 'day' ? 6 : 1);
}
