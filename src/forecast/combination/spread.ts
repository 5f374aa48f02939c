import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { sum } from '../../model/arithmetic.js';
import type { Forecast } from '../../model/forecast.js';
import { seededRandom } from '../../model/random.js';
import { SPREAD } from '../constants.js';
import { atLeast } from '../negative-binomial.js';
import { BoostedTrees } from '../trees/boosting.js';
import type { ScoredTotal } from './hindcasts.js';

/** The Poisson's part of a variance is known. Only the rest can have been misjudged. */
function widened(mean: number, variance: number, spread: number): number {
  return variance + (spread - 1) * Math.max(0, variance - mean);
}

/**
 * Learns the multiple of the variance beyond chance with which the percentiles that orders aim for
 * would have held as often as they claim. `rows` has the totals' features, and `worth` is what all
 * the totals count for as independent ones. Each is of so many `periods`.
 */
export function learnSpread(
  totals: readonly ScoredTotal[],
  rows: Float32Array,
  worth: number,
  periods: number,
): BoostedTrees {
  const { percentiles } = SPREAD;
  const lowSide = periods > 1 ? SPREAD.lowSide : 0;
  const random = seededRandom('spread');
  const limits = percentiles.map((own) => normalQuantile(own, 0, 1));
  const claimed = 1 - sum(percentiles) / limits.length;
  // How fast the share of misses falls as the log of the variance grows.
  const fall =
    sum(limits.map((own) => (own * Math.exp(-(own * own) / 2)) / Math.sqrt(8 * Math.PI))) /
    limits.length;
  const scores = totals.map(({ mean, variance, demand }) => {
    // A count spans a range of percentiles, and is taken to lie anywhere in it.
    const [more, most] = [atLeast(demand + 1, mean, variance), atLeast(demand, mean, variance)];
    return -normalQuantile(
      Math.max(1e-9, Math.min(1 - 1e-9, more + random() * (most - more))),
      0,
      1,
    );
  });
  const beyond = totals.map(({ mean, variance }) => Math.max(0, 1 - mean / variance));
  const weights = totals.map(({ variance }) => variance ** SPREAD.power);
  const prior = (claimed * (1 - claimed)) / (fall * worth * SPREAD.variance);
  return new BoostedTrees(rows, totals.length, {
    rounds: SPREAD.rounds,
    leafPrior: SPREAD.leafPrior,
    derive(spreads, slopes, curvatures) {
      for (let at = 0; at < spreads.length; at++) {
        const variance = 1 + (spreads[at] - 1) * beyond[at];
        const share = (spreads[at] * beyond[at]) / variance;
        const score = scores[at] / Math.sqrt(variance);
        let missed = 0;
        for (let own = 0; own < limits.length; own++)
          if (Math.abs(score) > limits[own]) missed += score > 0 ? 1 - lowSide : lowSide;
        const excess = missed / limits.length - claimed;
        slopes[at] = weights[at] * (share * excess - prior * Math.log(spreads[at]));
        curvatures[at] = weights[at] * (share * share * fall + prior);
      }
    },
  });
}

/**
 * Widens each period by its own spread, and the total of the first `cover` periods by `total`. What
 * the total needs beyond its periods' own variances is an error that they share.
 */
export function withSpread(
  forecast: Forecast,
  cover: number,
  spreadAt: (ahead: number) => number,
  total: number,
): Forecast {
  const { means, grain } = forecast;
  const variances = forecast.variances.map((own, at) =>
    widened(means[at] * grain, own, spreadAt(at)),
  );
  let [mean, pairs, before, after] = [0, 0, 0, 0];
  for (let at = 0; at < cover; at++) {
    pairs += 2 * mean * means[at];
    mean += means[at];
    before += forecast.variances[at];
    after += variances[at];
  }
  if (pairs === 0) return { ...forecast, variances, shared: total * forecast.shared };
  const wanted = widened(mean * grain, before + forecast.shared * pairs, total);
  const shared = Math.max(0, (wanted - after) / pairs);
  return {
    ...forecast,
    variances: variances.map((own, at) => Math.max(own, shared * means[at] ** 2)),
    shared,
  };
}
