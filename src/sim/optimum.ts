import { policyTable, type PolicyTable } from '../solve/policy-table.js';
import type { Solution } from '../solve/solution.js';
import { solveWith, type SolveOptions } from '../solve/solve.js';
import { RESULT_VERSION } from './results.js';
import { loadScenario, type ScenarioSource } from '../files/scenario/load.js';

export interface Optimum extends Omit<Solution, 'plan'> {
  readonly version: number;
  /** Null where there is no policy, or no order after period 1. */
  readonly policy: PolicyTable | null;
}

/** Proven bounds on the least expected cost of any policy, under the true demand. */
export async function solve(source: ScenarioSource, options: SolveOptions = {}): Promise<Optimum> {
  const scenario = loadScenario(source);
  const { plan, ...bounds } = await solveWith(scenario, options);
  return { version: RESULT_VERSION, ...bounds, policy: plan && policyTable(scenario, plan) };
}
