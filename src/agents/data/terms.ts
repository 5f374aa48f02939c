import type { Costs } from '../../model/costs.js';

/** The terms on which a shop buys and keeps one item. */
export interface Terms {
  readonly costs: Costs;
  readonly leadTime: number;
  readonly shelfLife?: number;
  /** Orders are multiples of this. */
  readonly packSize: number;
  /** An order is 0, or at least this. */
  readonly minimumOrder: number;
  /** The chance of no sell-out to aim for. If set, the shortage cost was derived from it. */
  readonly serviceLevel?: number;
}

/** No forecast from a shop's history can be trusted further out. */
const HIGHEST_THRESHOLD = 0.999;

/** The least order that the supplier takes and that is at least `order`. */
export function roundUp({ packSize, minimumOrder }: Terms, order: number): number {
  return order > 0 ? packSize * Math.ceil(Math.max(order, minimumOrder) / packSize) : 0;
}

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
