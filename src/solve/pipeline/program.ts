import { leastCommonMultiple } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { orderCycleOf, takesAnyQuantity } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { Caps } from '../caps.js';
import { layoutOf, type Layout } from '../inventories/layout.js';
import { InventorySpace, MOST_INVENTORIES } from '../inventories/space.js';
import { CLASSIC_TERMS } from '../terms.js';
import { Backup } from './backup.js';

/** They hold for its caps and for the bound from a shorter lead time too. */
export const PROGRAM_TERMS = [...CLASSIC_TERMS];

/** About how many sweeps the values take to settle, for the forecast of work. */
const SETTLING_SWEEPS = 80;
/** With an infinite horizon, about how many of those try every order. */
const FULL_SWEEPS = 8;

export interface ProgramSetup {
  readonly shop: Shop;
  readonly model: DemandModel;
  readonly caps: Caps;
  /** With backorders, the least inventory position. */
  readonly floor?: number;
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
    const fits =
      space && Math.max(space.size, space.shelves.count) * model.states <= MOST_INVENTORIES;
    return fits ? new PipelineProgram(setup, space) : null;
  }

  /** The same on the space of another layout. */
  on(layout: Layout): PipelineProgram {
    return new PipelineProgram(this.setup, InventorySpace.of(layout)!);
  }

  newBackup(): Backup {
    return new Backup(this.shop, this.model, this.space, this.setup.firstOrderPeriod ?? 1);
  }

  /** Multiplications, about. */
  get expectedWork(): number {
    const { shop, model, space, size, cycle } = this;
    const { leadTime, shelfLife, sizes, top, largestBatch, backorders } = space.layout;
    const keeps = shelfLife === Infinity;
    const stock = keeps ? space.size / space.pipelines.count / 2 : (largestBatch * shelfLife) / 2;
    const width = model.emission(1)?.[model.states >> 1].mass.length ?? 1;
    const mixing = model.transition(1)[model.states >> 1].mass.length;
    const outcome = 8 + (backorders ? width : Math.min(width, stock)) + mixing;
    const sweeps = Math.min(shop.horizon, SETTLING_SWEEPS + 8 * cycle);
    if (keeps && leadTime === 0) {
      const searched = takesAnyQuantity(shop) && shop.maxOrder === undefined ? 1 : sizes.length;
      return size * (outcome + searched) * sweeps;
    }
    const { isOpen } = orderCycleOf(shop);
    const open = isOpen.filter(Boolean).length / isOpen.length;
    const orders = open * sizes.length * (keeps ? Math.min(1, (2 * stock) / (top / 2)) * 0.7 : 1);
    if (keeps && model.states === 1) return size * (open * sizes.length * 0.7 + stock / 3) * sweeps;
    const keepsOrders = shop.horizon === Infinity && model.states === 1;
    if (keepsOrders) return size * outcome * (sweeps + FULL_SWEEPS * cycle * orders);
    return size * outcome * sweeps * (1 + orders);
  }
}
