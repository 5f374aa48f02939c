import { ratio } from '../model/arithmetic.js';
import type { ChainPlan } from './chain/plan.js';
import type { PipelinePlan } from './pipeline/plan.js';

/** Bounds closer than this differ by rounding alone. */
const ROUNDING = 1e-13;

/** What is proven about the least expected cost of any policy. */
export interface Bounds {
  /** At most the optimum. */
  readonly lower: number;
  /** The exact cost of the best policy found. Null where the optimum is out of reach. */
  readonly upper: number | null;
  /** (upper − lower) / upper. */
  readonly gap: number | null;
  /** The gap is as small as was asked. */
  readonly certified: boolean;
  /** Where `lower` comes from, such as "full observation". */
  readonly method: string;
}

export type Plan = ChainPlan | PipelinePlan;

export interface Solution extends Bounds {
  /** The paper's bound: the optimum if every demand were seen. Null if unknown. */
  readonly fullObservation: number | null;
  readonly firstOrder: number | null;
  /** The policy whose cost is `upper`, as plain data. */
  readonly plan: Plan | null;
  /** Why there is no policy, if there is none. */
  readonly obstacle?: string;
}

export interface Progress {
  readonly solution: Solution;
  /** Multiplications so far. */
  readonly work: number;
  /** Set once there is a policy. Gives the solution to stop with, which may take a little work. */
  readonly settle?: () => Solution;
}

/** Yields often, so that it can be stopped. */
export type Solver = Generator<Progress, Solution>;

export function boundsOf(lower: number, upper: number, wanted: number, method: string): Bounds {
  const gap = ratio(upper - lower, upper);
  return { lower, upper, gap, certified: (gap ?? 0) <= Math.max(wanted, ROUNDING), method };
}

/** A lower bound with no policy beside it. */
export function boundOnly(lower: number, method: string, obstacle: string): Solution {
  const unknown = { upper: null, gap: null, fullObservation: null, firstOrder: null, plan: null };
  return { lower, certified: false, method, obstacle, ...unknown };
}
