import { leastCommonMultiple, sum } from '../model/arithmetic.js';
import type { Belief } from '../model/belief.js';
import type { Hints } from '../model/hints.js';
import { Inventory, type ShopState } from '../model/inventory.js';
import { orderCycleOf } from '../model/orders.js';
import type { Shop } from '../model/shop.js';
import { isBlind } from '../model/supply/supplier.js';
import { longestDelay, putsOrdersAtRisk } from '../model/supply/terms.js';

export type LastSales = { readonly sales: number; readonly soldOut: boolean } | null | undefined;

export type PartName =
  | 'stock'
  | 'stock_by_age'
  | 'on_order'
  | 'open_orders'
  | 'supplier_down'
  | 'periods_left'
  | 'phase'
  | 'last_sales'
  | 'last_sold_out'
  | 'belief';

export type Sizes = Readonly<Partial<Record<PartName, number>>>;

/** A blind shop is not told the longest delay, so it tells so many periods of lateness apart. */
const BLIND_DELAYS = 8;

/** Stands for the largest demand where nothing is known of it. */
const UNHINTED_DEMAND = 100;
/** Demand is taken to stay below so many times the largest mean. */
const TIMES_THE_MEAN = 4;

/** The largest demand, or a guess at it. */
export function demandBound({ max, mean }: Hints): number {
  return max ?? (mean ? Math.ceil(TIMES_THE_MEAN * mean[1]) : UNHINTED_DEMAND);
}

/** What a shop knows when it orders, as one row of numbers for a learned policy. */
export class ObservationVector {
  /** The number of entries in each part, in their order. A part that does not apply has none. */
  readonly sizes: Sizes;
  readonly size: number;
  /** The periods after which the seasons and the order periods repeat. */
  readonly cycle: number;

  /**
   * `hints` are all that it reads of demand, so a blind scenario gives nothing away. `given`
   * fixes the sizes, so that one policy can play unlike shops. What a shop lacks is then 0.
   */
  constructor(shop: Shop, hints: Hints, withBelief: boolean, given?: Sizes) {
    this.cycle = leastCommonMultiple(orderCycleOf(shop).length, hints.cycle ?? 1);
    const { leadTime, supply } = shop;
    const delays = isBlind(shop) ? BLIND_DELAYS : longestDelay(supply);
    const ages = isBlind(shop) || putsOrdersAtRisk(supply) ? Math.max(0, leadTime - 1 + delays) : 0;
    this.sizes = given ?? {
      stock: 1,
      stock_by_age: Inventory.opening(shop).state(1, shop.horizon).stockByAge.length,
      on_order: Math.max(Math.min(1, delays), leadTime - 1),
      open_orders: ages,
      supplier_down: Number(isBlind(shop) || !!supply?.disruption),
      periods_left: Number(shop.horizon < Infinity && !shop.goesOn),
      phase: Number(this.cycle > 1),
      last_sales: 1,
      last_sold_out: 1,
      belief: withBelief ? demandBound(hints) + 1 : 0,
    };
    this.size = Object.values(this.sizes).reduce((total, size) => total + size);
  }

  write(rows: Float32Array, row: number, state: ShopState, last: LastSales, belief: Belief): void {
    const { stock_by_age = 0, on_order = 0, periods_left, phase, belief: demands } = this.sizes;
    const { open_orders: ages, supplier_down } = this.sizes;
    let at = row * this.size;
    rows[at++] = state.stock;
    for (let age = 0; age < stock_by_age; age++) rows[at++] = state.stockByAge[age] ?? 0;
    for (let wait = 0; wait < on_order; wait++) rows[at++] = state.onOrder[wait] ?? 0;
    if (ages) {
      rows.fill(0, at, at + ages);
      // The last entry stands for every older order too.
      for (const { age, units } of state.openOrders ?? [])
        rows[at + Math.min(age, ages) - 1] += units;
      at += ages;
    }
    if (supplier_down) rows[at++] = state.supplierDown ? 1 : 0;
    if (periods_left) rows[at++] = state.periodsLeft < Infinity ? state.periodsLeft : 0;
    if (phase) rows[at++] = (state.period - 1) % this.cycle;
    rows[at++] = last ? last.sales : 0;
    rows[at++] = last?.soldOut ? 1 : 0;
    if (!demands) return;
    const { probabilities } = belief;
    const end = demands - 1;
    for (let demand = 0; demand <= end; demand++) rows[at + demand] = probabilities[demand] ?? 0;
    // The last entry stands for every larger demand too.
    if (probabilities.length > demands) rows[at + end] = Math.min(1, sum(probabilities.slice(end)));
  }
}
