import { myopicThreshold } from '../../model/costs.js';
import { QUANTILE_TOLERANCE } from '../../model/distribution.js';
import { percentileOrders } from '../../model/policies.js';
import { demandModelOf, assumedScenario, type Scenario } from '../../model/scenario.js';
import { lastSteadyPeriod } from '../../model/situation.js';
import { evaluating, usualAllowance, type Evaluation } from '../exact/evaluate.js';
import { StateGraph } from '../exact/state-graph.js';
import { finished, type Steps } from '../steps.js';

/** Up to this much work every step is visited. Past the second figure the search stops. */
const THOROUGH_WORK = 3e7;
const MOST_WORK = 8e8;
/** Fewer steps would not even bisect their way to the best range. */
const LEAST_STEPS = 14;
/** A narrower gap between two steps is rounding. */
const SLIVER = 1e-11;

/** A breakpoint, and how often the policy takes the decision that changes there. */
type Flip = readonly [threshold: number, count: number];

/** The thresholds above `from` and up to `to` give one policy. */
interface Step {
  readonly from: number;
  readonly to: number;
  readonly cost: number;
  readonly below: readonly Flip[];
  readonly above: readonly Flip[];
}

/** The thresholds between two visited steps. */
interface Gap {
  readonly left?: Step;
  readonly right?: Step;
  readonly from: number;
  readonly to: number;
  /** The cheaper of its two ends, and how often a decision changes between them. */
  readonly cost: number;
  readonly flips: number;
}

/** Exact costs of percentile policies on one scenario, sharing their beliefs and states. */
export class PercentileCosts {
  work = 0;
  /** States less likely than this do not count in a search. */
  floor = 1e-12;
  private readonly graph: StateGraph;

  constructor(private readonly scenario: Scenario) {
    const assumed = demandModelOf(assumedScenario(scenario));
    this.graph = new StateGraph({
      shop: scenario,
      model: demandModelOf(scenario),
      assumed,
      byPosition: true,
    });
  }

  /** `floor` is left out for the exact cost. */
  *evaluate(threshold: number, floor?: number, mostWork?: number): Steps<Evaluation | null> {
    const steadyUntil = lastSteadyPeriod(this.scenario);
    const evaluation = yield* evaluating(
      this.graph,
      (situation) => percentileOrders(situation, threshold),
      {
        steadyUntil,
        floor,
        allowance: usualAllowance(this.graph, mostWork),
      },
    );
    this.work += evaluation?.work ?? 0;
    return evaluation;
  }

  *stepAt(threshold: number, mostWork?: number): Steps<Step | null> {
    const evaluation = yield* this.evaluate(threshold, this.floor, mostWork);
    if (!evaluation) return null;
    const { horizon, leadTime, supply } = this.scenario;
    const [below, above]: Flip[][] = [[], []];
    let [from, to] = [-Infinity, Infinity];
    for (const { state, order, period, count } of evaluation.visits()) {
      if (period > horizon - leadTime) continue;
      const belief = this.graph.beliefAt(state);
      const situation = this.graph.situation(state, period);
      const isNow = leadTime === 0 && situation.coverPeriods === 1 && !supply;
      const shortfall = isNow ? undefined : belief.shortfall(situation);
      if (shortfall) yield 0;
      const covered = (units: number): number =>
        QUANTILE_TOLERANCE +
        (shortfall?.cumulative(units) ?? belief.demand.cumulative(situation.stock + units));
      const least = order > 0 ? covered(order - 1) : -Infinity;
      const most = order < situation.maxOrder ? covered(order) : Infinity;
      from = Math.max(from, least);
      to = Math.min(to, most);
      if (count < 1e4 * this.floor) continue;
      below.push([least, count]);
      above.push([most, count]);
    }
    return { from, to, cost: evaluation.cost, below, above };
  }
}

