import { ratio } from '../model/arithmetic.js';
import type { Solution } from '../solve/solution.js';
import { estimateOf, type Estimate } from './moments.js';
import type { ReadyAgent } from './preparation.js';
import type { AgentResult, Comparison } from './results.js';
import type { Job } from './simulation.js';
import type { Tally } from './tally.js';

const PERCENTILE_POLICIES = ['percentile', 'pt-opt', 'myopic'];

function pairedDifference(tallies: readonly Tally[], place: number, baseline: number): Estimate {
  if (place > baseline) return estimateOf(tallies[place].differences[baseline]);
  const none = { ...tallies[place].cost, mean: 0, squares: 0 };
  const moments = tallies[baseline].differences[place] ?? none;
  return estimateOf({ ...moments, mean: 0 - moments.mean });
}

/** Sets each agent's sums against the bounds and against the baseline. */
export function standingsOf(
  { agents, episodes, scenario }: Job,
  tallies: readonly Tally[],
  { lower, upper, gap, certified, method, fullObservation }: Solution,
): Pick<Comparison, 'fullObservation' | 'bounds' | 'yardstick' | 'baseline' | 'agents'> {
  const yardstick: Comparison['yardstick'] =
    certified && upper !== null
      ? { kind: 'optimum', cost: upper }
      : { kind: 'lower bound', cost: lower };
  const costs = agents.map(({ exactCost }, place) => exactCost ?? tallies[place].cost.mean);
  const optimal = agents.findIndex(({ spec }) => spec.builtIn === 'optimal');
  const baseline = optimal >= 0 ? optimal : costs.indexOf(Math.min(...costs));

  const resultOf = (
    { spec, options, exactCost, notes }: ReadyAgent,
    place: number,
  ): AgentResult => {
    const { totals, cost } = tallies[place];
    const { mean, standardError, interval } = estimateOf(cost);
    const { threshold } = options;
    const isPercentile =
      PERCENTILE_POLICIES.includes(spec.builtIn ?? '') && threshold !== undefined;
    return {
      name: spec.name,
      label: spec.label,
      options,
      ...(typeof threshold === 'number' && { threshold }),
      exactCost,
      meanCost: mean,
      standardError,
      interval,
      gap: ratio(costs[place] - yardstick.cost, yardstick.cost),
      ratioToFullObservation: ratio(costs[place], fullObservation),
      guarantee: isPercentile ? ratio(exactCost, fullObservation) : null,
      difference: pairedDifference(tallies, place, baseline),
      fillRate: ratio(totals.sales, totals.demand),
      sellOutRate: totals.sellOuts / (episodes * scenario.horizon),
      meanWaste: totals.waste / episodes,
      meanCutOrders: totals.cutOrders / episodes,
      costParts: {
        ordering: totals.ordering / episodes,
        holding: totals.holding / episodes,
        shortage: totals.shortage / episodes,
      },
      notes,
    };
  };
  return {
    fullObservation,
    bounds: { lower, upper, gap, certified, method },
    yardstick,
    baseline: agents[baseline].spec.label,
    agents: agents.map(resultOf),
  };
}
