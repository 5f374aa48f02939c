import type { Distribution } from '../../model/distribution.js';
import type { ShopState } from '../../model/inventory.js';
import type { InventorySpace, Layout } from './space.js';

export function durableSize({ leadTime, most }: Layout): number {
  let size = 1;
  for (let entry = 1; entry <= Math.max(1, leadTime); entry++)
    size = (size * (most + entry)) / entry;
  return Math.round(size);
}

/**
 * Goods that keep. An inventory is a rising list of running totals, from the latest order down to
 * the shelf. The lists are numbered so that one unit less on the shelf is the next number.
 */
export class DurableSpace implements InventorySpace {
  readonly size: number;
  stock = 0;
  position = 0;
  private readonly totals: Int32Array;
  /** `ranks[entry][total]` is that entry's part of the number. */
  private readonly ranks: Int32Array[] = [];

  constructor(private readonly layout: Layout) {
    const { most, leadTime } = layout;
    this.size = durableSize(layout);
    this.totals = new Int32Array(Math.max(1, leadTime));
    let ranks = Int32Array.from({ length: most + 1 }, (_, total) => most - total);
    for (let entry = 0; entry < this.totals.length; entry++) {
      this.ranks.unshift(ranks);
      ranks = ranks.slice();
      for (let total = most - 1; total >= 0; total--) ranks[total] += ranks[total + 1];
    }
  }

  visit(index: number): void {
    const { totals, layout } = this;
    if (index === 0) totals.fill(layout.most);
    else {
      let entry = totals.length - 1;
      while (entry > 0 && totals[entry] === totals[entry - 1]) totals[entry--] = layout.most;
      totals[entry]--;
    }
    this.measure();
  }

  awaitsMoreThan(units: number): boolean {
    const { totals } = this;
    for (let entry = 0, before = 0; entry < totals.length - 1; before = totals[entry++]) {
      if (totals[entry] - before > units) return true;
    }
    return false;
  }

  locate({ stock, onOrder }: ShopState): number {
    let [total, index] = [0, 0];
    for (let entry = 0; entry < this.totals.length; entry++) {
      total += onOrder[onOrder.length - 1 - entry] ?? stock;
      if (total > this.layout.most) return -1;
      this.totals[entry] = total;
      index += this.ranks[entry][total];
    }
    this.measure();
    return index;
  }

  expect(
    values: Float64Array,
    demand: Distribution,
    from: number,
    to: number,
    expected: Float64Array,
  ): void {
    const { totals, ranks } = this;
    const { low, mass } = demand;
    const last = totals.length - 1;
    for (let order = from; order <= to; order++) {
      // The next inventory if nothing sells: the order joins the list and a delivery the shelf.
      let index = ranks[last][this.position + order];
      for (let entry = 0; entry < last; entry++) {
        index += ranks[entry][entry === 0 ? order : order + totals[entry - 1]];
      }
      const level = this.layout.leadTime === 0 ? this.stock + order : this.stock;
      const count = Math.min(mass.length, level - low);
      let sum = (1 - demand.cumulative(level - 1)) * values[index + level];
      for (let at = 0; at < count; at++) sum += mass[at] * values[index + low + at];
      expected[order] = sum;
    }
  }

  private measure(): void {
    const { totals } = this;
    this.position = totals[totals.length - 1];
    this.stock = this.position - (totals.length > 1 ? totals[totals.length - 2] : 0);
  }
}
