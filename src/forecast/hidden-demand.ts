import type { Random } from '../model/random.js';
import { atLeast, tailFrom } from './negative-binomial.js';
import { evidenceIn, tellsDemand } from './records.js';
import type { ShopFit } from './shop-fit.js';

const STEPS = 30;
/** How many periods the filter's own dispersion counts for. */
const FILTER_WEIGHT = 10;

/** The mean and variance of the demand behind a sell-out, for goods that are counted in grains. */
function demandFrom(
  sales: number,
  mean: number,
  variance: number,
  grain: number,
): { mean: number; variance: number } {
  const tail = tailFrom(sales / grain, mean / grain, variance / grain ** 2);
  return { mean: tail.mean * grain, variance: tail.variance * grain ** 2 };
}

/** Demand past this is a wild value, which must not decide anything for other periods. */
function ceilingOf(mean: number, variance: number): number {
  return Math.ceil(3 * mean + 8 * Math.sqrt(variance));
}

/**
 * The mean and variance of each past period, with hindsight. Lost demand hangs on the dispersion,
 * which the candidates have only on a grid, so it and the scale are fitted again by
 * expectation-maximisation, a sell-out counting as "at least this much".
 */
function inHindsight(fit: ShopFit, item: number): (period: number) => [number, number] {
  const series = fit.record.series[item];
  const [means, variances] = [fit.means[item], fit.variances[item]];
  if (evidenceIn(fit.record, item).thin || !fit.items[item].filter)
    return (period) => [means[period], variances[period]];
  const { filter, grain, effects } = fit.items[item];
  const { family } = filter!.favourite();
  const [clumping, filtered] = [filter!.noise.clumping * grain, filter!.noise.dispersion];
  const periods = Array.from({ length: fit.period }, (_, period) => period).filter(
    (period) =>
      means[period] > 0 &&
      tellsDemand(series, period) &&
      series.sales[period] < ceilingOf(means[period], variances[period]),
  );
  const total = (part: (period: number) => number): number =>
    periods.reduce((sum, period) => sum + part(period), 0);
  // A steady item has one level, which its early forecasts had yet to find.
  const shape = family === 'steady' ? effects.factors : means;
  let scale = total((period) => means[period]) / total((period) => shape[period]) || 1;
  const counting = Math.min(grain, clumping);
  const prior =
    filtered + (clumping - counting) / (total((period) => means[period]) / periods.length || 1);
  let dispersion = prior;
  const moments = (period: number): [number, number] => {
    const mean = means[period] > 0 || series.sales[period] > 0 ? scale * shape[period] : 0;
    return [mean, mean * (counting + dispersion * mean)];
  };
  for (let step = 0; step < STEPS && periods.length > 0; step++) {
    const sums = { demand: 0, mean: 0, excess: 0, weight: 0 };
    for (const period of periods) {
      const [mean, variance] = moments(period);
      const sales = series.sales[period];
      const demand = series.soldOut[period]
        ? demandFrom(sales, mean, variance, grain)
        : { mean: sales, variance: 0 };
      const precision = mean / variance;
      sums.demand += precision * demand.mean;
      sums.mean += precision * mean;
      sums.excess +=
        precision ** 2 * ((demand.mean - mean) ** 2 + demand.variance - counting * mean);
      sums.weight += (precision * mean) ** 2;
    }
    const own = periods.length / (periods.length + FILTER_WEIGHT);
    scale *= sums.demand / sums.mean || 1;
    dispersion = Math.max(0, (own * sums.excess) / sums.weight + (1 - own) * prior);
  }
  return moments;
}

/** By past period, the demand to expect given its sales. NaN where there is no record. */
export function demandBehind(fit: ShopFit, item: number): Float64Array {
  const { sales, soldOut } = fit.record.series[item];
  if (!soldOut.includes(1)) return sales.slice(0, fit.period);
  const moments = inHindsight(fit, item);
  return sales.slice(0, fit.period).map((sold, period) => {
    const [mean, variance] = moments(period);
    return soldOut[period] && mean > 0
      ? demandFrom(sold || 0, mean, variance, fit.items[item].grain).mean
      : sold;
  });
}

/**
 * A past period's demand for a replay: its sales, or after a sell-out a draw from what that left
 * possible. Replaying bare sales would reward stocking no more than the shop did.
 */
export function drawDemand(fit: ShopFit, item: number, period: number, random: Random): number {
  const { sales, soldOut, ignored } = fit.record.series[item];
  const { grain } = fit.items[item];
  const mean = fit.means[item][period] / grain;
  const variance = fit.variances[item][period] / grain ** 2;
  const least = ignored[period] ? 0 : sales[period] / grain || 0;
  if (mean === 0 || (!soldOut[period] && sales[period] === 0)) return 0;
  const ceiling = ceilingOf(mean, variance);
  if (least >= ceiling || (!soldOut[period] && least > 0)) return grain * Math.min(least, ceiling);
  let [low, high] = [Math.ceil(least), ceiling];
  const tail = random() * atLeast(low, mean, variance);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (atLeast(middle, mean, variance) > tail) low = middle;
    else high = middle - 1;
  }
  return grain * low;
}
