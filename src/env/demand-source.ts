import type { DemandModel } from '../model/demand/model.js';
import { InputError } from '../model/errors.js';
import { seededRandom, type Seed } from '../model/random.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';

/**
 * Starts an episode's demand. Each call of the result gives the next period's, or null for a period
 * in which the shop is closed.
 */
export type DemandSource = (seed: Seed) => () => number | null;

export function sampledDemand(model: DemandModel): DemandSource {
  return (seed) => model.path(seededRandom(seed));
}

/** The same demand in every episode. It may be fractional. */
export function replayedDemand(demands: ArrayLike<number | null>): DemandSource {
  return () => {
    let period = 0;
    return () => {
      if (period < demands.length) return demands[period++];
      throw new InputError(`The demand to replay ends after ${period} periods. Give more of it.`);
    };
  };
}

/** A scenario's true demand: its trace, or else samples from its model. */
export function demandOf(scenario: Scenario): DemandSource {
  const { demand } = scenario;
  if (demand.kind === 'trace') return replayedDemand(demand.values);
  return sampledDemand(demandModelOf(scenario));
}
