import { takesAnyQuantity } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { InventorySpace } from './space.js';

/** An order must save more than this share of the value, so that ties go to the smaller. */
export const TIE = 1e-14;

/** With lead time 0 and goods that keep, only the level after the order matters. */
export function isByLevel({ layout }: InventorySpace): boolean {
  return layout.leadTime === 0 && layout.shelfLife === Infinity;
}

/** Finds the best order at every stock of such a shop, from the value of each level. */
export class LevelSearch {
  private readonly orderCosts: Float64Array;
  /** Any level can be reached, so the best level above a stock serves all stocks below it too. */
  private readonly reachesAll: boolean;

  constructor(
    private readonly shop: Shop,
    private readonly space: InventorySpace,
  ) {
    const { sizes, orderTop, floor } = space.layout;
    this.orderCosts = space.orderCosts(shop);
    this.reachesAll = takesAnyQuantity(shop) && sizes.length > orderTop - floor;
  }

  /** Multiplications in one search, about. */
  get work(): number {
    return this.space.size * (10 + (this.reachesAll ? 0 : this.orderCosts.length));
  }

  /** Writes each stock's value and choice, from `offset` on. */
  fill(
    byLevel: Float64Array,
    mayOrder: boolean,
    values: Float64Array,
    choices: Record<number, number>,
    offset: number,
  ): void {
    const { space, orderCosts, reachesAll } = this;
    const { floor, orderTop } = space.layout;
    const unitCost = this.shop.costs.order;
    let bestAbove = -1;
    for (let shelf = space.size - 1; shelf >= 0; shelf--) {
      let [first, last] = [1, mayOrder ? space.choices(0, shelf) - 1 : 0];
      if (reachesAll && last > 0) first = last = bestAbove - shelf;
      let best = byLevel[shelf];
      let choice = 0;
      for (let other = first; other <= last; other++) {
        const value = orderCosts[other] + byLevel[space.stocked(shelf, other)];
        if (value >= best - TIE * Math.abs(best)) continue;
        best = value;
        choice = other;
      }
      values[offset + shelf] = best;
      choices[offset + shelf] = choice;
      if (shelf + floor > orderTop) continue;
      const extra = unitCost * (bestAbove - shelf);
      if (bestAbove < 0 || byLevel[shelf] <= byLevel[bestAbove] + extra) bestAbove = shelf;
    }
  }
}
