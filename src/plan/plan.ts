import type { ShopHistory } from '../forecast/foreknowledge.js';
import type { AgentSpec } from '../agents/requests/spec.js';
import type { Shop } from '../model/shop.js';
import type { Terms } from './terms.js';

export type { Progress } from '../forecast/assessment.js';

export interface Supplier {
  readonly name: string;
  /** The least that one order may be worth, over all its items. 0 if there is no minimum. */
  readonly minimumValue: number;
}

/** One item's terms, and its stock just before the first order. */
export interface ItemPlan {
  /** Period 1 of the order periods is that of the first order. */
  readonly terms: Terms;
  /** The terms of a week without closures, where they differ. Tuning replays the past on these. */
  readonly usualTerms?: Terms;
  readonly onHand: number;
  /** Soonest first, and no longer than the lead time. */
  readonly onOrder: readonly number[];
  /** The stock is not known, and is only taken to be 0. */
  readonly stockAssumed?: boolean;
  readonly supplier?: Supplier;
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
