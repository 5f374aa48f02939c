import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import type { Incumbent } from '../incumbent.js';
import { costingPlan } from '../plans.js';
import { finished, type Steps } from '../steps.js';
import { orderWork, type HeuristicPlan } from './plan.js';
import { searchingThreshold } from './threshold-search.js';

/** That of the `percentile` agent. */
export const DEFAULT_THRESHOLD = 0.9;

/** Multiplications for each heuristic, where nobody else needs its cost: about a second's worth. */
const BRIEF_WORK = 2e8;

/** The solver cannot stop within one order, so it tries no heuristic whose orders take more. */
const MOST_ORDER_WORK = 4e7;

const costs = new WeakMap<Scenario, Map<number | null, number | null>>();

function* costing(
  scenario: Scenario,
  threshold: number | null,
  mostWork = Infinity,
): Steps<number | null> {
  if (!costs.has(scenario)) costs.set(scenario, new Map());
  const known = costs.get(scenario)!;
  if (known.has(threshold)) return known.get(threshold)!;
  const [model, assumed] = [scenario, assumedScenario(scenario)].map(demandModelOf);
  const cost = yield* costingPlan(
    scenario,
    model,
    { kind: 'heuristic', threshold },
    { assumed, mostWork },
  );
  if (mostWork === Infinity || cost !== null) known.set(threshold, cost);
  return cost;
}

/** The exact cost of a percentile policy, or of `myopic` for null. A scenario finds each once. */
export function heuristicCost(scenario: Scenario, threshold: number | null): number | null {
  return finished(costing(scenario, threshold));
}

/** Offers the paper's heuristics as plans, so that `optimal` never costs more than they do. */
export function* offerHeuristics(
  scenario: Scenario,
  incumbent: Incumbent,
  briefly: boolean,
): Steps {
  const truth = scenario.assumedDemand ? { ...scenario, assumedDemand: undefined } : scenario;
  function* offer(threshold: number | null, mostWork?: number): Steps<boolean> {
    const plan: HeuristicPlan = { kind: 'heuristic', threshold };
    if (orderWork(scenario, plan) > MOST_ORDER_WORK) return false;
    const cost = yield* costing(truth, threshold, mostWork);
    if (cost !== null) incumbent.offerPlan(plan, cost);
    return cost !== null;
  }
  const mostWork = briefly ? BRIEF_WORK : Infinity;
  const offered = [yield* offer(null, mostWork), yield* offer(DEFAULT_THRESHOLD, mostWork)];
  const search = offered.includes(true) ? yield* searchingThreshold(truth) : null;
  if (search) yield* offer(search.threshold);
}
