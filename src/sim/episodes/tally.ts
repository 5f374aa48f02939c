import type { LedgerEntry } from '../../env/records.js';
import { addMoments, noMoments, type Moments } from '../../model/moments.js';

/** One agent's sums over some episodes. Costs are weighted, and counts are not. */
class Totals {
  ordering = 0;
  holding = 0;
  shortage = 0;
  waste = 0;
  salvage = 0;
  demand = 0;
  metAtOnce = 0;
  sellOuts = 0;
  wastedUnits = 0;
  cutOrders = 0;
}

/** All that is kept of some episodes. Its size does not depend on how many they were. */
export interface Tally {
  readonly totals: Totals;
  readonly cost: Moments;
  /** For a long-run average: the cost per period in an episode's second half, less that in its first. */
  readonly drift: Moments;
  /** This agent's cost less that of each agent before it, episode by episode. */
  readonly differences: readonly Moments[];
  /** At each point of the curve of regret. Empty unless that was asked for. */
  readonly regret: Moments[];
}

export function emptyTally(place: number): Tally {
  return {
    totals: new Totals(),
    cost: noMoments(),
    drift: noMoments(),
    differences: Array.from({ length: place }, noMoments),
    regret: [],
  };
}

/** Adds a period whose costs have this weight. Salvage is discounted once more than the rest. */
export function addEntry(
  totals: Totals,
  entry: LedgerEntry,
  weight: number,
  discount: number,
): void {
  const { demand, level } = entry;
  totals.ordering += weight * entry.orderingCost;
  totals.holding += weight * entry.holdingCost;
  totals.shortage += weight * entry.shortageCost;
  totals.waste += weight * entry.wasteCost;
  totals.salvage += weight * discount * entry.salvageCost;
  totals.demand += demand;
  // With backorders, `sales` is the whole demand and `soldOut` is never set, so the level decides.
  totals.metAtOnce += Math.min(demand, Math.max(0, level));
  totals.sellOuts += +(demand >= level);
  totals.wastedUnits += entry.waste;
  if (entry.order < entry.requested) totals.cutOrders++;
}

export function addTally(target: Tally, { totals, cost, drift, differences, regret }: Tally): void {
  for (const key of Object.keys(totals) as (keyof Totals)[]) target.totals[key] += totals[key];
  addMoments(target.cost, cost);
  addMoments(target.drift, drift);
  differences.forEach((moments, other) => addMoments(target.differences[other], moments));
  regret.forEach((moments, at) => addMoments((target.regret[at] ??= noMoments()), moments));
}
