import type { ChainPlan } from './chain/plan.js';
import type { GraphPlan } from './graph/plan.js';
import type { PipelinePlan } from './pipeline/plan.js';
import type { RatePlan } from './rate/plan.js';

/** What is proven about the least expected cost of any policy. */
export interface Bounds {
  /** At most the optimum. */
  readonly lower: number;
  /** The exact cost of the best policy found. Null where the optimum is out of reach. */
  readonly upper: number | null;
  /** (upper − lower) / |upper|. */
  readonly gap: number | null;
  /** The gap is as small as was asked. */
  readonly certified: boolean;
  /** Where `lower` comes from, such as "full observation". */
  readonly method: string;
}

/** One of the paper's heuristics, where the solver was stopped before it had a better policy. */
export interface HeuristicPlan {
  readonly kind: 'heuristic';
  /** Of the percentile policy, or null for the myopic one. */
  readonly threshold: number | null;
}

export type Plan = ChainPlan | PipelinePlan | GraphPlan | RatePlan | HeuristicPlan;

export interface Solution extends Bounds {
  /** The paper's bound: the optimum if every demand were seen. Null if unknown. */
  readonly fullObservation: number | null;
  readonly firstOrder: number | null;
  /** The policy whose cost is `upper`, as plain data. */
  readonly plan: Plan | null;
  /** Why there is no policy, if there is none. */
  readonly obstacle?: string;
}
