import { sum } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { Inventory } from '../../model/inventory.js';
import type { Shop } from '../../model/shop.js';
import { effectiveShelfLife } from '../../model/shop.js';
import { Backup } from './backup.js';
import { capsOf, type Caps } from './caps.js';
import { periodDemand, type PeriodDemand } from './period.js';
import { sizeOf, spaceOf, type Orders, type PipelinePlan } from './plan.js';
import type { Layout } from './space.js';

/** Values that have moved alike to this share of their size have settled. */
const SETTLED = 1e-12;
/** About how many periods they take to settle, for the forecast of work. */
const SETTLING_PERIODS = 80;
const MOST_VALUES = 2e7;
const WORK_BETWEEN_YIELDS = 5e6;

export interface ProgramResult {
  readonly value: number;
  /** A policy that a shop can play only if demand is independent. */
  readonly plan: PipelinePlan;
}

function areEqual(first: Orders, second: Orders): boolean {
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  return index === first.length;
}

/** The least by which `now` exceeds `before`, if that is about the same everywhere. */
function steadyRise(now: readonly Float64Array[], before: readonly Float64Array[]): number | null {
  let [least, most, largest] = [Infinity, -Infinity, 0];
  now.forEach((values, state) => {
    for (let index = 0; index < values.length; index++) {
      const rise = values[index] - before[state][index];
      if (rise < least) least = rise;
      if (rise > most) most = rise;
      if (values[index] > largest) largest = values[index];
    }
  });
  return most - least <= SETTLED * largest ? least : null;
}

/**
 * The dynamic program over the shelf and the pipeline, for a shop that is told the last period's
 * state. Independent demand has no state, so there it gives the optimum itself.
 */
export class PipelineProgram {
  readonly layout: Layout;
  /** Inventories, times states of demand. */
  readonly size: number;
  /** Multiplications, about. Infinity if the tables would not fit in memory. */
  readonly expectedWork: number;
  private readonly caps: Caps;
  private readonly search: 'levels' | 'descent' | 'all';
  private readonly workPerInventory: number;

  constructor(
    private readonly shop: Shop,
    private readonly model: DemandModel,
  ) {
    const { leadTime, costs, initial, horizon, capacity = Infinity } = shop;
    const shelfLife = effectiveShelfLife(shop);
    const durable = shelfLife === Infinity;
    const caps = (this.caps = capsOf(shop, model));
    const position = initial.stock + sum(initial.onOrder);
    const firstBatch = initial.stock + (leadTime === 0 ? caps.order : (initial.onOrder[0] ?? 0));
    const most = durable
      ? Math.max(caps.position, position)
      : Math.max(caps.order, firstBatch, ...initial.onOrder);
    this.layout = { leadTime, shelfLife, most };
    this.size = sizeOf(this.layout) * model.states;

    // Under these conditions a lost-sales model is L♮-convex, and so convex in the order.
    const convex = durable && model.states === 1 && costs.fixed === 0 && position <= capacity;
    this.search = durable && leadTime === 0 ? 'levels' : convex ? 'descent' : 'all';
    const orders = { levels: 1, descent: 3, all: 1 + caps.order / (durable ? leadTime + 1 : 1) };
    const stock = durable ? most / (leadTime + 1) : (most * shelfLife) / 2;
    const demands = model.emission(1) ? Math.min(model.largest, stock) : 1;
    const mixing = model.transition(1)[model.states >> 1].mass.length;
    this.workPerInventory = model.states * (orders[this.search] * (6 + demands + mixing) + 10);
    const periods = Math.min(horizon, SETTLING_PERIODS + 3 * model.cycle);
    const fits = this.size <= MOST_VALUES && this.top * model.states <= MOST_VALUES;
    this.expectedWork = fits
      ? (this.size / model.states) * this.workPerInventory * periods
      : Infinity;
  }

  /** The most that the shelf can hold. */
  private get top(): number {
    const { most, shelfLife } = this.layout;
    return shelfLife === Infinity ? most : most * shelfLife;
  }

  /** Yields the work done so far. */
  *run(): Generator<number, ProgramResult> {
    const { shop, model, layout, search } = this;
    const { horizon, leadTime } = shop;
    const { cycle, states } = model;
    const space = spaceOf(layout);
    const backup = new Backup(shop, space, this.caps, states);
    const table = (): Float64Array[] =>
      Array.from({ length: states }, () => new Float64Array(space.size));
    const seasons: PeriodDemand[] = [];
    const begin = (period: number): void => {
      const phase = (period - 1) % cycle;
      const demand = seasons[phase] ?? periodDemand(shop.costs, model, period, this.top);
      if (cycle * states * this.top <= MOST_VALUES) seasons[phase] = demand;
      backup.begin(period, demand, later);
    };
    const periods = new Array<Orders>(horizon);
    const OrderArray = layout.most < 256 ? Uint8Array : Int32Array;
    const largestOrder = Math.max(this.caps.order, ...shop.initial.onOrder);
    const stride = Math.ceil(WORK_BETWEEN_YIELDS / this.workPerInventory);
    let [values, later] = [table(), table()];
    let cycleLater: Float64Array[] | undefined;
    let orders: Orders = new OrderArray(space.size);
    let [work, steadyUntil] = [0, 0];

    for (let period = horizon; period > 1; period--) {
      const rows = model.leadingTo(period);
      const guesses = orders;
      orders = new OrderArray(space.size);
      begin(period);
      if (search === 'levels') backup.searchLevels(rows, values, orders);
      for (let from = 0; from < space.size; from += stride) {
        const to = Math.min(space.size, from + stride);
        for (let index = from; index < to && search !== 'levels'; index++) {
          space.visit(index);
          if (space.awaitsMoreThan(largestOrder)) {
            // No shop gets here. NaN keeps the entry out of the test for settling.
            for (const row of values) row[index] = NaN;
            continue;
          }
          if (search === 'all') backup.searchAll(rows, values, index);
          else values[0][index] = backup.descend(guesses[index]);
          orders[index] = backup.order;
        }
        yield (work += (to - from) * this.workPerInventory);
      }
      const known = periods[period - 1 + cycle];
      if (states === 1) periods[period - 1] = known && areEqual(known, orders) ? known : orders;
      [values, later] = [later, values];

      if ((period - 2) % cycle !== 0 || period + leadTime > horizon + 1) continue;
      const rise = cycleLater && steadyRise(later, cycleLater);
      cycleLater ??= table();
      cycleLater.forEach((row, state) => row.set(later[state]));
      if (rise === undefined || rise === null) continue;
      // Each earlier cycle adds the same to every value, and so takes the same orders.
      const skipped = (rise * (period - 2)) / cycle;
      later = later.map((row) => row.map((value) => value + skipped));
      steadyUntil = period + cycle - 1;
      while (--period > 1) periods[period - 1] = periods[period - 1 + cycle];
    }

    const opening = Inventory.opening({ ...shop, shelfLife: layout.shelfLife });
    opening.receive();
    space.locate(opening.state(1, horizon));
    begin(1);
    backup.searchAll(model.leadingTo(1), values, 0);
    periods[0] = Int32Array.of(backup.order);
    return { value: values[0][0], plan: { kind: 'pipeline', layout, periods, steadyUntil } };
  }
}
