import { Inventory } from '../../model/inventory.js';
import type { Shop } from '../../model/shop.js';

/** One content of the shelf and the pipeline, with the contents that follow from it. */
export interface InventoryNode {
  readonly id: number;
  readonly inventory: Inventory;
  readonly afterOrder: (InventoryNode | undefined)[];
  readonly afterSales: (InventoryNode | undefined)[];
}

/** Gives equal inventories one node, so that the environment's own rules run once for each. */
export class InventoryNodes {
  readonly opening: InventoryNode;
  /** By id. */
  readonly all: InventoryNode[] = [];
  private readonly nodes = new Map<number | string, InventoryNode>();

  constructor(shop: Shop) {
    const inventory = Inventory.opening(shop);
    inventory.receive();
    this.opening = this.nodeOf(inventory);
  }

  afterOrder(shelf: InventoryNode, order: number): InventoryNode {
    let next = shelf.afterOrder[order];
    if (!next) {
      const inventory = shelf.inventory.clone();
      inventory.place(order);
      shelf.afterOrder[order] = next = this.nodeOf(inventory);
    }
    return next;
  }

  /** Up to the next period's order. */
  afterSales(shelf: InventoryNode, sales: number): InventoryNode {
    let next = shelf.afterSales[sales];
    if (!next) {
      const inventory = shelf.inventory.clone();
      inventory.sell(sales);
      inventory.close();
      inventory.receive();
      shelf.afterSales[sales] = next = this.nodeOf(inventory);
    }
    return next;
  }

  private nodeOf(inventory: Inventory): InventoryNode {
    const key = inventory.key();
    let node = this.nodes.get(key);
    if (!node) {
      node = { id: this.nodes.size, inventory, afterOrder: [], afterSales: [] };
      this.all.push(node);
      this.nodes.set(key, node);
    }
    return node;
  }
}

/** Up to so many units, a node's own list of successors is the quicker to look in. */
const FEW_UNITS = 64;

/** The shelf alone, of a shop that takes any order at once. */
export class ShelfNodes extends InventoryNodes {
  /** Where goods keep, many shelves and wide demand would each repeat these. */
  private readonly byStock: Map<number, InventoryNode> | undefined;

  constructor({ horizon, costs, shelfLife, issuing, backorders }: Shop, stock: number) {
    const initial = { stock, onOrder: [] };
    super({ horizon, costs, shelfLife, issuing, backorders, initial, leadTime: 0 });
    if (shelfLife === undefined) this.byStock = new Map([[stock, this.opening]]);
  }

  override afterOrder(shelf: InventoryNode, units: number): InventoryNode {
    return this.known(shelf, units) ?? this.keep(super.afterOrder(shelf, units));
  }

  override afterSales(shelf: InventoryNode, sales: number): InventoryNode {
    return this.known(shelf, -sales) ?? this.keep(super.afterSales(shelf, sales));
  }

  private known({ inventory }: InventoryNode, change: number): InventoryNode | undefined {
    return Math.abs(change) > FEW_UNITS ? this.byStock?.get(inventory.stock + change) : undefined;
  }

  private keep(node: InventoryNode): InventoryNode {
    if (this.byStock && this.byStock.size < this.all.length)
      this.byStock.set(node.inventory.stock, node);
    return node;
  }
}
