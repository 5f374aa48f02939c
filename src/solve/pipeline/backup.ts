import { demandIn, type Rows } from '../../model/demand/model.js';
import { mayOrderIn } from '../../model/orders.js';
import { isByLevel, TIE } from '../inventories/level-search.js';
import type { InventorySpace } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import { AllOrders, keepsWithLeadTime } from './all-orders.js';
import { LevelBackup } from './by-level.js';
import { Expectation, mixValues } from './expectation.js';
import type { Choices } from './plan.js';
import type { PipelineProgram } from './program.js';

const WORK_BETWEEN_YIELDS = 3e6;
/** A part holds about this much work, so that threads seldom wait and seldom meet. */
const WORK_IN_A_PART = 1e5;

/** Try every order, walk downhill from the order in the table, or keep that order. */
export type Search = 'all' | 'descent' | 'kept';

export interface Sweep {
  readonly period: number;
  readonly later: Float64Array;
  readonly values: Float64Array;
  readonly choices: Choices;
  readonly search: Search;
}

/**
 * One period's Bellman equation, for a shop that is told the last period's state r:
 *
 *     V(r, x) = min over orders a of  c(a) + Σ_s P(s | r) [ G(s, y) + γ E V′(s, x′) ]
 *
 * V is `values` and V′ is `later`, both by state × inventories + inventory. y is the `stocked`
 * shelf, G its `shelfCosts`, the bracket is `outcome`, and c is `orderCosts`.
 */
export class Backup {
  /** A sweep is split into so many parts, which write different inventories. */
  readonly parts: number;
  work = 0;
  private readonly space: InventorySpace;
  private readonly charges: PeriodCosts;
  private readonly orderCosts: Float64Array;
  private readonly levels: LevelBackup | undefined;
  private readonly allOrders: AllOrders | undefined;
  private readonly discount: number;
  /** By state and choice. */
  private readonly outcomes: Float64Array[];
  private readonly mixed: Float64Array;
  private demands: readonly Expectation[] = [];
  private readonly demandsByPhase: Expectation[][] = [];
  private shelfCosts: readonly Float64Array[] = [];
  private sweep!: Sweep;
  private weight = 1;
  private mayOrder = true;

  constructor(private readonly program: PipelineProgram) {
    const { shop, model, space } = program;
    this.space = space;
    this.charges = new PeriodCosts(shop, model);
    this.orderCosts = space.orderCosts(shop);
    space.link();
    this.discount = shop.discount ?? 1;
    this.levels = isByLevel(space) ? new LevelBackup(program) : undefined;
    const isFast = model.states === 1 && keepsWithLeadTime(space);
    this.allOrders = isFast ? new AllOrders(space) : undefined;
    const length = this.levels ? 0 : this.orderCosts.length;
    this.outcomes = Array.from({ length: model.states }, () => new Float64Array(length));
    this.mixed = new Float64Array(length);
    const most = this.levels ? 1 : (this.allOrders?.groups ?? space.size);
    this.parts = Math.min(most, Math.ceil(program.sweepWork / WORK_IN_A_PART));
  }

  begin(sweep: Sweep): void {
    const { shop, model, setup } = this.program;
    const { period } = (this.sweep = sweep);
    const emission = model.emission(period);
    this.demands = this.demandsByPhase[(period - 1) % model.cycle] ??= this.outcomes.map(
      (_, state) => new Expectation(this.space, demandIn(emission, state)),
    );
    this.shelfCosts = this.charges.byShelf(period, this.space.shelves);
    this.weight = this.charges.weight(period);
    this.mayOrder = period >= (setup.firstOrderPeriod ?? 1) && mayOrderIn(shop, period);
    const { orderCosts, discount, mayOrder } = this;
    const [demand, [shelfCosts]] = [demandIn(emission, 0), this.shelfCosts];
    const { later, values, choices } = sweep;
    this.allOrders?.begin({
      demand,
      shelfCosts,
      orderCosts,
      discount,
      mayOrder,
      later,
      values,
      choices,
    });
  }

