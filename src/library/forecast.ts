import type { ForecasterRequest } from '../agents/requests/resolve.js';
import { sourcesOf } from '../agents/requests/spec.js';
import { checkOutputs, writeOutput } from '../files/output.js';
import type { TableSource } from '../files/sheets.js';
import { dateOf } from '../forecast/calendar.js';
import type { Frequency } from '../model/history.js';
import { dataAgents } from '../plan/agents.js';
import type { ItemForecast } from '../plan/fit/forecast-pool.js';
import { periodAfterSales } from '../plan/orders/order-date.js';
import type { ItemPlan } from '../plan/plan.js';
import { PoolDispatch } from '../plan/work/dispatch.js';
import { inItemOrder } from '../plan/work/pools.js';
import { forecastCsv } from '../report/sales/forecast-text.js';
import { RESULT_VERSION } from '../sim/results.js';
import { HORIZONS } from './fit.js';
import { checkMemory } from './memory.js';
import { Warnings, type Observer } from './observer.js';
import { inputsOf, openShop } from './open-shop.js';
import * as is from './option-checks.js';
import { loadShop } from './shop-input.js';
import { SHOP_CHECKS, type ShopOptions } from './shop-options.js';
import { pageSource } from './shop-report.js';

export interface ForecastOptions extends ShopOptions {
  /** The periods to forecast. Default: 28 days, 13 weeks or 12 months. */
  readonly horizon?: number;
  /** Their levels. Default: 0.1, 0.5 and 0.9. */
  readonly quantiles?: readonly number[];
  readonly forecaster?: ForecasterRequest;
  /** The paths of files to write. */
  readonly csv?: string;
  readonly report?: string;
}

export interface ForecastResult {
  readonly version: typeof RESULT_VERSION;
  readonly warnings: readonly string[];
  readonly frequency: Frequency;
  /** The ISO date on which each period starts. */
  readonly dates: readonly string[];
  /** Of each item's quantiles. */
  readonly levels: readonly number[];
  readonly items: readonly ItemForecast[];
}

const CHECKS = {
  ...SHOP_CHECKS,
  horizon: is.whole(1, 366),
  quantiles: is.shares,
  forecaster: is.forecaster,
  csv: is.path,
  report: is.path,
};

/** Forecasts are judged on the totals that orders cover, so the horizon counts as one order's cover. */
function planFor(horizon: number): ItemPlan {
  const costs = { order: 0, holding: 1, shortage: 9, fixed: 0 };
  const orderPeriods = { every: horizon, on: [1] };
  const terms = {
    costs,
    leadTime: 0,
    packSize: 1,
    minimumOrder: 0,
    serviceLevel: 0.9,
    orderPeriods,
  };
  return { terms, onHand: 0, onOrder: [] };
}

/** Each item's coming demand, as means and quantiles, from a sales file or an array of rows. */
export async function forecast(
  source: TableSource,
  options: ForecastOptions = {},
  /** @internal */ observer: Observer = {},
): Promise<ForecastResult> {
  const { sales, settings } = openShop('forecast', source, options, CHECKS);
  const { csv, report, threads, quantiles: levels = [0.1, 0.5, 0.9] } = settings;
  const [agent] = await dataAgents('auto', settings.forecaster);
  checkOutputs([csv, report], [...inputsOf(sales, settings), ...sourcesOf([agent])]);
  const warnings = new Warnings(observer);
  const input = await loadShop(sales, settings, { warnings, observer, addsNewItems: true });
  const { history, days } = input;
  const { frequency } = history;
  const { horizon = HORIZONS[frequency] } = settings;
  const plan = planFor(horizon);
  const shop = { history, days, plans: history.items.map(() => plan) };
  checkMemory(shop, { orders: horizon * (levels.length + 1), report: report !== undefined });

  const first = periodAfterSales(input);
  const dispatch = new PoolDispatch(shop, { threads, progress: observer.progress });
  const task = { agent, first, horizon, quantiles: levels, drawn: report !== undefined };
  const pools = await dispatch.run('forecast', task, 'Forecasting groups of items');
  warnings.add(...new Set(pools.flatMap((pool) => pool.warnings)));
  const result: ForecastResult = {
    version: RESULT_VERSION,
    warnings: warnings.texts,
    frequency,
    dates: Array.from({ length: horizon }, (_, ahead) => dateOf(history, first + ahead)),
    levels,
    items: inItemOrder(
      dispatch.pools,
      pools.map((pool) => pool.items),
    ),
  };
  if (csv !== undefined) writeOutput(csv, forecastCsv(result));
  if (report !== undefined) {
    const { forecastPage } = await import('../report/sales/forecast-page.js');
    const drawings = inItemOrder(
      dispatch.pools,
      pools.map((pool) => pool.drawings),
    );
    writeOutput(
      report,
      forecastPage(result, drawings, pageSource('forecast', source, options, observer)),
    );
  }
  return result;
}
