import { seededRandom } from '../model/random.js';
import { atLeast } from './negative-binomial.js';
import { tellsDemand } from './records.js';
import type { ShopFit } from './shop-fit.js';

const PERCENTILES = [50, 80, 90, 95];
/** With fewer periods stocked as high as a percentile, nothing is said of it. */
const LEAST_PERIODS = 10;

export interface Coverage {
  /** As a share, such as 0.8. */
  readonly percentile: number;
  /** The share of periods in which demand stayed within it. Null if sell-outs hide that. */
  readonly covered: number | null;
}

/**
 * Where demand fell in the forecasts from period `from` on. A sell-out only says that it fell above
 * some percentile, so the shares are Kaplan and Meier's, and do not lean on the model's own tail.
 */
export function calibrationOf(fit: ShopFit, from: number): Coverage[] {
  const random = seededRandom('calibration');
  const seen = new Float64Array(101);
  const hidden = new Float64Array(101);
  fit.record.series.forEach((series, item) => {
    for (let period = from; period < fit.period; period++) {
      const mean = fit.means[item][period];
      if (mean === 0 || !tellsDemand(series, period)) continue;
      const below = (count: number): number =>
        1 - atLeast(count, mean, fit.variances[item][period]);
      const low = below(series.sales[period]);
      if (series.soldOut[period]) hidden[Math.round(100 * low)]++;
      // A count spans a range of percentiles, and takes a random place in it.
      else seen[Math.floor(100 * (low + random() * (below(series.sales[period] + 1) - low)))]++;
    }
  });
  const coverage: Coverage[] = [];
  let open = seen.reduce((total, count, cell) => total + count + hidden[cell], 0);
  let above = 1;
  let enough = open >= LEAST_PERIODS;
  for (let cell = 0; cell < 100; cell++) {
    open -= hidden[cell];
    if (hidden[cell] > 0 && open < LEAST_PERIODS) enough = false;
    if (open > 0) above *= 1 - seen[cell] / open;
    open -= seen[cell];
    if (!PERCENTILES.includes(cell + 1)) continue;
    coverage.push({ percentile: (cell + 1) / 100, covered: enough ? 1 - above : null });
  }
  return coverage;
}
