import { leastCommonMultiple } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { Inventory } from '../../model/inventory.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import { longestDelay } from '../../model/supply/terms.js';
import {
  shelvesOf,
  type SalesTable,
  type ShelfLayout,
  type Shelves,
} from '../inventories/shelves.js';
import { PeriodCosts } from '../period-costs.js';
import type { Steps } from '../steps.js';
import { seesAllDemand } from '../terms.js';
import type { BeliefGrid } from './beliefs.js';
import { limitsOf, shelfLayoutOf, type Extent } from './extent.js';
import { OUTCOME_WORK, tabulateMoves, type PhaseMoves } from './moves.js';
import { Rows } from './rows.js';

/** The entries of one table, of which a few are held at once, and the outcomes of all events. */
const MOST_ENTRIES = 1.6e7;
const MOST_OUTCOMES = 4e6;
/** The entries of the demand steps, and those of the plan's periods together. */
const MOST_BRANCHES = 2e7;
export const MOST_PLAN_ENTRIES = 5e7;
/** A long horizon is taken to repeat itself within so many periods. */
const SETTLING_PERIODS = 200;
const USUAL_SWEEPS = 50;

/** About how many pipelines there are after an order. A capacity may leave far fewer. */
function pipelineCount(shop: Shop, extent: Extent): number {
  const { leadTime, supply, packSize = 1, capacity = Infinity, backorders } = shop;
  const { isOpen, length } = orderCycleOf(shop);
  const orders = Math.floor(
    ((leadTime + longestDelay(supply)) * isOpen.filter(Boolean).length) / length,
  );
  let withinCapacity = 1;
  for (let order = 1; order <= orders; order++) withinCapacity *= 1 + capacity / packSize / order;
  return Math.min((1 + extent.order / packSize) ** orders, backorders ? Infinity : withinCapacity);
}

/** A shop with its pipelines, shelves and beliefs numbered, within one extent. */
export class SupplyProblem {
  readonly discount: number;
  /** The periods after which demand and the order periods both repeat. */
  readonly cycle: number;
  readonly charges: PeriodCosts;
  readonly sales: SalesTable;
  readonly rows: Rows;
  readonly seesAllDemand: boolean;
  /** The fullest shelf stands for fuller ones too. */
  readonly refillsTop: boolean;
  /** The number of period 1's shelf, which is also its entry. */
  readonly opening: number;

  private constructor(
    readonly shop: Shop,
    readonly model: DemandModel,
    readonly beliefs: BeliefGrid,
    readonly extent: Extent,
    readonly layout: ShelfLayout,
    readonly shelves: Shelves,
    readonly phases: readonly PhaseMoves[],
  ) {
    this.discount = shop.discount ?? 1;
    this.cycle = leastCommonMultiple(model.cycle, phases.length);
    this.charges = new PeriodCosts({ ...shop, leadTime: 0 }, model);
    this.sales = shelves.tabulateSales();
    this.rows = new Rows(shop, layout, shelves);
    this.seesAllDemand = seesAllDemand(shop);
    this.refillsTop = layout.shelfLife === Infinity && extent.stock < limitsOf(shop).stock;
    const inventory = Inventory.opening(shop);
    inventory.receive();
    this.opening = shelves.numberOf(inventory.state(1, shop.horizon));
  }

  /** Null if it would not fit in memory, or take more multiplications than are within `reach`. */
  static *of(
    shop: Shop,
    model: DemandModel,
    beliefs: BeliefGrid,
    extent: Extent,
    reach: number,
  ): Steps<SupplyProblem | null> {
    const pipelines = pipelineCount(shop, extent);
    const sweeps = Math.min(shop.horizon, USUAL_SWEEPS);
    const mostEntries = Math.min(MOST_ENTRIES, reach / sweeps / (10 + model.largest / 2));
    const mostShelves =
      Math.min(mostEntries / pipelines, MOST_BRANCHES / (model.largest + 1)) / model.states;
    const mostOutcomes = Math.min(MOST_OUTCOMES, reach / OUTCOME_WORK / 2);
    const layout = shelfLayoutOf(shop, model, extent);
    const isListable =
      Math.max(extent.order, extent.rush) < 2 ** 16 && pipelines < mostOutcomes / 2;
    const shelves = isListable ? shelvesOf(layout, mostShelves) : null;
    const phases = shelves && (yield* tabulateMoves(shop, extent, mostOutcomes));
    const problem =
      phases && new SupplyProblem(shop, model, beliefs, extent, layout, shelves, phases);
    return problem?.fits() ? problem : null;
  }

  /** Whether the tables fit in memory with the beliefs that there now are. */
  fits(): boolean {
    const { phases, beliefs, shop, cycle, shelves, model } = this;
    const most = (event: 'rush' | 'arrival'): number =>
      Math.max(...phases.map((phase) => phase[event].pipelines));
    const width = shelves.count * Math.max(...beliefs.layers.map(({ nodes }) => nodes.length));
    const periods =
      cycle + (shop.horizon < Infinity ? Math.min(shop.horizon, SETTLING_PERIODS) : 0);
    const parts = { independent: 1, chain: 2, hidden: model.states }[model.structure];
    return (
      most('arrival') * width <= MOST_ENTRIES &&
      most('rush') * width * periods <= MOST_PLAN_ENTRIES &&
      beliefs.size * shelves.count * (model.largest + 1) * parts <= MOST_BRANCHES
    );
  }

  movesIn(period: number): PhaseMoves {
    return this.phases[(period - 1) % this.phases.length];
  }

  /** The entries in a row of this period's tables. */
  widthOf(period: number): number {
    return this.shelves.count * this.beliefs.layers[this.beliefs.placeOf(period)].nodes.length;
  }
}
