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

  /** The stock at the end of the period, before the next delivery. */
  left(shelf: InventoryNode, sales: number): number {
    const inventory = shelf.inventory.clone();
    inventory.sell(sales);
    inventory.close();
    return inventory.stock;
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
