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

export type Progress = (label: string, done: number, total: number) => void;

/** The shop's rules for an item. Demand is in the fitted belief, so the scenario's own is empty. */
export function scenarioOf({ terms, onHand, onOrder }: ItemPlan, horizon: number): Scenario {
  const { costs, leadTime, shelfLife } = terms;
  return {
    version: 1,
    horizon,
    costs: { ...costs },
    leadTime,
    shelfLife,
    demand: { kind: 'pmf', probabilities: [1] },
    initial: { stock: onHand, onOrder: [...onOrder] },
  };
}
