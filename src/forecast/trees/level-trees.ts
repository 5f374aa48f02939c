import { sum } from '../../model/arithmetic.js';
import { TREES } from '../constants.js';
import { BoostedTrees } from './boosting.js';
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

  const column = (): Float32Array => new Float32Array(pairs.length);
  const [exposures, demands] = [column(), column()];
  const features: Float32Array[] = [];
  pairs.forEach(([item, origin], at) => {
    const values = panel.features(item, origin, stretch);
    for (let own = 0; own < values.length; own++) (features[own] ??= column())[at] = values[own];
    const { demand, exposure } = panel.items[item];
    const [first, end] = [origin + stretch.first, origin + stretch.end];
    exposures[at] = (exposure[end] - exposure[first]) * panel.base(item, origin);
    demands[at] = Math.min(demand[end] - demand[first], TREES.wild * (exposures[at] + 1));
  });
  return new BoostedTrees({ features, exposures, demands, overlap });
}

/** An item's level in a stretch after `origin`. The panel may be a later fit's than the trees'. */
export function levelOf(
  trees: BoostedTrees,
  panel: Panel,
  item: number,
  origin: number,
  stretch: Stretch,
): number {
  return panel.base(item, origin) * trees.factor(panel.features(item, origin, stretch));
}
