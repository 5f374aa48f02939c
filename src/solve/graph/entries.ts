import type { InventorySpace } from '../inventories/space.js';

/**
 * Numbers the pairs of node and inventory, as plain data. In a chain, only a sell-out leads to a
 * node that is no corner, so such a node needs only the inventories that follow an empty shelf.
 */
export interface Entries {
  /** The corners, which have every inventory. */
  readonly corners: number;
  readonly inventories: number;
  /** The inventories that every node has, and by inventory, its place in that list or −1. */
  readonly shared: Int32Array;
  readonly slots: Int32Array;
}

export function entriesOf(space: InventorySpace, corners: number, isChain: boolean): Entries {
  const slots = new Int32Array(space.size).fill(isChain ? -1 : 0);
  const { sizes, leadTime } = space.layout;
  const delivered = new Set(leadTime === 0 ? [0] : sizes.map((size) => size * space.shelves.step));
  const shared: number[] = [];
  space.forEach((inventory, _, shelf) => {
    if (!isChain || delivered.has(shelf)) slots[inventory] = shared.push(inventory) - 1;
  });
  return { corners, inventories: space.size, shared: Int32Array.from(shared), slots };
}

export function entryOf(entries: Entries, node: number, inventory: number): number {
  const { corners, inventories } = entries;
  return node < corners
    ? node * inventories + inventory
    : corners * inventories + (node - corners) * entries.shared.length + entries.slots[inventory];
}

export function nodeOf({ corners, inventories, shared }: Entries, entry: number): number {
  const past = entry - corners * inventories;
  return past < 0 ? Math.floor(entry / inventories) : corners + Math.floor(past / shared.length);
}

export function entryCount({ corners, inventories, shared }: Entries, nodes: number): number {
  return corners * inventories + (nodes - corners) * shared.length;
}
