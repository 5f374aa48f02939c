import type { DemandModel } from '../model/demand/model.js';
import { seededRandom, type Seed } from '../model/random.js';

/** Starts an episode's demand. Each call of the result gives the next period's. */
export type DemandSource = (seed: Seed) => () => number;

export function sampledDemand(model: DemandModel): DemandSource {
  return (seed) => model.path(seededRandom(seed));
}

/** The same demand in every episode. It may be fractional. */
export function replayedDemand(demands: ArrayLike<number>): DemandSource {
  return () => {
    let period = 0;
    return () => demands[period++];
  };
}
