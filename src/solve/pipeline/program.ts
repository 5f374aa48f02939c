import { leastCommonMultiple } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { Caps } from '../caps.js';
import { layoutOf } from '../inventories/layout.js';
import { InventorySpace } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import { CLASSIC_TERMS } from '../terms.js';
import { WIDE_DEMAND } from './expectation.js';

/** They hold for its caps and for the bound from a shorter lead time too. */
export const PROGRAM_TERMS = [...CLASSIC_TERMS, 'censored'];

/** About how many sweeps the values take to settle, for the forecast of work. */
const SETTLING_SWEEPS = 80;
/** With an infinite horizon, about how many of those try every order. */
const FULL_SWEEPS = 12;
/** Past this many inventories, sweeps that keep or nudge the orders pay. */
const LARGE = 1e4;
const LARGE_IF_DURABLE = 3e4;
/** For all the tables of a program. */
const MOST_BYTES = 3.5e9;

export interface ProgramSetup {
  readonly shop: Shop;
  readonly model: DemandModel;
  readonly caps: Caps;
  /** With backorders, the least inventory position. */
  readonly floor?: number;
  /** The cap on the position is not proven, so the values allow for any above the top. */
  readonly openTop?: boolean;
  /** No order is placed before this period. */
  readonly firstOrderPeriod?: number;
}

/**
 * The dynamic program over the shelf and the pipeline, for a shop that is told the last period's
 * state. Independent demand has no state, and backorders show a chain's, so there it is exact.
 */
export class PipelineProgram {
  readonly shop: Shop;
  readonly model: DemandModel;
  /** The periods after which demand and the order periods both repeat. */
  readonly cycle: number;
  /** The first period from which the rules repeat. */
  readonly firstSteady: number;
  /** Inventories, times states of demand. */
  readonly size: number;
  private opening: number | undefined;

  private constructor(
    readonly setup: ProgramSetup,
    readonly space: InventorySpace,
  ) {
    ({ shop: this.shop, model: this.model } = setup);
    this.cycle = leastCommonMultiple(this.model.cycle, orderCycleOf(this.shop).length);
    this.firstSteady = Math.max(2, setup.firstOrderPeriod ?? 1);
    this.size = space.size * this.model.states;
  }

  /** Null if its tables would not fit in memory. */
  static of(setup: ProgramSetup): PipelineProgram | null {
    const { shop, model, caps, floor } = setup;
    const layout = layoutOf(shop, model, caps, floor);
    const space = layout && InventorySpace.of(layout);
    const program = space && new PipelineProgram(setup, space);
    return program && program.bytes <= MOST_BYTES ? program : null;
  }

  /** The cost of the periods that no order reaches and that are not charged ahead. */
  get openingCost(): number {
    return (this.opening ??= new PeriodCosts(this.shop, this.model).opening);
  }

  /** Whether cheap sweeps that keep the orders come between those that try every order. */
  get keepsOrders(): boolean {
    const { leadTime, shelfLife } = this.space.layout;
    const pays = shelfLife < Infinity || (leadTime > 1 && this.size > LARGE_IF_DURABLE);
    return pays && this.shop.horizon === Infinity && this.model.states === 1;
  }

  /** Whether there are also sweeps that walk downhill from each order. */
  get descends(): boolean {
    const { space, size, shop } = this;
    return space.layout.shelfLife < Infinity && size > LARGE && shop.costs.fixed === 0;
  }

  /** Multiplications in a sweep that tries every order, about. */
  get sweepWork(): number {
    const { shop, model, space, size, stock } = this;
    const { leadTime, shelfLife, sizes, top } = space.layout;
    const keeps = shelfLife === Infinity;
    if (keeps && leadTime === 0) return size * (Math.min(this.outcomeWork, WIDE_DEMAND) + 10);
    const { isOpen } = orderCycleOf(shop);
    const orders = (sizes.length * isOpen.filter(Boolean).length) / isOpen.length;
    if (keeps && model.states === 1) return size * (0.7 * orders + stock / 3);
    const tried = orders * (keeps ? Math.min(1, (4 * stock) / top) * 0.7 : 1);
    return size * this.outcomeWork * (1 + (tried || 0));
  }

  /** Multiplications in all, about. */
  get expectedWork(): number {
    const { shop, space, size, cycle } = this;
    const sweeps = Math.min(shop.horizon, SETTLING_SWEEPS + 8 * cycle);
    if (!this.keepsOrders) return sweeps * this.sweepWork;
    const kept = space.layout.shelfLife < Infinity ? this.outcomeWork : 3;
    return size * kept * sweeps + FULL_SWEEPS * cycle * this.sweepWork;
  }

  /** On the shelf, on average over the space. */
  private get stock(): number {
    const { layout, size, pipelines } = this.space;
    const { shelfLife, largestBatch } = layout;
    return (shelfLife === Infinity ? size / pipelines.count : largestBatch * shelfLife) / 2;
  }

  /** Multiplications for one order at one inventory and state. */
  private get outcomeWork(): number {
    const { model, shop } = this;
    const width = model.emission(1)?.[model.states >> 1].mass.length ?? 1;
    const mixing = model.transition(1)[model.states >> 1].mass.length;
    const sales = shop.backorders ? width : Math.min(width, this.stock);
    return 8 + (this.space.layout.shelfLife === 1 ? 0 : sales) + mixing;
  }

  private get bytes(): number {
    const { shop, model, space, size, cycle } = this;
    const tables =
      shop.horizon < Infinity ? Math.min(shop.horizon, SETTLING_SWEEPS + cycle) : 3 * cycle;
    const choice = space.layout.sizes.length <= 256 ? 1 : 4;
    return (
      size * ((cycle > 1 ? 24 : 16) + choice * tables) + 32 * model.states * space.shelves.count
    );
  }
}
