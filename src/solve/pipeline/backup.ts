import { orderingCost } from '../../model/costs.js';
import type { Rows } from '../../model/demand/model.js';
import type { Shop } from '../../model/shop.js';
import type { Caps } from './caps.js';
import type { PeriodDemand } from './period.js';
import type { Orders } from './plan.js';
import type { InventorySpace } from './space.js';

/** An order must save more than this share of the value, so that ties go to the smaller. */
const TIE = 1e-14;

/** One period's Bellman equation, where the last period's state is known. */
export class Backup {
  /** By state and order: the period's mismatch cost and the value that follows. */
  private readonly outcomes: Float64Array[];
  private readonly mixed: Float64Array;
  private demand!: PeriodDemand;
  private later!: readonly Float64Array[];
  private mayOrder = true;
  /** The best order that the last call found. */
  order = 0;

  constructor(
    private readonly shop: Shop,
    private readonly space: InventorySpace,
    private readonly caps: Caps,
    states: number,
  ) {
    const length = Math.max(caps.order, shop.leadTime === 0 ? space.size : 0) + 1;
    this.outcomes = Array.from({ length: states }, () => new Float64Array(length));
    this.mixed = new Float64Array(length);
  }

  begin(period: number, demand: PeriodDemand, later: readonly Float64Array[]): void {
    this.demand = demand;
    this.later = later;
    this.mayOrder = period + this.shop.leadTime <= this.shop.horizon;
  }

  /** Tries every order at the inventory in hand, and writes each row's value at `index`. */
  searchAll(rows: Rows, values: readonly Float64Array[], index: number): void {
    const most = this.mostToOrder();
    for (let state = 0; state < this.outcomes.length; state++) this.fill(state, 0, most);
    for (let row = 0; row < rows.length; row++) {
      const mixed = this.mix(rows, row, most);
      let best = mixed[0];
      this.order = 0;
      for (let order = 1; order <= most; order++) {
        const value = mixed[order] + orderingCost(this.shop.costs, order);
        if (value >= best - TIE * best) continue;
        best = value;
        this.order = order;
      }
      values[row][index] = best;
    }
  }

  /** Where the value is convex in the order, a walk downhill from a guess finds the least. */
  descend(guess: number): number {
    const most = this.mostToOrder();
    const start = Math.min(guess, most);
    let order = start;
    let best = this.valueOf(order);
    while (order > 0) {
      const value = this.valueOf(order - 1);
      if (value > best) break;
      best = value;
      order--;
    }
    while (order >= start && order < most) {
      const value = this.valueOf(order + 1);
      if (value >= best) break;
      best = value;
      order++;
    }
    this.order = order;
    return best;
  }

  /**
   * With lead time 0 and goods that keep, only the level matters. So the orders from an empty shelf
   * serve every stock, which has the number top − stock.
   */
  searchLevels(rows: Rows, values: readonly Float64Array[], orders: Orders): void {
    const { space, shop, caps } = this;
    const top = space.size - 1;
    for (let index = 0; index <= top; index++) space.visit(index);
    for (let state = 0; state < this.outcomes.length; state++) this.fill(state, 0, top);
    for (let row = 0; row < rows.length; row++) {
      const mixed = this.mix(rows, row, top);
      let [best, bestLevel] = [Infinity, top];
      for (let stock = top; stock >= 0; stock--) {
        const ordering = shop.costs.fixed + best;
        const stays = mixed[stock] <= ordering + TIE * ordering;
        values[row][top - stock] = stays ? mixed[stock] : ordering;
        orders[top - stock] = stays ? 0 : bestLevel - stock;
        if (stock <= caps.position && mixed[stock] <= best)
          [best, bestLevel] = [mixed[stock], stock];
        best += shop.costs.order;
      }
    }
  }

  private mostToOrder(): number {
    const { caps, space } = this;
    return this.mayOrder ? Math.max(0, Math.min(caps.order, caps.position - space.position)) : 0;
  }

  private valueOf(order: number): number {
    this.fill(0, order, order);
    return this.outcomes[0][order] + this.shop.costs.order * order;
  }

  private fill(state: number, from: number, to: number): void {
    const outcomes = this.outcomes[state];
    const mismatches = this.demand.mismatches[state];
    const { space } = this;
    const arrives = this.shop.leadTime === 0 ? 1 : 0;
    space.expect(this.later[state], this.demand.demands[state], from, to, outcomes);
    for (let order = from; order <= to; order++) {
      outcomes[order] += mismatches[space.stock + arrives * order];
    }
  }

  private mix(rows: Rows, row: number, most: number): Float64Array {
    const { low, mass } = rows[row];
    if (mass.length === 1) return this.outcomes[low];
    const mixed = this.mixed.fill(0, 0, most + 1);
    for (let index = 0; index < mass.length; index++) {
      const outcomes = this.outcomes[low + index];
      for (let order = 0; order <= most; order++) mixed[order] += mass[index] * outcomes[order];
    }
    return mixed;
  }
}
