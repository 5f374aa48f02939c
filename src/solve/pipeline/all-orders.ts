import type { Distribution } from '../../model/distribution.js';
import { TIE } from '../inventories/level-search.js';
import type { InventorySpace } from '../inventories/space.js';
import type { Choices } from './plan.js';

/** Whether `AllOrders` covers a space: goods that keep, with a lead time. */
export function keepsWithLeadTime({ layout }: InventorySpace): boolean {
  return layout.shelfLife === Infinity && layout.leadTime > 0;
}

/** What a period's backup reads and writes. */
export interface Period {
  readonly demand: Distribution;
  /** By shelf, and by choice. */
  readonly shelfCosts: Float64Array;
  readonly orderCosts: Float64Array;
  readonly discount: number;
  readonly mayOrder: boolean;
  readonly later: Float64Array;
  readonly values: Float64Array;
  readonly choices: Choices;
}

/**
 * Tries every order at every inventory, for independent demand D, with one multiplication each.
 * With stock s and a delivery q to come, let W(s, q) = E V′((s − D)⁺ + q). Moving one unit from the
 * delivery to the shelf changes the next stock only if that unit sells, so
 *
 *     W(s, q) = W(s − 1, q + 1) + P(D ≥ s) (V′(q) − V′(q + 1)),   W(0, q) = V′(q)
 *
 * A group is the pipelines that differ only in q. `expected` holds their W by s + q.
 */
export class AllOrders {
  readonly groups: number;
  work = 0;
  /** The pipelines of each group, with the largest delivery first, from `starts[group]` on. */
  private readonly members: Int32Array;
  private readonly starts: Int32Array;
  private readonly expected: Float64Array;
  private readonly tables = new Map<Distribution, Float64Array[]>();
  private period!: Period;
  /** By stock or demand from 0: the chance of at least that demand, and of just that. */
  private tail: Float64Array = new Float64Array(0);
  private mass: Float64Array = new Float64Array(0);
  /** The tail for every stock, and 0 for none, so that the innermost loop needs no test. */
  private readonly sells: Float64Array;

  constructor(private readonly space: InventorySpace) {
    const { shifted, delivered, pipelines } = space;
    this.expected = new Float64Array(space.shelves.count);
    this.sells = new Float64Array(space.shelves.count);
    // The pipelines with no delivery come first, and there is one of them in each group.
    const firstDue = delivered.findIndex((units) => units > 0);
    this.groups = firstDue < 0 ? pipelines.count : firstDue;
    const groupOf = new Int32Array(pipelines.count);
    for (let group = 0; group < this.groups; group++) groupOf[shifted[group]] = group;
    const starts = (this.starts = new Int32Array(this.groups + 1));
    for (let at = 0; at < pipelines.count; at++) starts[groupOf[shifted[at]]]++;
    for (let group = 1; group <= this.groups; group++) starts[group] += starts[group - 1];
    this.members = new Int32Array(pipelines.count);
    for (let at = 0; at < pipelines.count; at++) this.members[--starts[groupOf[shifted[at]]]] = at;
  }

  begin(period: Period): void {
    const { demand } = (this.period = period);
    if (!this.tables.has(demand)) {
      const units = new Float64Array(Math.min(demand.high + 1, this.expected.length));
      const tail = units.map((_, at) => 1 - demand.cumulative(at - 1));
      this.tables.set(demand, [tail, units.map((_, at) => demand.probability(at))]);
    }
    [this.tail, this.mass] = this.tables.get(demand)!;
    this.sells.fill(0).set(this.tail.subarray(1), 1);
  }

  /** Readies a group for `tryOrder`, and returns its largest choice. */
  open(group: number): number {
    const { members, starts, space } = this;
    const { values, mayOrder } = this.period;
    for (let member = starts[group]; member < starts[group + 1]; member++) {
      const end = space.offsets[members[member] + 1];
      for (let at = space.offsets[members[member]]; at < end; at++) values[at] = Infinity;
    }
    return mayOrder ? space.choices(group, 0) - 1 : 0;
  }

