import type { Distribution } from '../../model/distribution.js';
import type { ShopState } from '../../model/inventory.js';
import type { InventorySpace, Layout } from './space.js';

export function perishableSize({ leadTime, shelfLife, most }: Layout): number {
  return (most + 1) ** (leadTime + shelfLife - 1);
}

/** Goods that spoil. An inventory is a number whose digits are its batches, the newest last. */
export class PerishableSpace implements InventorySpace {
  readonly size: number;
  stock = 0;
  position = 0;
  /** Entry 0 is the batch that this period's order joins. The others follow, newest first. */
  private readonly batches: Int32Array;
  /** What a unit of each batch adds to the next period's number. The oldest batch spoils. */
  private readonly places: number[];

  constructor(private readonly layout: Layout) {
    const length = layout.leadTime + layout.shelfLife;
    this.size = perishableSize(layout);
    this.batches = new Int32Array(length);
    this.places = Array.from({ length }, (_, at) =>
      at < length - 1 ? (layout.most + 1) ** at : 0,
    );
  }

  visit(index: number): void {
    const { batches, layout } = this;
    if (index === 0) batches.fill(0);
    else {
      let batch = 1;
      while (batches[batch] === layout.most) batches[batch++] = 0;
      batches[batch]++;
    }
    this.measure();
  }

  awaitsMoreThan(units: number): boolean {
    for (let batch = 1; batch < this.layout.leadTime; batch++) {
      if (this.batches[batch] > units) return true;
    }
    return false;
  }

  locate({ stockByAge, onOrder }: ShopState): number {
    const { leadTime, most } = this.layout;
    const batches = [...(leadTime > 0 ? [0] : []), ...onOrder.toReversed(), ...stockByAge];
    if (batches.some((units) => units > most)) return -1;
    this.batches.set(batches);
    this.measure();
    return batches.reduce((index, units, at) => index + units * (this.places[at - 1] ?? 0), 0);
  }

  expect(
    values: Float64Array,
    demand: Distribution,
    from: number,
    to: number,
    expected: Float64Array,
  ): void {
    const { batches, places } = this;
    const { leadTime } = this.layout;
    const oldestFirst = Math.max(1, leadTime);
    let index = 0;
    for (let batch = 1; batch < batches.length; batch++) index += batches[batch] * places[batch];
    expected.fill(0, from, to + 1);
    if (this.size === 1) return void expected.fill(values[0], from, to + 1);

    let batch = batches.length - 1;
    let left = batches[batch];
    // With lead time 0, demand that empties the older batches goes on into the order.
    let intoNewest = 0;
    const last = Math.min(demand.high, this.stock + (leadTime === 0 ? to : 0));
    for (let units = 0; units <= last; units++) {
      const probability = units < last ? demand.probability(units) : demand.atLeast(last);
      for (let order = from; probability > 0 && order <= to; order++) {
        const newest = Math.max(0, batches[0] + order - intoNewest);
        expected[order] += probability * values[index + newest];
      }
      while (left === 0 && batch > oldestFirst) left = batches[--batch];
      if (left > 0) {
        left--;
        index -= places[batch];
      } else intoNewest++;
    }
  }

  private measure(): void {
    const { batches, layout } = this;
    this.stock = this.position = 0;
    for (let batch = 0; batch < batches.length; batch++) {
      this.position += batches[batch];
      if (batch >= layout.leadTime) this.stock += batches[batch];
    }
  }
}
