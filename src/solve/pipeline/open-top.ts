import { orderingCost } from '../../model/costs.js';
import type { Distribution } from '../../model/distribution.js';
import type { Shop } from '../../model/shop.js';
import type { InventorySpace } from '../inventories/space.js';

// Where only the level matters, it needs no proven cap, which a `maxOrder` may rule out. The program
//
// bounds a shop that is better off than any above the top: a unit past the top is worth its price,
// and demand may leave the shop at any position that it could leave a higher one. A period's own
// cost does not fall past the top, so the values are lower bounds for the uncapped shop.

/** The expected next value at the top, where each demand leaves the best position it can. */
export function futureAtTop(
  { costs }: Shop,
  space: InventorySpace,
  later: Float64Array,
  demand: Distribution,
): number {
  const { starts, left } = space.link();
  const start = starts[space.size - 1];
  let [total, best] = [0, Infinity];
  for (let units = 0; units <= demand.high; units++) {
    best = Math.min(best + costs.order, later[left[start + units]]);
    total += demand.probability(units) * best;
  }
  return total;
}

/** Lowers the values of the positions from which the top, with this value, can be reached. */
export function reachTop(
  { costs }: Shop,
  values: Float64Array,
  atTop: number,
  largestOrder: number,
): void {
  const top = values.length - 1;
  for (let order = 0; order <= Math.min(top, largestOrder); order++) {
    values[top - order] = Math.min(values[top - order], orderingCost(costs, order) + atTop);
  }
}
