import type { ChainPlan } from './chain/plan.js';
import type { GraphPlan } from './graph/plan.js';
import type { PipelinePlan } from './pipeline/plan.js';
import type { RatePlan } from './rate/plan.js';
import type { RulePlan } from './rules/plan.js';
import type { SupplyPlan } from './supply/plan.js';

/** What is proven about the least expected cost of any policy. */
export interface Bounds {
  /** At most the optimum. */
  readonly lower: number;
  /** The exact cost of the best policy found. Null where that is out of reach. */
  readonly upper: number | null;
  /** (upper − lower) / |upper|. */
  readonly gap: number | null;
  /** The gap is as small as was asked. */
  readonly certified: boolean;
  /** Where `lower` comes from, such as "full observation". */
  readonly method: string;
}

export type Plan = ChainPlan | PipelinePlan | GraphPlan | RatePlan | RulePlan | SupplyPlan;

/** A cost found by simulation, with its 95% interval. */
export interface CostEstimate {
  readonly cost: number;
  readonly interval: readonly [number, number];
}

export interface Solution extends Bounds {
  /** The paper's bound: the optimum if every demand were seen. Null if unknown. */
  readonly fullObservation: number | null;
  readonly firstOrder: number | null;
  /** The best policy found, as plain data. Null for a trace, which has no model to plan by. */
  readonly plan: Plan | null;
  /** The simulated cost of the policy, where `upper` is null. */
  readonly estimate?: CostEstimate;
  /** The policy in words, where it is a simple rule. */
  readonly rule?: string;
  /** Why the optimum is out of reach, if it is. */
  readonly obstacle?: string;
}
