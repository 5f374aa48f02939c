import type { AgentClass } from '../../agents/contract.js';
import type { Terms } from '../../agents/data/terms.js';
import type { Scenario } from '../../model/scenario.js';
import type { AgentSpec } from '../agent-request.js';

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

export type { Progress } from '../../sales/fit/assessment.js';

/** On a sales file, demand is in the fitted belief, so a scenario's own is empty. */
export const NO_SHOP: Scenario = {
  version: 1,
  horizon: 1,
  costs: { order: 0, holding: 0, shortage: 0, fixed: 0 },
  leadTime: 0,
  demand: { kind: 'poisson', mean: 0 },
  initial: { stock: 0, onOrder: [] },
};

/** The shop's rules for an item, frozen because agents see them too. */
export function scenarioOf({ terms, onHand, onOrder }: ItemPlan, horizon: number): Scenario {
  const { leadTime, shelfLife } = terms;
  const costs = Object.freeze({ ...terms.costs });
  const initial = { stock: onHand, onOrder: [...onOrder] };
  return Object.freeze({ ...NO_SHOP, horizon, costs, leadTime, shelfLife, initial });
}
