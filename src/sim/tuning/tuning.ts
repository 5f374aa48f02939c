import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import type { AgentOptions } from '../../agents/contract.js';
import type { Scenario } from '../../model/scenario.js';
import { isLongRunAverage } from '../../model/shop.js';
import { searchBatches } from './batch-search.js';
import { affordablePeriods } from '../comparison/effort.js';
import { Episode, episodeOf } from '../episodes/episode.js';
import { ExactCosts } from '../episodes/exact-cost.js';
import { isDeterministic } from '../../model/blind.js';
import { descend, remembering, searchBox, type Point } from '../../model/pattern-search.js';
import { lengthOf, periodsUntil, spanOf, weightedCost, type Span } from '../episodes/span.js';
import { axesOf, type TuningAxis } from './axes.js';

/** Periods played for each candidate in the first search. The last steps play more. */
const TUNING_PERIODS = 6000;
const POLISH_FACTOR = 8;
/** Multiplications that one exact cost may take, for each of those periods. */
const EXACT_WORK_PER_PERIOD = 2e4;
/** A search over the sizes of batch may take as long as so many of the slowest exact costs. */
const BATCH_SEARCH_FACTOR = 25;
/** About how many multiplications a simulated period takes. */
const SIMULATED_PERIOD_WORK = 200;
/** Periods that are discounted below this hardly change which candidate is best. */
const SLIGHT_DISCOUNT = 0.02;
const SHORTEST_EPISODE = 200;
/** Fewer periods misjudge a long-run average, so its tuning may take so many times the usual effort. */
const LEAST_LONG_RUN = 1000;
const MOST_STRETCH = 12;

/** An infinite horizon is cut shorter than in a comparison, to fit a budget of so many periods. */
function tuningSpan(scenario: Scenario, budget: number): Span {
  const { discount = 1, leadTime } = scenario;
  const useful = discount < 1 ? leadTime + periodsUntil(SLIGHT_DISCOUNT, discount) : Infinity;
  return spanOf(scenario, { periods: Math.min(useful, Math.max(SHORTEST_EPISODE, budget)) });
}

/** The total cost of about so many periods. Every call with that budget meets the same demand. */
function simulatedCost(setup: AgentSetup, scenario: Scenario, budget: number): number {
  const [episodeSetup, factory] = [episodeOf(scenario), new AgentFactory(setup)];
  const span = tuningSpan(scenario, budget);
  const periods = isDeterministic(scenario) ? 1 : budget;
  let total = 0;
  for (let episode = 0; episode * lengthOf(span) < periods; episode++) {
    new Episode(episodeSetup, factory, `tuning ${episode}`, {
      onPeriod: (entry) => (total += weightedCost(scenario, span, entry)),
    }).play(lengthOf(span));
  }
  return total;
}

/** A cheap point of the declared ranges, or beyond them if the cost still falls at their edge. */
function roughSearch(axes: readonly TuningAxis[], cost: (point: Point) => number): Point {
  const lengths = axes.map(({ from, to }) => to - from);
  const placed = (point: Point): Point => point.map((index, axis) => axes[axis].from + index);
  const best = placed(searchBox(lengths, (point) => cost(placed(point))));
  const strides = axes.map(({ from, to, size }, axis) => {
    const isAtEdge = (best[axis] === from && from > 0) || (best[axis] === to && to < size);
    return isAtEdge ? Math.ceil(lengths[axis] / 2) : 1;
  });
  if (strides.every((stride) => stride === 1)) return best;
  const box = axes.map(({ size }) => size);
  return descend(box, best, strides, cost);
}

/**
 * Chooses the tunable options that were left out, on the scenario as agents know it. Every
 * candidate faces the same demand, from seeds that no comparison uses.
 */
export function tune(
  setup: AgentSetup,
  scenario: Scenario,
  periods = TUNING_PERIODS,
): { options: AgentOptions; note?: string } {
  const { agentClass, options = {} } = setup;
  const axes = axesOf(setup, scenario);
  if (axes.length === 0) return { options };
  const valuesAt = (point: Point): [string, number][] =>
    axes.map(({ option, least, step }, at) => [
      option,
      Number((least + step * point[at]).toPrecision(12)),
    ]);
  const setupAt = (point: Point): AgentSetup => ({
    ...setup,
    options: { ...options, ...Object.fromEntries(valuesAt(point)) },
  });

  const affordable = agentClass.ignoresBelief ? periods : affordablePeriods(scenario, periods);
  const least = isLongRunAverage(scenario) ? Math.min(periods, LEAST_LONG_RUN) : 0;
  const played = Math.max(affordable, Math.min(least, MOST_STRETCH * affordable));
  const rough = roughSearch(axes, (point) => simulatedCost(setupAt(point), scenario, played));
  const mostWork = EXACT_WORK_PER_PERIOD * periods;
  const exactCosts = new ExactCosts(scenario, agentClass, mostWork);
  const exact = (point: Point): number => exactCosts.of(setupAt(point), 'tuning').cost ?? Infinity;
  const isExact = exact(rough) < Infinity;
  const cost = remembering(
    isExact ? exact : (point) => simulatedCost(setupAt(point), scenario, POLISH_FACTOR * played),
  );
  const box = axes.map(({ size }) => size);
  // A short first search may end far from the best, and short strides would stall on noise.
  const stride = played > affordable ? 16 : 4;
  const strides = axes.map(({ step }) => (step === 1 ? 1 : stride));
  let best = descend(box, rough, strides, cost);
  let how = isExact ? 'simulation, then by exact cost' : 'simulation on other seeds';

  if (agentClass.ordersInBatches && scenario.backorders) {
    exactCosts.work = 0;
    if (isExact) exact(best);
    const workOfOne = isExact ? exactCosts.work : SIMULATED_PERIOD_WORK * POLISH_FACTOR * played;
    const search = searchBatches(axes, best, cost, (BATCH_SEARCH_FACTOR * mostWork) / workOfOne);
    const sizes = search.stride === 1 ? 'every size of batch' : `batches ${search.stride} apart`;
    how = `${isExact ? 'exact cost' : how}, over ${sizes}`;
    best = search.best;
  }
  const values = valuesAt(best).map(([option, value]) => `${option}=${value}`);
  return { options: setupAt(best).options!, note: `Tuned by ${how}: ${values.join(', ')}.` };
}
