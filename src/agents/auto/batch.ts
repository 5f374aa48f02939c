import { roundUp } from '../../model/orders.js';
import type { Terms } from '../../model/shop.js';
import type { Aim } from './aim.js';
import type { Need } from './need.js';
import { economicBatch, type LifetimeCosts } from './unit-costs.js';

/** Keeps the costs that a threshold stands for finite. */
const LOWEST_THRESHOLD = 1e-6;

/**
 * Fits an order to a fixed cost, a pack size and a minimum. A batch is ordered if its average cost
 * for each stretch that it lasts is below the cost of waiting for the next order day.
 */
export function batchOrder(terms: Terms, need: Need, unit: LifetimeCosts, aim: Aim): number {
  const { costs, packSize = 1, serviceLevel, fillRate } = terms;
  const wanted = aim.order;
  if (wanted === 0 || (costs.fixed === 0 && roundUp(terms, wanted) === wanted)) return wanted;

  // Time is counted in stretches from one delivery to the next.
  const rate = need.rate * need.periods;
  const life = unit.life / need.periods;
  // These are the costs for which the threshold is the newsvendor's ratio.
  const threshold = Math.max(LOWEST_THRESHOLD, aim.threshold);
  const underage = Math.max(unit.underage, Number.MIN_VALUE ** 0.25);
  const overage = (underage * (1 - threshold)) / threshold;
  const mismatch = (order: number): number =>
    (underage + overage) * need.leftOver(order) + underage * (need.shortfall.mean() - order);
  const costPerStretch = (order: number): number => {
    const extra = Math.max(0, order - wanted);
    const later = Math.min(life - 1, extra / rate);
    const spoiled = life > 1 ? extra - later * rate : 0;
    const [first, middle, last] = [0, 0.5, 1].map((part) => mismatch(order - part * later * rate));
    return (first + 4 * middle + last) / 6 + (costs.fixed + unit.unsold * spoiled) / (1 + later);
  };

  // A batch that ran out between two deliveries would save no order.
  const stretches = Math.round(economicBatch(terms, need.rate, unit.life) / rate) || 1;
  const above = roundUp(terms, wanted + rate * (stretches - 1));
  // A service level or a fill rate is a promise, so it is never rounded down.
  if ((serviceLevel ?? fillRate) !== undefined || !(rate > 0)) return above;
  const below = roundUp(terms, above - packSize);
  const batch = below > 0 && costPerStretch(below) < costPerStretch(above) ? below : above;
  return costPerStretch(batch) < mismatch(0) ? batch : 0;
}
