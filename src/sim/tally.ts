import { addMoments, noMoments, type Moments } from './moments.js';

/** One agent's sums over some episodes. */
class Totals {
  ordering = 0;
  holding = 0;
  shortage = 0;
  demand = 0;
  sales = 0;
  sellOuts = 0;
  waste = 0;
  cutOrders = 0;
}

/** All that is kept of some episodes. Its size does not depend on how many they were. */
export interface Tally {
  readonly totals: Totals;
  readonly cost: Moments;
  /** This agent's cost less that of each agent before it, episode by episode. */
  readonly differences: readonly Moments[];
  /** The costs of the first episodes, if they were asked for. */
  readonly firstCosts: number[];
}

export function emptyTally(place: number): Tally {
  return {
    totals: new Totals(),
    cost: noMoments(),
    differences: Array.from({ length: place }, noMoments),
    firstCosts: [],
  };
}

export function addTally(target: Tally, { totals, cost, differences, firstCosts }: Tally): void {
  for (const key of Object.keys(totals) as (keyof Totals)[]) target.totals[key] += totals[key];
  addMoments(target.cost, cost);
  differences.forEach((moments, other) => addMoments(target.differences[other], moments));
  for (const episodeCost of firstCosts) target.firstCosts.push(episodeCost);
}
