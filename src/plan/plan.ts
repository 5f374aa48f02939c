import type { AgentClass } from '../agents/contract.js';
import type { Shop } from '../model/shop.js';
import type { Terms } from './agents/terms.js';
import type { AgentSpec } from '../host/agent-request.js';

/** One item's terms, and its stock just before the first order. */
export interface ItemPlan {
  readonly terms: Terms;
  readonly onHand: number;
  /** Soonest first, and no longer than the lead time. */
  readonly onOrder: readonly number[];
}

/** An agent with its class loaded and its options settled. */
export interface DataAgent extends AgentSpec {
  readonly agentClass: AgentClass;
}

export type { Progress } from '../forecast/assessment.js';

/** An item's shop, frozen because agents see it too. */
export function shopOf({ terms, onHand, onOrder }: ItemPlan, horizon: number): Shop {
  const costs = Object.freeze({ ...terms.costs });
  const initial = { stock: onHand, onOrder: [...onOrder] };
  return Object.freeze({ ...terms, fractional: true, horizon, costs, initial });
}
