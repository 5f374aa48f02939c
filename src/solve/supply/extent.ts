import { sum } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { orderCycleOf, roundDown, roundUp } from '../../model/orders.js';
import { effectiveShelfLife, type Shop } from '../../model/shop.js';
import { longestDelay, usableShare } from '../../model/supply/terms.js';
import { DemandEnvelope } from '../demand-envelope.js';
import type { ShelfLayout } from '../inventories/shelves.js';

/**
 * How far the program counts. No edge needs a proof, because each stands for itself and for all
 * beyond it, whichever is best for the shop: the largest order may bring any number of units more,
 * the fullest shelf may be refilled, and the deepest backlog forgets the rest. So the program's
 * optimum is a lower bound, and it meets the true one once no edge is worth going to.
 */
export interface Extent {
  readonly order: number;
  readonly rush: number;
  /** The most on the shelf, and the most that waits. */
  readonly stock: number;
  readonly backlog: number;
}

export type ExtentEdge = keyof Extent;

/** Demand that is passed this seldom sets the first extent. */
const SELDOM = 0.002;
const GROWTH = 1.4;

/** The edges that the shop's own terms set. They stand for nothing beyond themselves. */
export function limitsOf(shop: Shop): Extent {
  const { capacity = Infinity, maxOrder = Infinity, rush, backorders, initial } = shop;
  // A backlog makes room beyond the capacity.
  const room = backorders ? Infinity : capacity;
  const largest = Math.min(maxOrder, room);
  return {
    order: largest < Infinity ? roundDown(shop, largest) : Infinity,
    rush: rush ? Math.min(rush.maxOrder ?? Infinity, room) : 0,
    stock: Math.max(capacity, Math.max(0, initial.stock) + sum(initial.onOrder)),
    backlog: backorders ? Infinity : 0,
  };
}

function within(shop: Shop, wanted: Extent): Extent {
  const limits = limitsOf(shop);
  return {
    order: Math.min(limits.order, roundUp(shop, Math.max(1, wanted.order))),
    rush: Math.min(limits.rush, Math.ceil(wanted.rush)),
    stock: Math.min(limits.stock, Math.ceil(wanted.stock)),
    backlog: Math.min(limits.backlog, Math.ceil(wanted.backlog)),
  };
}

export function firstExtent(shop: Shop, model: DemandModel): Extent {
  const { costs, leadTime, initial, supply, rush } = shop;
  const envelope = DemandEnvelope.of(model);
  const demand = (periods: number): number =>
    1 + Math.min(periods * model.largest, envelope.level(periods, SELDOM));
  const review = Math.max(...orderCycleOf(shop).reviewPeriods);
  const batch = Math.sqrt((2 * costs.fixed * envelope.period.mean()) / (costs.holding || 1));
  const lasting = demand(leadTime + longestDelay(supply) + review);
  const opening = Math.max(0, initial.stock) + sum(initial.onOrder);
  const first = within(shop, {
    order: (demand(review) + batch) / Math.max(0.1, usableShare(supply)),
    rush: demand(1 + (rush?.leadTime ?? 0)),
    stock: 0,
    backlog: Math.max(-initial.stock, rush ? demand(1 + rush.leadTime) : lasting),
  });
  // The fullest shelf must meet any demand, or a fuller one could cost less and see more.
  const stock = Math.max(model.largest, opening, lasting + batch, first.order);
  return within(shop, { ...first, stock });
}

/** Further out at these edges. Null if the terms allow none of them to move. */
export function widened(shop: Shop, extent: Extent, edges: readonly ExtentEdge[]): Extent | null {
  const moved = Object.fromEntries(edges.map((edge) => [edge, GROWTH * extent[edge] + 1]));
  const wider = within(shop, { ...extent, ...moved });
  return edges.some((edge) => wider[edge] > extent[edge]) ? wider : null;
}

export function shelfLayoutOf(shop: Shop, model: DemandModel, extent: Extent): ShelfLayout {
  const { initial, backorders = false } = shop;
  const shelfLife = effectiveShelfLife(shop);
  const limits = limitsOf(shop);
  const largest = (edge: ExtentEdge): number =>
    extent[edge] < limits[edge] ? Infinity : extent[edge];
  const given = initial.stock + Math.max(0, ...initial.onOrder);
  const delivery = given + largest('rush') + largest('order') * (1 + longestDelay(shop.supply));
  // A batch that outlasts any demand of its life serves as well as a larger one.
  const largestBatch = Math.max(given, Math.min(delivery, limits.stock, shelfLife * model.largest));
  return {
    shelfLife,
    backorders,
    newestFirst: shop.issuing === 'lifo',
    packSize: 1,
    floor: -extent.backlog || 0,
    top: shelfLife < Infinity ? shelfLife * largestBatch : extent.stock,
    largestBatch,
    mostBatches: shelfLife,
    largestDemand: model.largest,
  };
}
