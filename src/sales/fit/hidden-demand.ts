import type { Random } from '../../model/random.js';
import { atLeast, tailFrom } from './negative-binomial.js';
import type { ShopFit } from './shop-fit.js';

/** The demand to expect of a past period, given its sales. NaN if there is no record of it. */
export function expectedDemand(fit: ShopFit, item: number, period: number): number {
  const { sales, soldOut } = fit.record.series[item];
  const mean = fit.means[item][period];
  if (!soldOut[period] || mean === 0) return sales[period];
  return tailFrom(sales[period] || 0, mean, fit.variances[item][period]).mean;
}

/**
 * A past period's demand for a replay: its sales, or after a sell-out a draw from what that left
 * possible. Replaying bare sales would reward stocking no more than the shop did.
 */
export function drawDemand(fit: ShopFit, item: number, period: number, random: Random): number {
  const { sales, soldOut } = fit.record.series[item];
  const mean = fit.means[item][period];
  const variance = fit.variances[item][period];
  const least = sales[period] || 0;
  if (mean === 0 || (!soldOut[period] && sales[period] === 0)) return 0;
  // One wild value must not decide the threshold of every item.
  const ceiling = Math.ceil(3 * mean + 8 * Math.sqrt(variance));
  if (least >= ceiling || (!soldOut[period] && least > 0)) return Math.min(least, ceiling);
  let [low, high] = [Math.ceil(least), ceiling];
  const tail = random() * atLeast(low, mean, variance);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (atLeast(middle, mean, variance) > tail) low = middle;
    else high = middle - 1;
  }
  return low;
}
