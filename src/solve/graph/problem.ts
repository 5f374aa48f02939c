import { leastCommonMultiple } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import type { SalesTable } from '../inventories/shelves.js';
import type { InventorySpace, Place } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import { Layer, type BeliefNode } from './beliefs.js';
import { entriesOf, type Entries } from './entries.js';

/** With more shelves than this, a node does not keep its costs. */
const MOST_KEPT_COSTS = 1024;

/** What every pass over the graph of beliefs shares. */
export class GraphProblem {
  readonly isChain: boolean;
  readonly discount: number;
  /** The periods after which demand and the order periods both repeat. */
  readonly cycle: number;
  readonly charges: PeriodCosts;
  readonly orderCosts: Float64Array;
  readonly sales: SalesTable;
  readonly entries: Entries;
  readonly opening: Place;
  /** By inventory. */
  readonly pipelines: Int32Array;
  /** Multiplications since they were last taken. */
  work = 0;
  /** A gap that counts for less than this at the start is not worth work in this pass. */
  negligibleGap = 0;
  /** Of any shelf. */
  readonly highestLevel: number;
  private readonly layers: Layer[] = [];

  constructor(
    readonly shop: Shop,
    readonly model: DemandModel,
    readonly space: InventorySpace,
  ) {
    this.isChain = model.structure === 'chain';
    this.discount = shop.discount ?? 1;
    this.cycle = leastCommonMultiple(model.cycle, orderCycleOf(shop).length);
    this.charges = new PeriodCosts(shop, model);
    this.orderCosts = space.orderCosts(shop);
    this.sales = space.link();
    this.entries = entriesOf(space, model.states, this.isChain);
    this.highestLevel = space.shelves.levels.reduce(
      (most, _, at) => Math.max(most, this.levelOf(at)),
      0,
    );
    this.opening = space.opening(shop);
    this.pipelines = space.pipelineNumbers();
  }

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Period 1 has a layer of its own, with the initial belief as its one node. */
  layerOf(period: number): Layer {
    const place = period === 1 ? 0 : 1 + ((period - 2) % this.model.cycle);
    return (this.layers[place] ??= new Layer(this.model, place + 1));
  }

  /** The demand at which a shelf sells out. None does where all demand is seen. */
  levelOf(stocked: number): number {
    const { layout, shelves } = this.space;
    return layout.seesAllDemand ? this.model.largest + 1 : shelves.levels[stocked];
  }

  /** The expected cost of a shelf at a node, from the costs by state and shelf. */
  shelfCost(node: BeliefNode, costs: readonly Float64Array[], stocked: number): number {
    const { count } = this.space.shelves;
    const kept =
      count <= MOST_KEPT_COSTS
        ? (node.shelfCosts ??= new Float64Array(count).fill(NaN))
        : undefined;
    if (kept && !Number.isNaN(kept[stocked])) return kept[stocked];
    const { low, mass } = node.state;
    let cost = 0;
    for (let at = 0; at < mass.length; at++) cost += mass[at] * costs[low + at][stocked];
    this.work += mass.length;
    if (kept) kept[stocked] = cost;
    return cost;
  }

  /** Σ over the demands below the level of their chance × `table`[demand, next inventory]. */
  belowLevel({ demand }: BeliefNode, table: Float64Array, base: number, stocked: number): number {
    const { low, mass } = demand;
    const { left, starts } = this.sales;
    const { size } = this.space;
    const count = Math.min(mass.length, this.levelOf(stocked) - low);
    let total = 0;
    for (let at = 0, start = starts[stocked] + low, row = low * size + base; at < count; at++) {
      total += mass[at] * table[row + at * size + left[start + at]];
    }
    this.work += count > 0 ? count + 20 : 20;
    return total;
  }
}
