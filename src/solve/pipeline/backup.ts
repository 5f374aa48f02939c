import { demandIn, type DemandModel, type Rows } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import { mayOrderIn, takesAnyQuantity } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { SalesTable } from '../inventories/shelves.js';
import type { InventorySpace } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import type { Choices } from './plan.js';

/** An order must save more than this share of the value, so that ties go to the smaller. */
const TIE = 1e-14;
const WORK_BETWEEN_YIELDS = 1e7;

/** Try every order, walk downhill from the order in the table, or keep that order. */
export type Search = 'all' | 'descent' | 'kept';

/**
 * One period's Bellman equation, for a shop that is told the last period's state r:
 *
 *     V(r, x) = min over orders a of  c(a) + Σ_s P(s | r) [ G(s, y) + γ E V′(s, x′) ]
 *
 * V is `values` and V′ is `later`, both by state × inventories + inventory. y is the `stocked`
 * shelf, G its `shelfCosts`, the bracket is `outcome`, and c is `orderCosts`.
 */
export class Backup {
  private work = 0;
  private readonly charges: PeriodCosts;
  private readonly orderCosts: Float64Array;
  private readonly sales: SalesTable;
  private readonly discount: number;
  /** By state and choice, or by state and shelf where only the level matters. */
  private readonly outcomes: Float64Array[];
  private readonly mixed: Float64Array;
  private demands: Rows = [];
  private shelfCosts: readonly Float64Array[] = [];
  private later: Float64Array = new Float64Array(0);
  private weight = 1;
  private mayOrder = true;

  constructor(
    private readonly shop: Shop,
    private readonly model: DemandModel,
    private readonly space: InventorySpace,
    private readonly firstOrderPeriod: number,
  ) {
    this.charges = new PeriodCosts(shop, model);
    this.orderCosts = space.orderCosts(shop);
    this.sales = space.link();
    this.discount = shop.discount ?? 1;
    const length = Math.max(this.orderCosts.length, this.byLevel ? space.size : 0);
    this.outcomes = Array.from({ length: model.states }, () => new Float64Array(length));
    this.mixed = new Float64Array(length);
  }

  /** With lead time 0 and goods that keep, only the level after the order matters. */
  private get byLevel(): boolean {
    const { leadTime, shelfLife } = this.space.layout;
    return leadTime === 0 && shelfLife === Infinity;
  }

  /** Fills `values` and `choices` for every last state and inventory. Yields the work. */
  *sweep(
    period: number,
    later: Float64Array,
    values: Float64Array,
    choices: Choices,
    search: Search,
  ): Generator<number, void> {
    const { offsets, pipelines, size } = this.space;
    const rows = this.model.leadingTo(period);
    this.begin(period, later);
    if (this.byLevel) this.searchLevels(rows, values, choices, search);
    for (let pipeline = 0; !this.byLevel && pipeline < pipelines.count; pipeline++) {
      for (let shelf = 0; offsets[pipeline] + shelf < offsets[pipeline + 1];) {
        const end = Math.min(offsets[pipeline + 1] - offsets[pipeline], shelf + 1000);
        if (rows.length === 1) this.searchShelves(pipeline, shelf, end, values, choices, search);
        else
          for (; shelf < end; shelf++)
            this.searchRows(rows, pipeline, shelf, values, choices, size);
        shelf = end;
        if (this.work > WORK_BETWEEN_YIELDS) yield this.takeWork();
      }
    }
    yield this.takeWork() + 500;
  }

  /** The value and the choice in period 1. */
  opening(later: Float64Array): { value: number; choice: number } {
    const { pipeline, shelf } = this.space.opening(this.shop);
    const index = this.space.offsets[pipeline] + shelf;
    const [values, choices]: number[][] = [[], []];
    this.begin(1, later);
    this.searchRows(this.model.leadingTo(1), pipeline, shelf, values, choices, 0);
    return { value: values[index] + this.charges.opening, choice: choices[index] };
  }

  private takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private begin(period: number, later: Float64Array): void {
    const emission = this.model.emission(period);
    this.demands = this.outcomes.map((_, state) => demandIn(emission, state));
    this.shelfCosts = this.charges.byShelf(period, this.space.shelves);
    this.weight = this.charges.weight(period);
    this.later = later;
    this.mayOrder = period >= this.firstOrderPeriod && mayOrderIn(this.shop, period);
  }

  private outcome(state: number, base: number, stocked: number): number {
    const { later, space } = this;
    const { starts, left } = this.sales;
    const demand = this.demands[state];
    const { low, mass } = demand;
    const level = space.layout.backorders ? demand.high + 1 : space.shelves.levels[stocked];
    const [row, start] = [state * space.size + base, starts[stocked]];
    const count = Math.min(mass.length, level - low);
    let future = 0;
    if (count < mass.length)
      future = (1 - demand.cumulative(level - 1)) * later[row + left[start + level]];
    for (let at = 0; at < count; at++) future += mass[at] * later[row + left[start + low + at]];
    this.work += count > 0 ? count + 8 : 8;
    return this.weight * this.shelfCosts[state][stocked] + this.discount * future;
  }

