import { demandIn, type DemandModel, type Rows } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import { mayOrderIn } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import { isByLevel, LevelSearch, TIE } from '../inventories/level-search.js';
import type { InventorySpace } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import { AllOrders, keepsWithLeadTime } from './all-orders.js';
import { Expectation } from './expectation.js';
import type { Choices } from './plan.js';

const WORK_BETWEEN_YIELDS = 3e6;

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
  private readonly levels: LevelSearch | undefined;
  private readonly allOrders: AllOrders | undefined;
  private readonly discount: number;
  /** By state and choice, or by state and shelf where only the level matters. */
  private readonly outcomes: Float64Array[];
  private readonly mixed: Float64Array;
  private demands: readonly Expectation[] = [];
  private readonly demandsByPhase: Expectation[][] = [];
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
    space.link();
    this.discount = shop.discount ?? 1;
    this.levels = isByLevel(space) ? new LevelSearch(shop, space) : undefined;
    const isFast = model.states === 1 && keepsWithLeadTime(space);
    this.allOrders = isFast ? new AllOrders(space) : undefined;
    const length = Math.max(this.orderCosts.length, this.levels ? space.size : 0);
    this.outcomes = Array.from({ length: model.states }, () => new Float64Array(length));
    this.mixed = new Float64Array(length);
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
    if (this.allOrders) {
      const { orderCosts, discount, mayOrder } = this;
      const [demand, [shelfCosts]] = [demandIn(this.model.emission(period), 0), this.shelfCosts];
      const terms = { demand, shelfCosts, orderCosts, discount, mayOrder };
      return yield* this.allOrders.sweep(terms, later, values, choices);
    }
    if (this.levels) this.searchLevels(this.levels, rows, values, choices);
    for (let pipeline = 0; !this.levels && pipeline < pipelines.count; pipeline++) {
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
    let { work } = this;
    this.work = 0;
    for (const demand of this.demands) [work, demand.work] = [work + demand.work, 0];
    return work;
  }

  private begin(period: number, later: Float64Array): void {
    const emission = this.model.emission(period);
    this.demands = this.demandsByPhase[(period - 1) % this.model.cycle] ??= this.outcomes.map(
      (_, state) => new Expectation(this.space, demandIn(emission, state)),
    );
    this.shelfCosts = this.charges.byShelf(period, this.space.shelves);
    this.weight = this.charges.weight(period);
    this.later = later;
    this.mayOrder = period >= this.firstOrderPeriod && mayOrderIn(this.shop, period);
  }

  private outcome(state: number, base: number, stocked: number): number {
    const future = this.demands[state].of(this.later, state * this.space.size + base, stocked);
    this.work += 8;
    return this.weight * this.shelfCosts[state][stocked] + this.discount * future;
  }

  /** Independent demand and goods that spoil: some shelves of one pipeline. */
  private searchShelves(
    pipeline: number,
    from: number,
    to: number,
    values: Float64Array,
    choices: Choices,
    search: Search,
  ): void {
    const { space, later, orderCosts, discount } = this;
    const [[demand], [shelfCosts]] = [this.demands, this.shelfCosts];
    const offset = space.offsets[pipeline];
    const [searches, descends] = [this.mayOrder && search !== 'kept', search === 'descent'];
    let tried = 0;
    for (let shelf = from; shelf < to; shelf++) {
      const count = searches ? space.choices(pipeline, shelf) : 0;
      let choice = search === 'all' || !this.mayOrder ? 0 : choices[offset + shelf];
      if (descends && choice >= count && choice > 0) choice = count - 1;
      // A descent goes down from its start while that pays, and up only if it did not.
      const start = choice;
      let [best, step] = [Infinity, descends ? -1 : 1];
      for (let other = start; ; other += step) {
        const stocked = space.stocked(shelf, other);
        const future = demand.of(later, space.base(pipeline, other), stocked);
        const value = orderCosts[other] + shelfCosts[stocked] + discount * future;
        const isBetter = other === start || value < best + (step < 0 ? 0 : -TIE * Math.abs(best));
        tried++;
        if (isBetter) {
          best = value;
          choice = other;
        }
        if (step < 0 && (!isBetter || other === 0)) {
          if (choice < start) break;
          other = start;
          step = 1;
        } else if (descends && !isBetter) break;
        if (other + step >= count) break;
      }
      values[offset + shelf] = best;
      choices[offset + shelf] = choice;
    }
    this.work += 8 * tried;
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

  private searchLevels(
    levels: LevelSearch,
    rows: Rows,
    values: Float64Array,
    choices: Choices,
  ): void {
    const { size } = this.space;
    this.outcomes.forEach((outcomes, state) => {
      for (let shelf = 0; shelf < size; shelf++) outcomes[shelf] = this.outcome(state, 0, shelf);
    });
    rows.forEach((row, at) =>
      levels.fill(this.mix(row, size), this.mayOrder, values, choices, at * size),
    );
    this.work += rows.length * levels.work;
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
