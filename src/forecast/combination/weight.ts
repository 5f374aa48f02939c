import { Blend } from '../blend.js';
import { RECORD } from '../constants.js';
import type { ScoredTotal } from './hindcasts.js';

/** The degrees of freedom of Student's distribution, under which one wild total decides nothing. */
const FREEDOM = 4;

/**
 * The weight of a second forecaster, whose means differ from the first's by `gaps`. `worth` is
 * what all the totals count for as independent ones.
 */
export function weightOf(
  totals: readonly ScoredTotal[],
  gaps: readonly number[],
  worth: number,
): number {
  const blend = new Blend(RECORD.weightPrior, 1);
  RECORD.weights.forEach((weight, member) => {
    let loss = 0;
    totals.forEach(({ mean, variance, demand }, at) => {
      const square = (demand - mean - weight * gaps[at]) ** 2 / (variance + (gaps[at] / 2) ** 2);
      loss += ((FREEDOM + 1) / 2) * Math.log1p(square / FREEDOM);
    });
    blend.score(member, (-worth * loss) / Math.max(1, totals.length));
  });
  blend.settle();
  return blend.average(RECORD.weights);
}

/** All items share one date's luck, so a date counts for only a few of them. */
export function worthOf(totals: number, dates: number, independentDates: number): number {
  const items = totals / Math.max(1, dates);
  return (independentDates * items) / (1 + items / RECORD.independentItems);
}
