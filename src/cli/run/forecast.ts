import { forecast, type ForecastOptions } from '../../library/forecast.js';
import { forecastText } from '../../report/sales/forecast-text.js';
import type { ShopFlags } from '../shop-flags.js';
import { terminalObserver } from '../shop-observer.js';
import { note, print, printJson } from '../terminal.js';

export type ForecastFlags = ShopFlags<ForecastOptions>;

export async function runForecast(
  paths: string[],
  { json, ...options }: ForecastFlags,
): Promise<void> {
  const result = await forecast(paths, options, terminalObserver());
  if (json) printJson(result);
  else print(forecastText(result));
  for (const path of [options.csv, options.report]) if (path !== undefined) note(`Wrote ${path}.`);
}
