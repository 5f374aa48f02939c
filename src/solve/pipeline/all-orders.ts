import type { Distribution } from '../../model/distribution.js';
import { TIE } from '../inventories/level-search.js';
import type { InventorySpace } from '../inventories/space.js';
import type { Choices } from './plan.js';

const WORK_BETWEEN_YIELDS = 3e6;

/** Whether `AllOrders` covers a space: goods that keep, with a lead time. */
export function keepsWithLeadTime({ layout }: InventorySpace): boolean {
  return layout.shelfLife === Infinity && layout.leadTime > 0;
}

export interface PeriodTerms {
  readonly demand: Distribution;
  /** By shelf, and by choice. */
  readonly shelfCosts: Float64Array;
  readonly orderCosts: Float64Array;
  readonly discount: number;
  readonly mayOrder: boolean;
}

/**
 * Tries every order at every inventory, for independent demand D, with one multiplication each.
 * With stock s and a delivery q to come, let W(s, q) = E V′((s − D)⁺ + q). Moving one unit from the
 * delivery to the shelf changes the next stock only if that unit sells, so
 *
 *     W(s, q) = W(s − 1, q + 1) + P(D ≥ s) (V′(q) − V′(q + 1)),   W(0, q) = V′(q)
 *
 * `expected` holds W by s + q, and `lowerDelivery` takes it to ever smaller q.
 */
export class AllOrders {
  private readonly expected: Float64Array;
  private readonly tails = new Map<Distribution, Float64Array>();
  /** The pipelines that differ only in their first delivery, with the largest first. */
  private readonly groups: number[][];
  private work = 0;

  constructor(private readonly space: InventorySpace) {
    this.expected = new Float64Array(space.shelves.count);
    const byRest = new Map<number, number[]>();
    for (let pipeline = space.pipelines.count - 1; pipeline >= 0; pipeline--) {
      const rest = space.shifted[pipeline];
      if (!byRest.has(rest)) byRest.set(rest, []);
      byRest.get(rest)!.push(pipeline);
    }
    this.groups = [...byRest.values()].reverse();
  }

  /** Fills `values` and `choices` from the next period's values. Yields the work. */
  *sweep(
    terms: PeriodTerms,
    later: Float64Array,
    values: Float64Array,
    choices: Choices,
  ): Generator<number, void> {
    const { demand } = terms;
    if (!this.tails.has(demand)) {
      const tail = new Float64Array(demand.high + 1).map((_, at) => 1 - demand.cumulative(at - 1));
      this.tails.set(demand, tail);
    }
    const tail = this.tails.get(demand)!;
    values.fill(Infinity);
    for (const group of this.groups) {
      if (this.space.layout.leadTime === 1)
        this.searchDeliveries(terms, tail, later, values, choices);
      else this.searchGroup(group, terms, tail, later, values, choices);
      for (const pipeline of group) this.addShelfCosts(pipeline, terms.shelfCosts, values);
      if (this.work < WORK_BETWEEN_YIELDS) continue;
      yield this.work;
      this.work = 0;
    }
    yield this.work;
    this.work = 0;
  }

  /** With lead time 1, the order itself is the delivery. */
  private searchDeliveries(
    terms: PeriodTerms,
    tail: Float64Array,
    later: Float64Array,
    values: Float64Array,
    choices: Choices,
  ): void {
    const { size, layout } = this.space;
    let delivery = size;
    for (let choice = terms.mayOrder ? layout.sizes.length - 1 : 0; choice >= 0; choice--) {
      const order = layout.sizes[choice];
      this.lowerDelivery(tail, later, 0, size, delivery, (delivery = order));
      const end = choice === 0 ? size : Math.min(size, layout.orderTop + 1);
      this.offer(terms, choice, order, end, values, choices, 0);
    }
  }

  private searchGroup(
    group: readonly number[],
    terms: PeriodTerms,
    tail: Float64Array,
    later: Float64Array,
    values: Float64Array,
    choices: Choices,
  ): void {
    const { offsets, shifted, delivered, layout, pipelines } = this.space;
    const emptiest = group[group.length - 1];
    for (
      let choice = terms.mayOrder ? this.space.choices(emptiest, 0) - 1 : 0;
      choice >= 0;
      choice--
    ) {
      const next = shifted[emptiest] + choice;
      const end = 1 + (choice === 0 ? layout.top : layout.orderTop) - pipelines.totals[next];
      let delivery = end;
      for (let at = 0; at < group.length; at++) {
        const pipeline = group[at];
        if (delivered[pipeline] >= end) continue;
        this.lowerDelivery(tail, later, offsets[next], end, delivery, delivered[pipeline]);
        delivery = delivered[pipeline];
        this.offer(terms, choice, delivery, end, values, choices, offsets[pipeline]);
      }
    }
  }

  /** Takes `expected` from one delivery to a smaller. V′ is `later` from `start` on. */
  private lowerDelivery(
    tail: Float64Array,
    later: Float64Array,
    start: number,
    end: number,
    from: number,
    to: number,
  ): void {
    const { expected } = this;
    for (let delivery = from - 1; delivery >= to; delivery--) {
      const value = (expected[delivery] = later[start + delivery]);
      const count = Math.min(end - delivery, tail.length);
      const step = count > 1 ? value - later[start + delivery + 1] : 0;
      for (let stock = 1; stock < count; stock++) expected[delivery + stock] += tail[stock] * step;
      this.work += count / 3;
    }
  }

  /** Keeps an order wherever it is the best so far. Orders come largest first, and the smaller wins a tie. */
  private offer(
    { orderCosts, discount }: PeriodTerms,
    choice: number,
    delivery: number,
    end: number,
    values: Float64Array,
    choices: Choices,
    offset: number,
  ): void {
    const { expected } = this;
    const cost = orderCosts[choice];
    const tie = TIE * (Math.abs(expected[delivery]) + Math.abs(expected[end - 1]));
    for (let total = delivery, at = offset; total < end; total++, at++) {
      const value = cost + discount * expected[total];
      if (value - tie > values[at]) continue;
      values[at] = value;
      choices[at] = choice;
    }
    this.work += (end - delivery) / 2 + 3;
  }

  private addShelfCosts(pipeline: number, shelfCosts: Float64Array, values: Float64Array): void {
    const [start, end] = [this.space.offsets[pipeline], this.space.offsets[pipeline + 1]];
    for (let at = start; at < end; at++) values[at] += shelfCosts[at - start];
  }
}
