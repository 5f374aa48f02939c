import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Forecast } from '../../forecast/forecast.js';
import { smoothCumulative } from '../../forecast/negative-binomial.js';
import { sum } from '../../model/arithmetic.js';
import type { ItemContext } from './item-context.js';
import { thresholdOf, type Terms } from './terms.js';

/** However far demand falls, leftovers are taken to stay at most this many times as long. */
const LINGERING = 2;

/** The chance that the last unit stocked at a threshold, if it is left over, spoils in the end. */
function spoilChance(
  { leadTime, shelfLife = Infinity }: Terms,
  forecast: Forecast,
  threshold: number,
): number {
  if (shelfLife === 1 || shelfLife === Infinity) return shelfLife === 1 ? 1 : 0;
  const [mean, variance] = [forecast.means[leadTime], forecast.variances[leadTime]];
  const level = mean + normalQuantile(threshold, 0, 1) * Math.sqrt(variance);
  const overLife = (values: readonly number[]): number => {
    const known = values.slice(leadTime, leadTime + shelfLife);
    return (sum(known) * shelfLife) / known.length;
  };
  const total = overLife(forecast.means);
  const spread = overLife(forecast.variances) + forecast.shared * total ** 2 * (1 - 1 / shelfLife);
  return (
    Math.min(1, smoothCumulative(level, total, spread) / smoothCumulative(level, mean, variance)) ||
    0
  );
}

/**
 * The newsvendor's ratio, moved by the shift that did best on earlier periods. A leftover costs
 * more where it may spoil, and where demand is about to fall.
 */
export function autoThreshold(context: ItemContext, coverPeriods = 1): number {
  const { terms } = context;
  const { costs, leadTime, shelfLife, serviceLevel } = terms;
  let threshold = thresholdOf(terms);
  const forecast = context.forecast(leadTime + coverPeriods + 1);
  const arrival = sum(forecast.means.slice(leadTime, leadTime + coverPeriods)) / coverPeriods;
  const after = forecast.means[leadTime + coverPeriods];
  if (serviceLevel !== undefined || threshold === 0 || arrival === 0) return threshold;
  const stay = shelfLife === 1 ? 1 : Math.max(1, Math.min(LINGERING, arrival / after));
  const ratio = (spoiled: number): number =>
    thresholdOf(terms, (costs.holding * stay + costs.order * spoiled) * Math.exp(-context.shift()));
  // The chance rises with the threshold and the threshold falls with the chance: meet halfway.
  for (let step = 0; step < (costs.order > 0 ? 3 : 0); step++) {
    threshold = (threshold + ratio(spoilChance(terms, forecast, threshold))) / 2;
  }
  return ratio(costs.order > 0 ? spoilChance(terms, forecast, threshold) : 0);
}
