import { sum } from '../../model/arithmetic.js';
import { TREES } from '../constants.js';
import { BoostedTrees, rowsOf } from './boosting.js';
import type { Panel, Stretch } from './panel.js';

/** Steps of this size spread a sample evenly, and fall in with no cycle. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Learns an item's level in a stretch ahead, if the first `known` periods hold enough examples. */
export function learnLevels(
  panel: Panel,
  stretch: Stretch,
  known: number,
  mostExamples: number,
): BoostedTrees | undefined {
  const last = known - stretch.end;
  const share = Math.min(1, mostExamples / sum(panel.starts.map((own) => Math.max(0, last - own))));
  const pairs: [item: number, origin: number][] = [];
  let place = 0;
  panel.items.forEach(({ exposure }, item) => {
    for (let origin = panel.starts[item] + 1; origin <= last; origin++) {
      place += place < 1 - GOLDEN ? GOLDEN : GOLDEN - 1;
      if (place < share && exposure[origin + stretch.end] > exposure[origin + stretch.first])
        pairs.push([item, origin]);
    }
  });
  const overlap = 1 + share * (stretch.end - 1);
  if (pairs.length < overlap * TREES.leastExamples) return undefined;

  // A few dates cannot teach how the whole shop moves, however many items share them.
  const luck = TREES.shopDates / (TREES.shopDates + known / stretch.end);
  const [exposures, demands] = [new Float64Array(pairs.length), new Float64Array(pairs.length)];
  pairs.forEach(([item, origin], at) => {
    const { demand, exposure } = panel.items[item];
    const [first, end] = [origin + stretch.first, origin + stretch.end];
    exposures[at] =
      (exposure[end] - exposure[first]) *
      panel.base(item, origin) *
      panel.shopMove(origin, stretch) ** luck;
    demands[at] = Math.min(demand[end] - demand[first], TREES.wild * (exposures[at] + 1));
  });
  const rows = rowsOf(pairs, ([item, origin]) => panel.features(item, origin, stretch));
  return new BoostedTrees(rows, pairs.length, {
    rounds: TREES.rounds,
    leafPrior: overlap * TREES.leafPrior,
    // Of a negative binomial's log-likelihood.
    derive(factors, slopes, curvatures) {
      const { dispersion } = TREES;
      for (let at = 0; at < factors.length; at++) {
        const mean = exposures[at] * factors[at];
        const precision = 1 / (1 + dispersion * mean);
        slopes[at] = precision * (demands[at] - mean);
        curvatures[at] = precision * mean;
      }
    },
  });
}