function gapBetween(left?: Step, right?: Step): Gap[] {
  const from = left?.to ?? -1;
  const to = right?.from ?? 1;
  if (from >= 1 || to < 0 || (left && to - from < SLIVER)) return [];
  // Each end keeps only the breakpoints inside, which is all that later gaps can need.
  const above = left?.above.filter(([threshold]) => threshold <= to) ?? [];
  const below = right?.below.filter(([threshold]) => threshold >= from) ?? [];
  const flips = [...above, ...below].reduce((sum, [, count]) => sum + count, 1e-12);
  const cost = Math.min(left?.cost ?? Infinity, right?.cost ?? Infinity);
  return [
    {
      left: left && { ...left, above, below: [] },
      right: right && { ...right, below, above: [] },
      from,
      to,
      cost,
      flips,
    },
  ];
}

/** The number with the fewest decimals that lies well inside the step. */
function roundestIn({ from, to }: Step): number {
  if (to < SLIVER) return 0;
  const [least, most] = [Math.max(0, from), Math.min(1, to)];
  const middle = (least + most) / 2;
  for (let digits = 1; digits < 13; digits++) {
    const rounded = Number(middle.toFixed(digits));
    if (Math.abs(rounded - middle) < 0.45 * (most - least)) return rounded;
  }
  return most;
}

export interface ThresholdSearch {
  readonly threshold: number;
  /** The steps visited. */
  readonly steps: number;
  /** `every step` was visited, only `promising` ranges were, or the search was `cut short`. */
  readonly extent: 'every step' | 'promising' | 'cut short';
}

/**
 * Equation 16. Cost is a step function of the threshold, and one evaluation gives a whole step.
 * The search next splits the gap whose changing decisions have least to save, each time they are
 * taken, to beat the best step. Null if exact costs are too slow for a search.
 */
function* search(scenario: Scenario): Steps<ThresholdSearch | null> {
  // A rush order has breakpoints of its own, which a step does not know of.
  if (scenario.rush) return null;
  const costs = new PercentileCosts(scenario);
  const start = myopicThreshold(scenario.costs);
  let best = yield* costs.stepAt(start, MOST_WORK / 40);
  if (!best) {
    costs.floor = 1e-7;
    best = yield* costs.stepAt(start, MOST_WORK / 2);
  }
  if (!best) return null;
  const { order, holding, shortage, fixed } = scenario.costs;
  const plausibleSaving = (order + holding + shortage + fixed) / 2;
  const gaps = [...gapBetween(undefined, best), ...gapBetween(best, undefined)];
  let extent: ThresholdSearch['extent'] = 'every step';
  let steps = 1;
  while (gaps.length > 0) {
    const least: number = best.cost;
    const needed = ({ cost, flips }: Gap): number => (cost - least * (1 - 1e-11)) / flips;
    const gap = gaps.reduce((first, other) => (needed(other) < needed(first) ? other : first));
    const spent = costs.work > MOST_WORK && steps >= LEAST_STEPS;
    if (spent || (costs.work > THOROUGH_WORK && needed(gap) > plausibleSaving)) {
      extent = spent ? 'cut short' : 'promising';
      break;
    }
    gaps.splice(gaps.indexOf(gap), 1);
    const step = yield* costs.stepAt(gap.to < SLIVER ? 0 : (Math.max(0, gap.from) + gap.to) / 2);
    costs.work += 20 * gaps.length;
    if (!step) {
      extent = 'cut short';
      continue;
    }
    steps++;
    if (step.cost < best.cost) best = step;
    gaps.push(...gapBetween(gap.left, step), ...gapBetween(step, gap.right));
  }
  return { threshold: roundestIn(best), steps, extent };
}

const searches = new WeakMap<Scenario, ThresholdSearch | null>();

/** Searches a scenario once, for both the `pt-opt` agent and the solver. */
export function* searchingThreshold(scenario: Scenario): Steps<ThresholdSearch | null> {
  if (!searches.has(scenario)) searches.set(scenario, yield* search(scenario));
  return searches.get(scenario)!;
}

export function searchThreshold(scenario: Scenario): ThresholdSearch | null {
  return finished(searchingThreshold(scenario));
}