  /** Fills a part of the values and choices, and calls `onFilled` with each range. Yields the work. */
  *fill(part: number, onFilled: (from: number, to: number) => void): Generator<number, void> {
    const { space, allOrders, levels, parts } = this;
    const { period, values, choices, search } = this.sweep;
    const rows = this.program.model.leadingTo(period);
    const count = allOrders?.groups ?? space.size;
    const [from, to] = [part, part + 1].map((end) => Math.floor((count * end) / parts));
    if (allOrders) yield* this.searchGroups(allOrders, from, to, onFilled);
    else {
      if (levels) yield* this.searchLevels(levels, this.sweep);
      for (let at = from, pipeline = space.pipelineOf(from); !levels && at < to; pipeline++) {
        const [offset, end] = [space.offsets[pipeline], Math.min(to, space.offsets[pipeline + 1])];
        if (rows.length === 1) {
          this.searchShelves(pipeline, at - offset, end - offset, values, choices, search);
        }
        for (; rows.length > 1 && at < end; at++) {
          this.searchRows(rows, pipeline, at - offset, values, choices, at);
        }
        at = end;
      }
      for (let row = 0; row < rows.length; row++) {
        onFilled(row * space.size + from, row * space.size + to);
      }
    }
    yield this.takeWork();
  }

  /** The value and the choice in period 1. */
  *opening(later: Float64Array): Generator<number, { value: number; choice: number }> {
    const { shop, model } = this.program;
    const { pipeline, shelf } = this.space.opening(shop);
    const [values, choices] = [new Float64Array(1), new Int32Array(1)];
    this.begin({ period: 1, later, values, choices, search: 'all' });
    if (this.levels) {
      const { size } = this.space;
      const all = { values: new Float64Array(size), choices: new Int32Array(size) };
      yield* this.searchLevels(this.levels, { ...this.sweep, ...all });
      [values[0], choices[0]] = [all.values[shelf], all.choices[shelf]];
    } else this.searchRows(model.leadingTo(1), pipeline, shelf, values, choices, 0);
    yield this.takeWork();
    return { value: values[0] + this.program.openingCost, choice: choices[0] };
  }

  private takeWork(): number {
    let work = 0;
    for (const counter of [this, ...this.demands, this.allOrders ?? this]) {
      work += counter.work;
      counter.work = 0;
    }
    return work;
  }

  private outcome(state: number, base: number, stocked: number): number {
    const future = this.demands[state].of(
      this.sweep.later,
      state * this.space.size + base,
      stocked,
    );
    this.work += 8;
    return this.weight * this.shelfCosts[state][stocked] + this.discount * future;
  }

  /** Independent demand and goods that keep: some groups of pipelines. */
  private *searchGroups(
    allOrders: AllOrders,
    from: number,
    to: number,
    onFilled: (from: number, to: number) => void,
  ): Generator<number, void> {
    for (let group = from; group < to; group++) {
      if (this.sweep.search === 'kept') allOrders.keepOrders(group);
      else {
        for (let choice = allOrders.open(group); choice >= 0; choice--) {
          allOrders.tryOrder(group, choice);
          if (allOrders.work > WORK_BETWEEN_YIELDS) yield this.takeWork();
        }
      }
      allOrders.close(group, onFilled);
    }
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
    const { space, orderCosts, discount } = this;
    const { later } = this.sweep;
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

  /** Tries every order at one inventory, for each last state. The first state's place is `first`. */
  private searchRows(
    rows: Rows,
    pipeline: number,
    shelf: number,
    values: Record<number, number>,
    choices: Record<number, number>,
    first: number,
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
      const mixed = mixValues(rows[row], outcomes, count, this.mixed);
      if (mixed === this.mixed) this.work += rows[row].mass.length * count;
      let [best, choice] = [mixed[0], 0];
      for (let other = 1; other < count; other++) {
        const value = mixed[other] + orderCosts[other];
        if (value < best - TIE * Math.abs(best)) [best, choice] = [value, other];
      }
      values[row * space.size + first] = best;
      choices[row * space.size + first] = choice;
    }
  }

  private searchLevels(levels: LevelBackup, sweep: Sweep): Generator<number, void> {
    const { demands, shelfCosts, weight, mayOrder } = this;
    return levels.fill({ ...sweep, demands, shelfCosts, weight, mayOrder });
  }
}
