import { ratio } from '../../model/arithmetic.js';
import { isLongRunAverage } from '../../model/shop.js';
import type { Solution } from '../../solve/solution.js';
import { estimateOf, type Estimate, type Interval } from '../../model/moments.js';
import type { ReadyAgent } from '../tuning/preparation.js';
import type { AgentResult, Comparison } from '../results.js';
import { regretOf } from '../episodes/regret.js';
import type { Job } from '../episodes/simulation.js';
import { cycleOf, measuresFromStart } from '../episodes/span.js';
import type { Tally } from '../episodes/tally.js';

const PERCENTILE_POLICIES = ['percentile', 'pt-opt', 'myopic'];
/** The share by which an exact cost may fall below the lower bound through its own tolerance. */
const TOLERANCE = 1e-6;
/** As a share of the cost. A cycle that does not divide an episode's halves can cause less. */
const NOTICEABLE_DRIFT = 0.05;

type Standings = Pick<
  Comparison,
  'fullObservation' | 'bounds' | 'yardstick' | 'baseline' | 'reference' | 'agents'
>;
type Cost = Pick<Estimate, 'mean' | 'interval'>;

function mapInterval(interval: Interval | null, change: (end: number) => number): Interval | null {
  return interval && [change(interval[0]), change(interval[1])];
}

/** One agent's cost less another's, episode by episode. */
function pairedDifference(tallies: readonly Tally[], place: number, other: number): Estimate {
  if (place > other) return estimateOf(tallies[place].differences[other]);
  const none = { ...tallies[place].cost, mean: 0, squares: 0 };
  const moments = tallies[other].differences[place] ?? none;
  return estimateOf({ ...moments, mean: 0 - moments.mean });
}

/**
 * The best figure for each agent's cost. The reference's exact cost plus a paired difference has far
 * less noise than a plain mean, because the luck of the demand cancels.
 */
function bestCosts(job: Job, tallies: readonly Tally[], reference?: ReadyAgent): Cost[] {
  const exactApplies = measuresFromStart(job.scenario, job.span);
  return job.agents.slice(0, job.listed).map(({ exactCost }, place) => {
    if (exactCost !== null && exactApplies) return { mean: exactCost, interval: null };
    if (!reference) return estimateOf(tallies[place].cost);
    const { mean, interval } = pairedDifference(tallies, place, job.agents.indexOf(reference));
    const anchored = (difference: number): number => reference.exactCost! + difference;
    return { mean: anchored(mean), interval: mapInterval(interval, anchored) };
  });
}

/** No policy can beat a lower bound, so a built-in agent that does has exposed a fault. */
function checkAboveBound({ spec, exactCost }: ReadyAgent, lower: number): void {
  if (!spec.builtIn || exactCost === null) return;
  if (exactCost >= lower - TOLERANCE * Math.max(1, Math.abs(lower))) return;
  throw new Error(`${spec.label} costs ${exactCost}, which is below the lower bound of ${lower}.`);
}

/** Says so where the cost per period clearly changes between the two halves of an episode. */
function driftNote({ scenario, span }: Job, { cost, drift }: Tally, isExact: boolean): string[] {
  if (!isLongRunAverage(scenario) || span.periods < 100 * cycleOf(scenario)) return [];
  const { mean, interval } = estimateOf(drift);
  const noise = interval ? interval[1] - mean : Infinity;
  if (Math.abs(mean) <= Math.max(2 * noise, NOTICEABLE_DRIFT * cost.mean)) return [];
  return [
    mean > 0 && !isExact
      ? 'Its simulated cost per period was still rising, so its long-run average is higher, and may be infinite.'
      : 'Its simulated cost per period had not settled. A longer --warm-up comes nearer to its long-run average.',
  ];
}