  private valueOf(pipeline: number, shelf: number, choice: number): number {
    const { space } = this;
    const outcome = this.outcome(0, space.base(pipeline, choice), space.stocked(shelf, choice));
    return this.orderCosts[choice] + outcome;
  }

  /** Independent demand: some shelves of one pipeline. */
  private searchShelves(
    pipeline: number,
    from: number,
    to: number,
    values: Float64Array,
    choices: Choices,
    search: Search,
  ): void {
    const offset = this.space.offsets[pipeline];
    for (let shelf = from; shelf < to; shelf++) {
      const count = this.mayOrder && search !== 'kept' ? this.space.choices(pipeline, shelf) : 1;
      const start =
        search === 'all'
          ? 0
          : Math.min(choices[offset + shelf], search === 'kept' ? Infinity : count - 1);
      let choice = start;
      let best = this.valueOf(pipeline, shelf, start);
      for (let other = start - 1; search === 'descent' && other >= 0; other--) {
        const value = this.valueOf(pipeline, shelf, other);
        if (value > best) break;
        best = value;
        choice = other;
      }
      for (let other = start + 1; choice >= start && other < count; other++) {
        const value = this.valueOf(pipeline, shelf, other);
        if (value < best - TIE * Math.abs(best)) {
          best = value;
          choice = other;
        } else if (search === 'descent') break;
      }
      values[offset + shelf] = best;
      choices[offset + shelf] = choice;
    }
  }

  /** Tries every order at one inventory, for each last state. */
  private searchRows(
    rows: Rows,
    pipeline: number,
    shelf: number,
    values: Record<number, number>,
    choices: Record<number, number>,
    stride: number,
  ): void {
    const { space, outcomes, orderCosts } = this;
    const count = this.mayOrder ? space.choices(pipeline, shelf) : 1;
    for (let choice = 0; choice < count; choice++) {
      const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
      for (let state = 0; state < outcomes.length; state++) {
        outcomes[state][choice] = this.outcome(state, base, stocked);
      }
    }
    for (let row = 0; row < rows.length; row++) {
      const mixed = this.mix(rows[row], count);
      let [best, choice] = [mixed[0], 0];
      for (let other = 1; other < count; other++) {
        const value = mixed[other] + orderCosts[other];
        if (value < best - TIE * Math.abs(best)) [best, choice] = [value, other];
      }
      values[row * stride + space.offsets[pipeline] + shelf] = best;
      choices[row * stride + space.offsets[pipeline] + shelf] = choice;
    }
  }

  private searchLevels(rows: Rows, values: Float64Array, choices: Choices, search: Search): void {
    const { space, shop, orderCosts } = this;
    const { size, layout } = space;
    this.outcomes.forEach((outcomes, state) => {
      for (let shelf = 0; shelf < size; shelf++) outcomes[shelf] = this.outcome(state, 0, shelf);
    });
    const reachesAll =
      takesAnyQuantity(shop) && layout.sizes.length > layout.orderTop - layout.floor;
    for (let row = 0; row < rows.length; row++) {
      const mixed = this.mix(rows[row], size);
      // Where any level can be reached, the best level above a shelf serves all shelves below too.
      let bestAbove = -1;
      for (let shelf = size - 1; shelf >= 0; shelf--) {
        const index = row * size + shelf;
        let [first, last] = [1, this.mayOrder ? space.choices(0, shelf) - 1 : 0];
        if (search === 'kept') first = last = choices[index];
        else if (reachesAll && last > 0) first = last = bestAbove - shelf;
        let [best, choice] = [search === 'kept' ? Infinity : mixed[shelf], 0];
        for (let other = first; other <= last; other++) {
          const value = orderCosts[other] + mixed[space.stocked(shelf, other)];
          if (best === Infinity || value < best - TIE * Math.abs(best))
            [best, choice] = [value, other];
        }
        values[index] = best;
        choices[index] = choice;
        this.work += 8 + 2 * (last - first);
        if (shelf + layout.floor > layout.orderTop) continue;
        const extra = shop.costs.order * (bestAbove - shelf);
        if (bestAbove < 0 || mixed[shelf] <= mixed[bestAbove] + extra) bestAbove = shelf;
      }
    }
  }

  private mix({ low, mass }: Distribution, count: number): Float64Array {
    if (mass.length === 1) return this.outcomes[low];
    const mixed = this.mixed.fill(0, 0, count);
    for (let index = 0; index < mass.length; index++) {
      const outcomes = this.outcomes[low + index];
      for (let at = 0; at < count; at++) mixed[at] += mass[index] * outcomes[at];
    }
    this.work += mass.length * count;
    return mixed;
  }
}
