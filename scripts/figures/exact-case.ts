import { myopicThreshold } from '../../src/model/costs.js';
import type { Scenario } from '../../src/model/scenario.js';
import { solveWith } from '../../src/solve/solve.js';
import { PercentileCosts, searchThreshold } from '../../src/solve/rules/threshold-search.js';
import { finished } from '../../src/solve/steps.js';

/** A limit on work, not on time, so that every machine draws the same figures. */
const SOLVER_WORK = 5e9;

export const POLICIES = ['PT-opt', 'Myopic'] as const;
export type PolicyName = (typeof POLICIES)[number];

export interface ExactPolicy {
  readonly threshold: number;
  /** Equation 12. */
  readonly cost: number;
  /** The thresholds above `low` and up to `high` give this same policy. */
  readonly low: number;
  readonly high: number;
}

export interface ExactCase extends Readonly<Record<PolicyName, ExactPolicy>> {
  /** The proven lower bound, so that no gap is understated. */
  readonly optimum: number;
  /** The cost of the best policy found. */
  readonly upper: number;
  readonly certified: boolean;
  readonly fullObservation: number;
}

/** The optimum and the paper's two policies, with no simulation. */
export async function exactCase(scenario: Scenario): Promise<ExactCase> {
  const limits = { timeLimit: Infinity, workLimit: SOLVER_WORK };
  const { lower, upper, certified, fullObservation } = await solveWith(scenario, limits);
  const search = searchThreshold(scenario);
  if (upper === null || fullObservation === null || !search || search.extent === 'cut short') {
    throw new Error(`No exact result for ${JSON.stringify(scenario)}`);
  }
  const costs = new PercentileCosts(scenario);
  const policyAt = (threshold: number): ExactPolicy => {
    const { from, to } = finished(costs.stepAt(threshold))!;
    const { cost } = finished(costs.evaluate(threshold))!;
    return { threshold, cost, low: Math.max(0, from), high: Math.min(1, to) };
  };
  return {
    optimum: lower,
    upper,
    certified,
    fullObservation,
    'PT-opt': policyAt(search.threshold),
    Myopic: policyAt(myopicThreshold(scenario.costs)),
  };
}
