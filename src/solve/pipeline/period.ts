import type { Costs } from '../../model/costs.js';
import type { DemandModel, Rows } from '../../model/demand/model.js';
import { demandIn } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';

/** One season's demand in each state, and its expected holding and shortage cost at each level. */
export interface PeriodDemand {
  readonly demands: Rows;
  readonly mismatches: readonly Float64Array[];
}

/** The second term of equation 5, for the levels from 0 to `top`. */
function mismatchesOf(costs: Costs, demand: Distribution, top: number): Float64Array {
  const mismatches = new Float64Array(top + 1);
  // Summing the two parts apart keeps a cost that is 0 from rounding to below it.
  for (let level = demand.high - 1, tail = 0, short = 0; level >= 0; level--) {
    short += tail += demand.probability(level + 1);
    if (level <= top) mismatches[level] = costs.shortage * short;
  }
  for (let level = 1, left = 0; level <= top; level++) {
    mismatches[level] += costs.holding * (left += demand.cumulative(level - 1));
  }
  return mismatches;
}

export function periodDemand(
  costs: Costs,
  model: DemandModel,
  period: number,
  top: number,
): PeriodDemand {
  const emission = model.emission(period);
  const demands = Array.from({ length: model.states }, (_, state) => demandIn(emission, state));
  return { demands, mismatches: demands.map((demand) => mismatchesOf(costs, demand, top)) };
}
