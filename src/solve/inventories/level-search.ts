import { takesAnyQuantity } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { InventorySpace } from './space.js';

/** An order must save more than this share of the value, so that ties go to the smaller. */
export const TIE = 1e-14;

/** With lead time 0 and goods that keep, only the level after the order matters. */
export function isByLevel({ layout }: InventorySpace): boolean {
  return layout.leadTime === 0 && layout.shelfLife === Infinity;
}

/**
 * Finds the best order at every stock of such a shop, from the value of each level. The levels in
 * reach are a window that slides down with the stock, so a queue of its minima takes linear time.
 */
export class LevelSearch {
  private readonly orderCosts: Float64Array;
  /** Levels in the window, each lower and dearer than the one before. */
  private readonly queue: Int32Array;
  /** Rounding settles a tie between two levels where any can be reached. */
  private readonly tie: number;

  constructor(
    private readonly shop: Shop,
    private readonly space: InventorySpace,
  ) {
    const { sizes, orderTop, floor } = space.layout;
    this.orderCosts = space.orderCosts(shop);
    this.queue = new Int32Array(space.size);
    this.tie = takesAnyQuantity(shop) && sizes.length > orderTop - floor ? 0 : TIE;
  }

  /** Multiplications in one search, about. */
  get work(): number {
    return 10 * this.space.size;
  }

  /** Writes each stock's value and choice, from `offset` on. */
  fill(
    byLevel: Float64Array,
    mayOrder: boolean,
    values: Float64Array,
    choices: Record<number, number>,
    offset: number,
  ): void {
    const { space, orderCosts, queue, tie } = this;
    const { floor, orderTop, sizes, packSize } = space.layout;
    const [least, most] = [mayOrder ? (sizes[1] ?? Infinity) : Infinity, sizes.at(-1)!];
    const unitCost = this.shop.costs.order;
    // Stocks that are no whole number of packs apart reach different levels.
    for (let highest = space.size - 1; highest >= Math.max(0, space.size - packSize); highest--) {
      let [front, back] = [0, 0];
      for (let shelf = highest; shelf >= 0; shelf -= packSize) {
        const level = shelf + least;
        if (level + floor <= orderTop) {
          const own = byLevel[level] - tie * Math.abs(byLevel[level]);
          for (; back > front; back--) {
            if (own > byLevel[queue[back - 1]] + unitCost * (queue[back - 1] - level)) break;
          }
          queue[back++] = level;
          if (queue[front] > shelf + most) front++;
        }
        const staying = byLevel[shelf];
        const choice = back > front ? 1 + (queue[front] - level) / packSize : 0;
        const value = choice > 0 ? orderCosts[choice] + byLevel[queue[front]] : staying;
        const orders = value < staying - TIE * Math.abs(staying);
        values[offset + shelf] = orders ? value : staying;
        choices[offset + shelf] = orders ? choice : 0;
      }
    }
  }
}
