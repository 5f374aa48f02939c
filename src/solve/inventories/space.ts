import { sum } from '../../model/arithmetic.js';
import { orderingCost } from '../../model/costs.js';
import { Inventory, type Holdings } from '../../model/inventory.js';
import type { Shop } from '../../model/shop.js';
import type { Layout } from './layout.js';
import { durableShelves, perishableShelves, type SalesTable, type Shelves } from './shelves.js';
import { prefixOf, sizeCounts, Tuples } from './tuples.js';

/** The most shelves, or inventories of goods that spoil, and the most entries of a `SalesTable`. */
const MOST_INVENTORIES = 2e7;
const MOST_SALES_ENTRIES = 1e8;
/** Where goods keep, an inventory takes much less work. */
const MOST_DURABLE_INVENTORIES = 2e8;

/** An inventory, as the number of its pipeline and the number of its shelf. */
export interface Place {
  readonly pipeline: number;
  readonly shelf: number;
}

const spaces = new WeakMap<Layout, InventorySpace | null>();

/**
 * Numbers the inventories that an order can find: `offsets[pipeline] + shelf`. An order is a
 * `choice` among the layout's sizes. After it and the sales, the next period's inventory is
 * `base(pipeline, choice) + left[starts[stocked(shelf, choice)] + sales]`.
 */
export class InventorySpace {
  readonly size: number;
  readonly offsets: Int32Array;
  private readonly sizes: Int32Array;
  private readonly counts: Int32Array;
  /** By pipeline: the next inventory's pipeline if nothing is ordered, and the delivery's shelf. */
  shifted: Int32Array = new Int32Array(1);
  delivered: Int32Array = new Int32Array(1);
  /** By pipeline: how many sizes of order lead to a pipeline that has a number. */
  private room: Int32Array;
  private sales: SalesTable | undefined;
  private readonly leadTime: number;
  private readonly step: number;

  private constructor(
    readonly layout: Layout,
    readonly shelves: Shelves,
    readonly pipelines: Tuples,
    offsets: Int32Array,
  ) {
    this.offsets = offsets;
    this.size = offsets[pipelines.count];
    this.sizes = Int32Array.from(layout.sizes);
    this.counts = sizeCounts(layout.sizes);
    this.leadTime = layout.leadTime;
    this.step = shelves.step;
    this.room = Int32Array.of(layout.sizes.length);
  }

  /** Null if it would be too large. */
  static of(layout: Layout): InventorySpace | null {
    if (!spaces.has(layout)) spaces.set(layout, InventorySpace.build(layout));
    return spaces.get(layout)!;
  }

  private static build(layout: Layout): InventorySpace | null {
    const { leadTime, shelfLife, sizes, top, mostOpen, largestBatch, largestDemand } = layout;
    const keeps = shelfLife === Infinity;
    const sold = layout.seesAllDemand ? Infinity : (shelfLife * largestBatch) / 2;
    const sales = shelfLife === 1 ? 1 : Math.min(largestDemand, sold) + 1;
    const shelves = keeps
      ? durableShelves(layout)
      : perishableShelves(layout, Math.min(MOST_INVENTORIES, MOST_SALES_ENTRIES / sales));
    if (!shelves || shelves.count > MOST_INVENTORIES) return null;
    const rules = {
      length: Math.max(0, leadTime - 1),
      sizes,
      mostTotal: top,
      mostFilled: mostOpen,
    };
    const pipelines = Tuples.of(rules, MOST_INVENTORIES / (keeps ? 2 : shelves.count));
    if (!pipelines) return null;
    // With no lead time, an order finds no fresh batch on the shelf.
    const spoiling = leadTime === 0 ? shelves.step : shelves.count;
    const most = keeps ? MOST_DURABLE_INVENTORIES : MOST_INVENTORIES;
    const offsets = new Int32Array(pipelines.count + 1);
    for (let pipeline = 0; pipeline < pipelines.count; pipeline++) {
      const count = keeps ? shelves.count - pipelines.totals[pipeline] : spoiling;
      if ((offsets[pipeline + 1] = offsets[pipeline] + count) > most) return null;
    }
    return new InventorySpace(layout, shelves, pipelines, offsets);
  }

