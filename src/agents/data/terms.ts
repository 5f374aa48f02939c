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

/** The newsvendor's ratio, with its log-odds moved by `shift`. */
export function thresholdOf({ costs, shelfLife, serviceLevel }: Terms, shift = 0): number {
  if (serviceLevel !== undefined) return serviceLevel;
  const underage = (costs.shortage - costs.order) * Math.exp(shift);
  if (underage <= 0) return 0;
  return Math.min(HIGHEST_THRESHOLD, underage / (underage + overageCost(costs, shelfLife)));
}
