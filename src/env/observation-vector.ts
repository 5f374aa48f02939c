import { leastCommonMultiple } from '../model/arithmetic.js';
import type { Belief } from '../model/belief.js';
import type { DemandModel } from '../model/demand/model.js';
import { Inventory, type ShopState } from '../model/inventory.js';
import { orderCycleOf } from '../model/orders.js';
import type { Shop } from '../model/shop.js';

export type LastSales = { readonly sales: number; readonly soldOut: boolean } | null | undefined;

export type PartName =
  | 'stock'
  | 'stock_by_age'
  | 'on_order'
  | 'periods_left'
  | 'phase'
  | 'last_sales'
  | 'last_sold_out'
  | 'belief';

/** What a shop knows when it orders, as one row of numbers for a learned policy. */
export class ObservationVector {
  /** The number of entries in each part, in their order. A part that does not apply has none. */
  readonly sizes: Readonly<Record<PartName, number>>;
  readonly size: number;
  /** The periods after which the seasons and the order periods repeat. */
  readonly cycle: number;

  /** `model` is the demand as agents know it. A sales file has none, and so no belief part. */
  constructor(shop: Shop, model: DemandModel | undefined, withBelief: boolean) {
    this.cycle = leastCommonMultiple(orderCycleOf(shop).length, model?.cycle ?? 1);
    this.sizes = {
      stock: 1,
      stock_by_age: Inventory.opening(shop).state(1, shop.horizon).stockByAge.length,
      on_order: Math.max(0, shop.leadTime - 1),
      periods_left: Number(shop.horizon < Infinity && !shop.goesOn),
      phase: Number(this.cycle > 1),
      last_sales: 1,
      last_sold_out: 1,
      belief: withBelief && model ? model.largest + 1 : 0,
    };
    this.size = Object.values(this.sizes).reduce((total, size) => total + size);
  }

  write(rows: Float32Array, row: number, state: ShopState, last: LastSales, belief: Belief): void {
    const { sizes } = this;
    let at = row * this.size;
    rows[at++] = state.stock;
    for (let age = 0; age < sizes.stock_by_age; age++) rows[at++] = state.stockByAge[age];
    for (let wait = 0; wait < sizes.on_order; wait++) rows[at++] = state.onOrder[wait];
    if (sizes.periods_left) rows[at++] = state.periodsLeft;
    if (sizes.phase) rows[at++] = (state.period - 1) % this.cycle;
    rows[at++] = last ? last.sales : 0;
    rows[at++] = last?.soldOut ? 1 : 0;
    if (sizes.belief) rows.set(belief.probabilities, at);
  }
}
