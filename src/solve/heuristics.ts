import { assumedScenario, demandModelOf, type Scenario } from '../model/scenario.js';
import type { Incumbent } from './incumbent.js';
import { planCost } from './plans.js';
import type { HeuristicPlan } from './solution.js';
import { searchThreshold } from './threshold-search.js';

/** That of the `percentile` agent. */
export const DEFAULT_THRESHOLD = 0.9;

/** Multiplications for each heuristic, where nobody else needs its cost: about a second's worth. */
const BRIEF_WORK = 2e8;

const costs = new WeakMap<Scenario, Map<number | null, number | null>>();

/** The exact cost of a percentile policy, or of `myopic` for null. A scenario finds each once. */
export function heuristicCost(scenario: Scenario, threshold: number | null): number | null {
  if (!costs.has(scenario)) costs.set(scenario, new Map());
  const known = costs.get(scenario)!;
  if (!known.has(threshold)) {
    const [model, assumed] = [scenario, assumedScenario(scenario)].map(demandModelOf);
    known.set(threshold, planCost(scenario, model, { kind: 'heuristic', threshold }, { assumed }));
  }
  return known.get(threshold)!;
}

/** Offers the paper's heuristics as plans, so that `optimal` never costs more than they do. */
export function offerHeuristics(scenario: Scenario, incumbent: Incumbent, briefly: boolean): void {
  const truth = scenario.assumedDemand ? { ...scenario, assumedDemand: undefined } : scenario;
  const offer = (threshold: number | null, mostWork: number): boolean => {
    const plan: HeuristicPlan = { kind: 'heuristic', threshold };
    const cost =
      mostWork < Infinity
        ? planCost(truth, demandModelOf(truth), plan, { mostWork })
        : heuristicCost(truth, threshold);
    if (cost !== null) incumbent.offerPlan(plan, cost);
    return cost !== null;
  };
  const offered = [null, DEFAULT_THRESHOLD].map((one) =>
    offer(one, briefly ? BRIEF_WORK : Infinity),
  );
  const search = offered.includes(true) ? searchThreshold(truth) : null;
  if (search) offer(search.threshold, Infinity);
}
