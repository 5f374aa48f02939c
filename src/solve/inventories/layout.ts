import type { DemandModel } from '../../model/demand/model.js';
import { orderCycleOf, roundDown, roundUp } from '../../model/orders.js';
import { effectiveShelfLife, type Shop } from '../../model/shop.js';
import { openingPosition, type Caps } from '../caps.js';
import { seesAllDemand } from '../terms.js';

/** The shape of a space of inventories, as plain data. */
export interface Layout {
  /** 0 with backorders, where the inventory position stands for the shelf and the pipeline. */
  readonly leadTime: number;
  /** Infinity if nothing spoils. */
  readonly shelfLife: number;
  readonly newestFirst: boolean;
  readonly backorders: boolean;
  /** A shelf is then followed past its sell-out, up to the largest demand. */
  readonly seesAllDemand?: boolean;
  readonly packSize: number;
  /** The orders to consider, and the initial ones, rising from 0. */
  readonly sizes: readonly number[];
  /** Those of `sizes` that are only initial orders. */
  readonly initialOnly: readonly number[];
  /** An order brings the inventory position up to at most this. */
  readonly orderTop: number;
  /** The least and the greatest inventory position. */
  readonly floor: number;
  readonly top: number;
  /** The largest batch on the shelf, if goods spoil. */
  readonly largestBatch: number;
  /** The most orders on their way at once, and the most older batches on the shelf. */
  readonly mostOpen: number;
  readonly mostBatches: number;
  readonly largestDemand: number;
}

/** Past this many sizes of order, no program is within reach. */
const MOST_SIZES = 2e6;

/** The most orders that so many periods in a row can hold. */
function mostOrdersIn(shop: Shop, periods: number): number {
  const { length, isOpen } = orderCycleOf(shop);
  const initial = [shop.initial.stock, ...shop.initial.onOrder].filter((units) => units > 0);
  const countFrom = (first: number, count: number): number =>
    isOpen.filter((open, phase) => open && (phase - first + length) % length < count).length;
  const partial = Math.max(...isOpen.map((_, first) => countFrom(first, periods % length)));
  return initial.length + Math.floor(periods / length) * countFrom(0, length) + partial;
}

/** Null if the caps are too high to list the orders. */
export function layoutOf(shop: Shop, model: DemandModel, caps: Caps, floor = 0): Layout | null {
  const { initial, horizon, backorders = false, packSize = 1 } = shop;
  const leadTime = backorders ? 0 : shop.leadTime;
  const shelfLife = effectiveShelfLife(shop);
  const largest = roundDown(shop, Math.min(caps.order, caps.position - floor));
  const top = Math.max(caps.position, openingPosition(shop));
  const due = backorders ? [] : initial.onOrder.slice(0, horizon);
  const firstBatch = initial.stock + (leadTime === 0 ? largest : (due[0] ?? 0));
  const largestBatch = Math.max(largest, firstBatch, ...due);
  if (!(Math.max(largest, shelfLife < Infinity ? largestBatch : top - floor) <= MOST_SIZES)) {
    return null;
  }
  const orders = [0];
  for (let order = roundUp(shop, 1); order <= largest; order += packSize) orders.push(order);
  const initialOnly = [...new Set(due.slice(1))].filter((units) => !orders.includes(units));
  return {
    leadTime,
    shelfLife,
    newestFirst: shop.issuing === 'lifo',
    backorders,
    seesAllDemand: seesAllDemand(shop),
    packSize,
    sizes: [...orders, ...initialOnly].sort((first, second) => first - second),
    initialOnly,
    orderTop: caps.position,
    floor,
    top,
    largestBatch,
    mostOpen: mostOrdersIn(shop, Math.max(0, leadTime - 1)),
    mostBatches: shelfLife < Infinity ? mostOrdersIn(shop, shelfLife - 1) : 0,
    largestDemand: model.largest,
  };
}
