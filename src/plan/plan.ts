import type { ShopHistory } from '../forecast/foreknowledge.js';
import type { AgentSpec } from '../agents/requests/spec.js';
import type { Shop } from '../model/shop.js';
import type { PriceBreak } from '../model/purchasing.js';
import type { Supply } from '../model/supply/terms.js';
import type { Prices } from './orders/order-costs.js';
import type { SupplierFacts } from './results.js';
import type { Terms } from './terms.js';

export type { Progress } from '../forecast/assessment.js';

export interface Supplier extends Partial<SupplierFacts> {
  readonly name: string;
  /** The least that one order may be worth, over all its items. 0 if there is no minimum. */
  readonly minimumValue: number;
}

/** Stock with an expiry date. */
export interface Batch {
  readonly units: number;
  /** The periods in which it can sell, from that of the first order on. */
  readonly lasts: number;
}

/** What the shop's files say of an item, besides the terms that its agent is told. */
export interface Listing {
  readonly description?: string;
  readonly supplierCode?: string;
  readonly breaks?: readonly PriceBreak[];
  /** Under a service level or a fill rate, where the terms' own costs stand only for that aim. */
  readonly holding?: number;
  /** What a sale earns. Undefined unless it follows from the user's own prices. */
  readonly margin?: number;
  readonly discontinued?: boolean;
  /** The items whose history and stock it has taken over, and the one that has taken over its own. */
  readonly replaces?: readonly string[];
  readonly replacedBy?: string;
}

/** One item's terms, and its stock just before the first order. */
export interface ItemPlan {
  /** Period 1 of the order periods is that of the first order. */
  readonly terms: Terms;
  /** The terms of a week without closures, where they differ. */
  readonly usualTerms?: Terms;
  readonly onHand: number;
  /** Soonest first, and no longer than the lead time. */
  readonly onOrder: readonly number[];
  /** Open orders with dates of their own. At 0 one is due with the first order, and below it overdue. */
  readonly dated?: readonly { readonly units: number; readonly dueIn: number }[];
  /** The part of `onHand` that expires, the soonest first. */
  readonly batches?: readonly Batch[];
  /** Firm demand, by the periods from the first order. */
  readonly bookings?: ReadonlyMap<number, number>;
  /** The delays that orders are planned with. Those that are played are in `terms`. */
  readonly supply?: Supply;
  readonly listing?: Listing;
  /** The stock is not known, and is only taken to be 0. */
  readonly stockAssumed?: boolean;
  readonly supplier?: Supplier;
}

/** At the costs that the agent is told. */
export function pricesOf({ terms, listing }: ItemPlan): Prices {
  const { costs, packSize, minimumOrder, shelfLife } = terms;
  const { order, holding, shortage, fixed } = costs;
  const own = { packSize, minimumOrder, shelfLife, holding, fixed };
  return { listPrice: order, breaks: listing?.breaks ?? [], margin: shortage - order, ...own };
}

/** In real money. Where no margin is known, all items are taken to earn alike for their price. */
export function moneyPricesOf(plan: ItemPlan): Prices {
  const prices = pricesOf(plan);
  const { holding = prices.holding, margin = prices.listPrice } = plan.listing ?? {};
  return { ...prices, holding, margin };
}

/** A shop's sales, and a plan for each of its items. It may be one pool of a larger shop. */
export interface PlannedShop {
  readonly history: ShopHistory;
  /** The daily sales, where `history` has their sums by week or month. Demand is fitted to these. */
  readonly days?: ShopHistory;
  readonly plans: readonly ItemPlan[];
}

/** One agent's work on one pool of items. Plain data, unless the agent is a class. */
export interface PoolTask extends PlannedShop {
  readonly agent: AgentSpec;
  /** The pool's number. */
  readonly pool: number;
  /** The period of the first order, counted from 0. */
  readonly first: number;
}

/**
 * An item's shop, frozen because agents see it too. No literal here starts with a spread: V8 would
 * give each such object a shape of its own, which slows every period of a shop with many items.
 */
export function shopOf(
  { terms, onHand, onOrder }: ItemPlan,
  horizon: number,
  end: { goesOn: true } | { salvage: number },
): Shop {
  const { order, holding, shortage, fixed } = terms.costs;
  const goesOn = 'goesOn' in end;
  const costs = Object.freeze({ order, holding, shortage, fixed, ...(!goesOn && end) });
  const initial = { stock: onHand, onOrder: [...onOrder] };
  return Object.freeze({ horizon, ...terms, fractional: true, costs, initial, goesOn });
}
