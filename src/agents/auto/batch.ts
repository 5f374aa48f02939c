import { totalOf } from '../../model/forecast.js';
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
  const marginal = (underage * (1 - threshold)) / threshold;
  const mismatch = (order: number, overage: number): number =>
    (underage + overage) * need.leftOver(order) + underage * (need.shortfall.mean() - order);
  const costPerStretch = (order: number, overage = marginal): number => {
    const extra = Math.max(0, order - wanted);
    const later = Math.min(life - 1, extra / rate);
    const spoiled = life > 1 ? extra - later * rate : 0;
    const [first, middle, last] = [0, 0.5, 1].map((part) =>
      mismatch(order - part * later * rate, overage),
    );
    return (first + 4 * middle + last) / 6 + (costs.fixed + unit.unsold * spoiled) / (1 + later);
  };

  // A batch that ran out between two deliveries would save no order.
  const economic = Math.round(economicBatch(terms, need.rate, unit.life) / rate);
  const stretches = Math.min(economic, terms.shelfLife ? Math.floor(life) : Infinity) || 1;
  const above = roundUp(terms, wanted + rate * (stretches - 1));
  // A service level or a fill rate is a promise, so it is never rounded down.
  if ((serviceLevel ?? fillRate) !== undefined || !(rate > 0)) return above;
  const below = stretches > 1 || above === wanted ? 0 : roundUp(terms, above - packSize);
  // Between packs that are small beside the spread of demand, the cost is too flat to choose by.
  const { variance } = totalOf(need.forecast, need.leadTime, need.periods);
  const roundsDown = (): boolean =>
    4 * packSize ** 2 < variance
      ? wanted - below < above - wanted
      : costPerStretch(below) < costPerStretch(above);
  const batch = below > 0 && roundsDown() ? below : above;
  // Whether to order at all is about an ordinary unit, and not about the last one.
  const { overage = marginal } = aim;
  return costPerStretch(batch, overage) < mismatch(0, overage) ? batch : 0;
}