  /** Keeps an order wherever it is the best so far. Orders must come largest first. */
  tryOrder(group: number, choice: number): void {
    const { members, starts, space } = this;
    const { offsets, delivered, layout } = space;
    const top = choice === 0 ? layout.top : layout.orderTop;
    if (layout.leadTime === 1) {
      // The order itself is the delivery, so `expected` carries over from the order before.
      const [order, largest] = [layout.sizes[choice], space.choices(0, 0) - 1];
      const from = choice < largest && this.period.mayOrder ? layout.sizes[choice + 1] : space.size;
      this.lowerDelivery(0, space.size, from, order + 1);
      return this.offer(choice, 0, space.size, order, 0, top + 1 - order);
    }
    const next = space.shifted[group] + choice;
    const end = 1 + top - space.pipelines.totals[next];
    for (let member = starts[group], from = end; member < starts[group + 1]; member++) {
      const pipeline = members[member];
      const delivery = delivered[pipeline];
      if (delivery >= end) continue;
      if (from > delivery + 1) this.lowerDelivery(offsets[next], end, from, delivery + 1);
      this.offer(choice, offsets[next], end, delivery, offsets[pipeline], end - delivery);
      from = delivery;
    }
  }

  /** The values of a group's present orders. Where a neighbour has the same order, W follows from its. */
  keepOrders(group: number): void {
    const { members, starts, space, expected, tail, mass } = this;
    const { offsets, delivered } = space;
    const { later, values, choices, orderCosts, discount } = this.period;
    const [next, width] = [space.shifted[group], tail.length];
    for (let member = starts[group]; member < starts[group + 1]; member++) {
      const pipeline = members[member];
      const delivery = delivered[pipeline];
      const follows = member > starts[group] && delivered[members[member - 1]] === delivery + 1;
      const neighbour = follows ? offsets[members[member - 1]] - 1 : 0;
      const first = offsets[pipeline];
      const count = offsets[pipeline + 1] - first;
      for (let stock = 0; stock < count; stock++) {
        const choice = choices[first + stock];
        const at = offsets[next + choice] + delivery;
        const empties = stock < width ? tail[stock] : 0;
        let value = empties * later[at];
        if (follows && stock > 0 && choices[neighbour + stock] === choice) {
          value += expected[delivery + stock] - empties * later[at + 1];
        } else {
          const most = stock < width ? stock : width;
          for (let sales = 0; sales < most; sales++)
            value += mass[sales] * later[at + stock - sales];
        }
        expected[delivery + stock] = value;
        values[first + stock] = orderCosts[choice] + discount * value;
      }
      this.work += count * (follows ? 3 : 1 + Math.min(count, width) / 6);
    }
  }

  /** Adds the period's own cost to a group's values, and calls `onFilled` with each range. */
  close(group: number, onFilled: (from: number, to: number) => void): void {
    const { members, starts, space } = this;
    const { values, shelfCosts } = this.period;
    for (let member = starts[group]; member < starts[group + 1]; member++) {
      const from = space.offsets[members[member]];
      const to = space.offsets[members[member] + 1];
      for (let at = from; at < to; at++) values[at] += shelfCosts[at - from];
      onFilled(from, to);
    }
  }

  /** Takes `expected` from one delivery to a smaller. V′ is `later` from `start` on. */
  private lowerDelivery(start: number, end: number, from: number, to: number): void {
    const { expected, tail } = this;
    const { later } = this.period;
    let work = 0;
    for (let delivery = from - 1; delivery >= to; delivery--) {
      const value = (expected[delivery] = later[start + delivery]);
      const count = Math.min(end - delivery, tail.length);
      const step = count > 1 ? value - later[start + delivery + 1] : 0;
      for (let stock = 1; stock < count; stock++) expected[delivery + stock] += tail[stock] * step;
      work += count;
    }
    this.work += work / 3;
  }

  /** Lowers the delivery once more, and offers the order to so many stocks from `first` on. */
  private offer(
    choice: number,
    start: number,
    end: number,
    delivery: number,
    first: number,
    stocks: number,
  ): void {
    const { expected, sells } = this;
    const { later, values, choices, orderCosts, discount } = this.period;
    const empty = later[start + delivery];
    const step = delivery + 1 < end ? empty - later[start + delivery + 1] : 0;
    const cost = orderCosts[choice];
    // The smaller order wins a tie.
    const tie = TIE * (Math.abs(empty) + Math.abs(later[start + end - 1]));
    const count = end - delivery;
    const offered = stocks < count ? stocks : count;
    expected[delivery] = empty;
    let stock = 0;
    for (; stock < offered; stock++) {
      const value = cost + discount * (expected[delivery + stock] += sells[stock] * step);
      if (value - tie > values[first + stock]) continue;
      values[first + stock] = value;
      choices[first + stock] = choice;
    }
    for (; stock < count; stock++) expected[delivery + stock] += sells[stock] * step;
    this.work += 0.8 * count + 3;
  }
}
