import { Blend } from '../blend.js';
import { sum } from '../../model/arithmetic.js';
import { RECORD, TREES } from '../constants.js';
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

/**
 * The share of their means that the totals came to, as far as that held from date to date. A range
 * that fades as a whole is forecast too high every time, which no single slow item can show. It is
 * at most 1, as forecasts that were too low mostly date from sell-outs that have since ended.
 */
export function fadeOf(
  totals: readonly { origin: number; mean: number; demand: number }[],
  independentDates: number,
): number {
  if (independentDates <= 2) return 1;
  const byDate = new Map<number, { surplus: number; weight: number }>();
  for (const { origin, mean, demand } of totals) {
    const own = byDate.get(origin) ?? { surplus: 0, weight: 1e-9 };
    const precision = 1 / (1 + TREES.dispersion * mean);
    own.surplus += precision * (demand - mean);
    own.weight += precision * mean;
    byDate.set(origin, own);
  }
  const dates = [...byDate.values()];
  const weight = sum(dates.map((own) => own.weight));
  const error = sum(dates.map(({ surplus }) => surplus)) / weight;
  if (!(error < 0)) return 1;
  const squares = sum(dates.map((own) => (own.surplus - error * own.weight) ** 2));
  const noise = (dates.length * squares) / weight ** 2 / (independentDates - 2) + 1e-12;
  // An error that chance could explain counts for nothing.
  const sure = Math.max(0, 1 - (RECORD.clearFade * noise) / error ** 2);
  return 1 + (sure * error * RECORD.fadeVariance) / (RECORD.fadeVariance + noise);
}
