import { sum } from '../../model/arithmetic.js';
import type { Forecast } from '../../model/forecast.js';
import { Blend } from '../blend.js';
import { RECORD } from '../constants.js';
import { atLeast } from '../negative-binomial.js';
import type { ScoredTotal } from './hindcasts.js';

/** The spread for an item with this mean demand in a period. */
export type Spreads = (rate: number) => number;

/** The Poisson's part of a variance is known. Only the rest can have been misjudged. */
function widened(mean: number, variance: number, spread: number): number {
  return variance + (spread - 1) * Math.max(0, variance - mean);
}

/**
 * The multiple of the variance beyond chance with which the percentiles that orders aim for would
 * have held as often as they claim. `worth` is what all the totals count for as independent ones.
 */
function spreadOf(totals: readonly ScoredTotal[], worth: number): number {
  const { spreads, spreadVariance, percentiles } = RECORD;
  const logs = spreads.map(Math.log);
  const blend = new Blend(
    logs.map((log) => Math.exp(-(log * log) / (2 * spreadVariance))),
    1,
  );
  // A total whose scatter is nearly all chance says little of the rest.
  const weights = totals.map(({ mean, variance }) => Math.max(0, 1 - mean / variance));
  const weight = sum(weights);
  if (!(weight > 0)) return 1;
  spreads.forEach((spread, member) => {
    let missed = 0;
    totals.forEach(({ mean, variance, demand }, at) => {
      const wide = widened(mean, variance, spread);
      const [low, high] = [1 - atLeast(demand, mean, wide), 1 - atLeast(demand + 1, mean, wide)];
      // A count spans a range of percentiles, and is taken to lie anywhere in it.
      for (const own of percentiles)
        missed += weights[at] * Math.max(0, Math.min(1, (high - own) / (high - low + 1e-12)));
    });
    const [seen, claimed] = [
      missed / weight / percentiles.length,
      1 - sum(percentiles) / percentiles.length,
    ];
    const count = (worth * weight) / totals.length;
    blend.score(member, (-count * (seen - claimed) ** 2) / (2 * claimed * (1 - claimed)));
  });
  blend.settle();
  return Math.exp(blend.average(logs));
}

/** Best sellers owe their errors to other things than slow items do, so each size has its own spread. */
export function spreadsOf(
  totals: readonly ScoredTotal[],
  periods: number,
  worth: (totals: number) => number,
): Spreads {
  const sorted = totals.toSorted((first, second) => first.mean - second.mean);
  const edges = [0, ...RECORD.sizes, 1].map((share) => Math.floor(share * sorted.length));
  const parts = edges.slice(1).map((edge, at) => sorted.slice(edges[at], edge));
  return bySize(
    parts.slice(0, -1).map((part) => (part.at(-1)?.mean ?? 0) / periods),
    parts.map((part) => spreadOf(part, worth(part.length))),
  );
}

function bySize(limits: readonly number[], spreads: readonly number[]): Spreads {
  return (rate) => spreads.at(limits.findIndex((limit) => rate <= limit))!;
}

/**
 * Widens each period by one spread, and the total of the first `cover` periods by another. What
 * the total needs beyond its periods' own variances is an error that they share.
 */
export function withSpread(
  forecast: Forecast,
  cover: number,
  single: number,
  total: number,
): Forecast {
  const { means, grain } = forecast;
  const variances = forecast.variances.map((own, at) => widened(means[at] * grain, own, single));
  let [mean, pairs, before, after] = [0, 0, 0, 0];
  for (let at = 0; at < cover; at++) {
    pairs += 2 * mean * means[at];
    mean += means[at];
    before += forecast.variances[at];
    after += variances[at];
  }
  if (pairs === 0) return { ...forecast, variances, shared: single * forecast.shared };
  const wanted = widened(mean * grain, before + forecast.shared * pairs, total);
  const shared = Math.max(0, (wanted - after) / pairs);
  return {
    ...forecast,
    variances: variances.map((own, at) => Math.max(own, shared * means[at] ** 2)),
    shared,
  };
}
