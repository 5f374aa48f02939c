import { orderingCost } from './costs.js';
import { tooLateToOrder, type Situation } from './situation.js';

const COST_TOLERANCE = 1e-10;

/**
 * Equation 10: the least order that covers demand with the threshold's probability, in the period
 * in which it arrives. It is 0 if that is after the horizon.
 */
export function percentileOrder(situation: Situation, threshold: number): number {
  const { belief, stock, leadTime } = situation;
  if (leadTime === 0) return Math.max(0, Math.ceil(belief.quantile(threshold) - stock));
  return tooLateToOrder(situation) ? 0 : belief.shortfall(situation).quantile(threshold);
}

/** The least order that minimises equation 5, the expected cost of the period of arrival. */
export function myopicOrder(situation: Situation): number {
  if (tooLateToOrder(situation)) return 0;
  const { costs, belief, maxOrder } = situation;
  const shortfall = belief.shortfall(situation);
  const most = Math.min(maxOrder, shortfall.high);
  const mismatchChange = (order: number): number =>
    (costs.holding + costs.shortage) * shortfall.cumulative(order) - costs.shortage;
  // Apart from the fixed cost it is convex: walk down to the least, and back over near ties.
  let order = 0;
  let mismatch = 0;
  while (order < most && costs.order + mismatchChange(order) < 0) {
    mismatch += mismatchChange(order++);
  }
  const least = orderingCost(costs, order) + mismatch;
  if (least >= -COST_TOLERANCE) return 0;
  while (order > 1) {
    mismatch -= mismatchChange(order - 1);
    if (orderingCost(costs, order - 1) + mismatch > least + COST_TOLERANCE) break;
    order--;
  }
  return order;
}
