import type { Shortfall } from '../../model/belief.js';
import { roundUp } from '../../model/orders.js';
import type { Terms } from './terms.js';

/** The most points at which a cumulative distribution is summed. */
const POINTS = 200;

/** E(order − shortfall)⁺: the units expected to be left when the period of arrival ends. */
function leftOver(shortfall: Shortfall, order: number): number {
  const top = Math.min(order, shortfall.high);
  const stride = Math.max(1, (top - shortfall.low) / POINTS);
  let total = Math.max(0, order - shortfall.high);
  for (let level = shortfall.low; level < top; level += stride) {
    total +=
      Math.min(stride, top - level) * shortfall.cumulative(Math.floor(level + (stride - 1) / 2));
  }
  return total;
}

/**
 * The percentile order, fitted to a fixed cost, a pack size and a minimum. A batch is ordered if
 * its average cost for each period that it lasts is below the cost of waiting one more period.
 */
export function batchOrder(
  terms: Terms,
  shortfall: Shortfall,
  threshold: number,
  rate: number,
): number {
  const { costs, packSize, shelfLife = Infinity, serviceLevel } = terms;
  const wanted = shortfall.quantile(threshold);
  if (wanted === 0 || (costs.fixed === 0 && roundUp(terms, wanted) === wanted)) return wanted;

  // The costs for which this threshold is the newsvendor's ratio.
  const underage = Math.max(costs.shortage - costs.order, Number.MIN_VALUE ** 0.25);
  const overage = (underage * (1 - threshold)) / threshold;
  const mismatch = (order: number): number =>
    (underage + overage) * leftOver(shortfall, order) + underage * (shortfall.mean() - order);
  const costPerPeriod = (order: number): number => {
    const extra = Math.max(0, order - wanted);
    const later = Math.min(shelfLife - 1, extra / rate);
    const spoiled = shelfLife > 1 ? extra - later * rate : 0;
    const [first, middle, last] = [0, 0.5, 1].map((part) => mismatch(order - part * later * rate));
    return (first + 4 * middle + last) / 6 + (costs.fixed + costs.order * spoiled) / (1 + later);
  };

  const economic = costs.fixed > 0 ? Math.sqrt((2 * costs.fixed) / (overage * rate)) : 1;
  const target = wanted + rate * (Math.max(1, Math.min(economic, shelfLife, 365)) - 1);
  const above = roundUp(terms, target);
  // A service level is a promise, so it is never rounded down.
  if (serviceLevel !== undefined || !(rate > 0)) return above;
  const below = roundUp(terms, above - packSize);
  const batch = below > 0 && costPerPeriod(below) < costPerPeriod(above) ? below : above;
  return costPerPeriod(batch) < mismatch(0) ? batch : 0;
}
