import { TREES } from '../constants.js';
import { rowsOf, type BoostedTrees } from '../trees/boosting.js';
import { learnLevels } from '../trees/level-trees.js';
import type { Panel, Stretch } from '../trees/panel.js';
import type { Hindcast, Hindcasts, ScoredTotal } from './hindcasts.js';
import { learnSpread } from './spread.js';
import { fadeOf, weightOf, worthOf } from './weight.js';

/** What the records say of one stretch ahead. */
export interface Lesson extends Stretch {
  readonly trees: BoostedTrees | undefined;
  /** The trees' weight in the blend, and what the blend is then multiplied by. */
  readonly weight: number;
  readonly fade: number;
  /** Of the total up to the stretch's end. */
  readonly spread: BoostedTrees | undefined;
}

/** The total with another mean. The variance beyond chance grows with its square. */
function movedBy({ mean, variance, demand }: ScoredTotal, change: number): ScoredTotal {
  const scale = Math.max(0.01, 1 + change / mean);
  const chance = Math.min(mean, variance);
  return { mean: scale * mean, variance: scale * (chance + scale * (variance - chance)), demand };
}

/** One lesson for each stretch. The trees are judged on periods that they had not learned. */
export function lessonsOf(panel: Panel, hindcasts: Hindcasts, effort: number): Lesson[] {
  const all = hindcasts.withDemand();
  // What the lessons so far have added to each hindcast's mean.
  const added = new Map<Hindcast, number>(all.map((own) => [own, 0]));
  return hindcasts.stretches.map((stretch, at) => {
    const learn = (known: number): BoostedTrees | undefined =>
      learnLevels(panel, stretch, known, effort * TREES.mostExamples);
    const trees = learn(hindcasts.end);
    const scored = all.filter(({ totals }) => totals[at]?.mean > 0);
    if (scored.length === 0)
      return { ...stretch, trees, weight: weightOf([], [], 0), fade: 1, spread: undefined };

    const totals = (): ScoredTotal[] =>
      scored.map((own) => movedBy(own.totals[at], added.get(own)!));
    const dates = new Set(scored.map(({ origin }) => origin)).size;
    const overlap = Math.max(1, stretch.end / hindcasts.step);
    const worth = worthOf(scored.length, dates, dates / overlap);
    const rows = rowsOf(scored, ({ item, origin }) => panel.features(item, origin, stretch));
    const width = rows.length / scored.length;
    const earlier = trees && learn(hindcasts.start);
    const gaps = scored.map(({ item, origin, totals: { [at]: own } }, row) => {
      if (!earlier) return 0;
      const factor = earlier.factor(rows.subarray(row * width, (row + 1) * width));
      return factor * panel.base(item, origin) * own.exposure - own.ownMean;
    });
    const weight = trees ? weightOf(totals(), gaps, worth) : 0;
    const blended = scored.map(({ origin, totals: { [at]: own, [at - 1]: before } }, row) => ({
      origin,
      mean: own.ownMean + weight * gaps[row],
      demand: own.demand - (before?.demand ?? 0),
    }));
    const fade = fadeOf(blended, dates / overlap);
    scored.forEach((own, row) =>
      added.set(own, added.get(own)! + fade * blended[row].mean - own.totals[at].ownMean),
    );
    const spread = learnSpread(totals(), rows, worth, stretch.end);
    return { ...stretch, trees, weight, fade, spread };
  });
}
