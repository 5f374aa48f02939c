import type { Distribution } from '../../model/distribution.js';
import type { ShopState } from '../../model/inventory.js';

/** The shape of a space of inventories, as plain data. */
export interface Layout {
  readonly leadTime: number;
  /** Infinity if nothing spoils. */
  readonly shelfLife: number;
  /** If nothing spoils, the most that stock and orders add up to. Otherwise the largest batch. */
  readonly most: number;
}

/** Numbers every content of the shelf and the pipeline. It points at one of them at a time. */
export interface InventorySpace {
  readonly size: number;
  /** Of the inventory pointed at: what is on the shelf, and that plus what is on order. */
  readonly stock: number;
  readonly position: number;
  /** Whether one of its orders on their way is larger than this. */
  awaitsMoreThan(units: number): boolean;
  /** Points at the inventory with this number. They must be visited in order, from 0. */
  visit(index: number): void;
  /** Points at a shop's inventory, and returns its number, or −1 if it is outside the space. */
  locate(state: ShopState): number;
  /** Writes the expected value of the next period's inventory, for each order in the range. */
  expect(
    values: Float64Array,
    demand: Distribution,
    from: number,
    to: number,
    expected: Float64Array,
  ): void;
}