/** What the simulation alone says about an agent. */
function measuresOf(
  { scenario, span, episodes }: Job,
  { totals }: Tally,
): Pick<AgentResult, 'fillRate' | 'sellOutRate' | 'meanWaste' | 'meanCutOrders' | 'costParts'> {
  const periods = episodes * span.periods;
  const divisor = isLongRunAverage(scenario) ? periods : episodes;
  return {
    fillRate: ratio(totals.metAtOnce, totals.demand),
    sellOutRate: totals.sellOuts / periods,
    meanWaste: totals.wastedUnits / divisor,
    meanCutOrders: totals.cutOrders / divisor,
    costParts: {
      ordering: totals.ordering / episodes,
      holding: totals.holding / episodes,
      shortage: totals.shortage / episodes,
      waste: totals.waste / episodes,
      salvage: totals.salvage / episodes,
    },
  };
}

/** Sets each agent's sums against the bounds and against the baseline. */
export function standingsOf(
  job: Job,
  tallies: readonly Tally[],
  { lower, upper, gap, certified, method, fullObservation }: Solution,
  { reference, hindsight }: { reference?: ReadyAgent; hindsight?: ReadyAgent },
): Standings {
  const agents = job.agents.slice(0, job.listed);
  for (const agent of job.agents) checkAboveBound(agent, lower);
  const fixedLevel = hindsight && tallies[job.agents.indexOf(hindsight)];
  const yardstick: Comparison['yardstick'] = fixedLevel
    ? {
        kind: 'best fixed level',
        cost: fixedLevel.cost.mean,
        level: hindsight.options.level as number,
      }
    : certified && upper !== null
      ? { kind: 'optimum', cost: upper }
      : { kind: 'lower bound', cost: lower };
  const costs = bestCosts(job, tallies, reference);
  const means = costs.map(({ mean }) => mean);
  const optimal = agents.findIndex(({ spec }) => spec.builtIn === 'optimal');
  const baseline = optimal >= 0 ? optimal : means.indexOf(Math.min(...means));

  const comparable = measuresFromStart(job.scenario, job.span);
  const hasGaps = comparable && yardstick.cost !== 0;
  // Salvage can make costs negative. A gap keeps its sign there, but a ratio would turn over.
  const gapOf = (cost: number): number => (cost - yardstick.cost) / Math.abs(yardstick.cost);
  const divisor = comparable && (fullObservation ?? 0) > 0 ? fullObservation : null;

  const against = job.agents[job.regretAgainst ?? -1];
  const resultOf = (agent: ReadyAgent, place: number): AgentResult => {
    const { spec, options, exactCost, notes } = agent;
    const { mean, standardError, interval } = estimateOf(tallies[place].cost);
    const cost = costs[place];
    const { threshold } = options;
    const isPercentile =
      PERCENTILE_POLICIES.includes(spec.builtIn ?? '') && threshold !== undefined;
    return {
      name: spec.name,
      label: spec.label,
      options,
      ...(typeof threshold === 'number' && { threshold }),
      ...(agent.told && { told: true }),
      exactCost,
      meanCost: mean,
      standardError,
      interval,
      estimatedCost: cost.mean,
      estimatedCostInterval: cost.interval,
      gap: hasGaps ? gapOf(cost.mean) : null,
      gapInterval: hasGaps ? mapInterval(cost.interval, gapOf) : null,
      ratioToFullObservation: ratio(cost.mean, divisor),
      guarantee: isPercentile ? ratio(exactCost, divisor) : null,
      difference: pairedDifference(tallies, place, baseline),
      ...measuresOf(job, tallies[place]),
      ...(against && { regret: regretOf(tallies[place].regret, job.span, against.spec.label) }),
      notes: [...notes, ...driftNote(job, tallies[place], exactCost !== null)],
    };
  };
  return {
    fullObservation,
    bounds: { lower, upper, gap, certified, method },
    yardstick,
    baseline: agents[baseline]?.spec.label ?? '',
    reference: reference?.spec.label ?? null,
    agents: agents.map(resultOf),
  };
}