  /** Builds the tables that lead from one period to the next. Playing a plan needs none of them. */
  link(): SalesTable {
    const { pipelines, leadTime } = this;
    if (!this.sales && leadTime > 1) {
      const { firsts, shifted, room } = pipelines.shifts();
      [this.shifted, this.room] = [shifted, room];
      this.delivered = this.step === 1 ? firsts : firsts.map((units) => units * this.step);
    }
    return (this.sales ??= this.shelves.tabulateSales());
  }

  /** How many of the sizes may be ordered, from the smallest. The first is to order nothing. */
  choices(pipeline: number, shelf: number): number {
    const { counts } = this;
    const room =
      this.layout.orderTop - this.pipelines.totals[pipeline] - this.shelves.levels[shelf];
    const fitting = room <= 0 ? 1 : counts[room < counts.length ? room : counts.length - 1];
    return Math.min(fitting, this.room[pipeline]);
  }

  /** The shelf that demand finds. */
  stocked(shelf: number, choice: number): number {
    return this.leadTime === 0 ? shelf + this.sizes[choice] * this.step : shelf;
  }

  /** The next period's inventory if nothing is left on the shelf. */
  base(pipeline: number, choice: number): number {
    if (this.leadTime === 0) return 0;
    if (this.leadTime === 1) return this.sizes[choice] * this.step;
    return this.offsets[this.shifted[pipeline] + choice] + this.delivered[pipeline];
  }

  /** By choice. Infinity for a size that cannot be ordered. */
  orderCosts({ costs }: Shop): Float64Array {
    const { sizes, initialOnly } = this.layout;
    return Float64Array.from(sizes, (order) =>
      initialOnly.includes(order) ? Infinity : orderingCost(costs, order),
    );
  }

  placeOf(holdings: Holdings): Place {
    const { stock, onOrder } = holdings;
    const held = this.layout.backorders ? { ...holdings, stock: stock + sum(onOrder) } : holdings;
    return { pipeline: this.pipelines.numberOf(onOrder), shelf: this.shelves.numberOf(held) };
  }

  /** Period 1's inventory. Its shelf may be one that no later order finds. */
  opening(shop: Shop): Place {
    const { initial, horizon } = shop;
    const inventory = Inventory.opening({
      ...shop,
      shelfLife: this.layout.shelfLife,
      initial: { ...initial, onOrder: initial.onOrder.slice(0, horizon) },
    });
    inventory.receive();
    return this.placeOf(inventory.state(1, horizon));
  }

  /** An inventory outside the space gets the number of one near it. */
  numberOf(holdings: Holdings): number {
    const { pipeline, shelf } = this.placeOf(holdings);
    return Math.min(this.offsets[pipeline] + shelf, this.offsets[pipeline + 1] - 1);
  }

  /** Calls `visit` for each inventory, in the order of their numbers. */
  forEach(visit: (inventory: number, pipeline: number, shelf: number) => void): void {
    const { offsets } = this;
    for (let pipeline = 0, inventory = 0; inventory < this.size; inventory++) {
      if (inventory === offsets[pipeline + 1]) pipeline++;
      visit(inventory, pipeline, inventory - offsets[pipeline]);
    }
  }

  pipelineOf(inventory: number): number {
    return prefixOf(this.offsets, inventory);
  }

  /** By inventory, the number of its pipeline. */
  pipelineNumbers(): Int32Array {
    const numbers = new Int32Array(this.size);
    this.forEach((inventory, pipeline) => (numbers[inventory] = pipeline));
    return numbers;
  }

  /** By inventory: its value after the last period. */
  finalValues({ costs }: Shop): Float64Array {
    const values = new Float64Array(this.size);
    const { salvage } = costs;
    if (salvage)
      this.forEach((at, _, shelf) => (values[at] = -salvage * this.shelves.levels[shelf]));
    return values;
  }

  holdingsAt({ pipeline, shelf }: Place): Holdings {
    const onOrder = this.pipelines.read(pipeline, new Int32Array(Math.max(0, this.leadTime - 1)));
    const { levels, stockByAge } = this.shelves;
    return { stock: levels[shelf], stockByAge: stockByAge(shelf), onOrder: Array.from(onOrder) };
  }
}
