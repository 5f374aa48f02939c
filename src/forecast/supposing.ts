import type { Forecast } from '../model/forecast.js';
import { tailFrom } from './negative-binomial.js';

/** For an item that has not sold: nothing, but for the buyer's own figures from `period` on. */
export function noDemand(
  length: number,
  period: number,
  stated: ReadonlyMap<number, number>,
): Forecast {
  const means = Array.from({ length }, (_, ahead) => stated.get(period + ahead) ?? 0);
  return { means, variances: means, shared: 0, grain: 1 };
}

/** The forecast a period later, had these been the sales: a linear update of the level alone. */
export function supposing(forecast: Forecast, sales: number, soldOut: boolean): Forecast {
  const { means, variances, shared } = forecast;
  const [mean, variance] = [means[0], variances[0]];
  const told = mean > 0 && (sales > 0 || !soldOut);
  const demand = told && soldOut ? tailFrom(sales, mean, variance).mean : sales;
  const gain = told ? Math.min(0.9, (shared * mean * mean) / variance) : 0;
  const scale = told ? 1 + gain * (demand / mean - 1) : 1;
  const later = (values: readonly number[], by: number): number[] =>
    values.map((_, ahead) => by * values[Math.min(ahead + 1, values.length - 1)]);
  return {
    means: later(means, scale),
    variances: later(variances, scale),
    shared: shared * (1 - gain),
    grain: forecast.grain,
  };
}
