import { demandModelOf, type Scenario } from '../model/scenario.js';
import type { Incumbent } from './incumbent.js';
import { planCost } from './plans.js';
import type { HeuristicPlan } from './solution.js';
import { searchThreshold } from './threshold-search.js';

/** That of the `percentile` agent. */
export const DEFAULT_THRESHOLD = 0.9;

/** Offers the paper's heuristics as plans, so that `optimal` never costs more than they do. */
export function offerHeuristics(scenario: Scenario, incumbent: Incumbent): void {
  const model = demandModelOf(scenario);
  const truth = scenario.assumedDemand ? { ...scenario, assumedDemand: undefined } : scenario;
  const offer = (threshold: number | null): boolean => {
    const plan: HeuristicPlan = { kind: 'heuristic', threshold };
    const cost = planCost(scenario, model, plan);
    if (cost !== null) incumbent.offerPlan(plan, cost);
    return cost !== null;
  };
  const evaluated = [null, DEFAULT_THRESHOLD].map(offer);
  const search = evaluated.includes(true) ? searchThreshold(truth) : null;
  if (search) offer(search.threshold);
}
