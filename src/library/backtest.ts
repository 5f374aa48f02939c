import { checkOutputs, writeOutput } from '../files/output.js';
import { sourceName, type TableSource } from '../files/sheets.js';
import { periodOf } from '../forecast/calendar.js';
import type { AgentRequest, ForecasterRequest } from '../agents/requests/resolve.js';
import { InputError } from '../model/errors.js';
import { dataAgents } from '../plan/agents.js';
import { backtest as replay } from '../plan/backtest/backtest.js';
import { traceShop } from '../plan/fit/fit.js';
import type { Backtest } from '../plan/backtest/results.js';
import { backtestWarnings } from '../plan/backtest/service-warnings.js';
import { biasNote } from '../report/sales/backtest-text.js';
import type { SalesHistory } from '../model/history.js';
import { RESULT_VERSION } from '../sim/results.js';
import { ItemPlans } from './planning/item-plans.js';
import { checkMemory } from './memory.js';
import { Warnings, type Observer } from './observer.js';
import * as is from './option-checks.js';
import { inputsOf, openShop } from './open-shop.js';
import { loadShop } from './shop-input.js';
import { AGENTS_CHECK, SHOP_CHECKS, type ShopOptions } from './shop-options.js';
import { pageSource } from './shop-report.js';
import { sourcesOf } from '../agents/requests/spec.js';

export interface BacktestOptions extends ShopOptions {
  /** The ISO date of the first period to replay. Default: the last quarter of the history. */
  readonly from?: string;
  /** Default: `auto`. */
  readonly agents?: AgentRequest | readonly AgentRequest[];
  /** For `auto`, and for any other agent that reads a belief. */
  readonly forecaster?: ForecasterRequest;
  /** The path of an HTML report to write. */
  readonly report?: string;
}

export interface BacktestResult extends Backtest {
  readonly version: typeof RESULT_VERSION;
  readonly warnings: readonly string[];
  readonly from: string;
  /** How sell-outs in the record tilt the result, if there are any. */
  readonly bias: string | null;
}

const CHECKS = {
  ...SHOP_CHECKS,
  from: is.date,
  agents: AGENTS_CHECK,
  forecaster: is.forecaster,
  report: is.path,
};

function firstPeriod(source: string, history: SalesHistory, from: string | undefined): number {
  const { dates, frequency } = history;
  if (dates.length < 2) {
    throw new InputError(
      `${source} has one ${frequency}. A backtest needs one to learn from and one to replay.`,
    );
  }
  if (from === undefined) return dates.length - Math.max(1, Math.round(dates.length / 4));
  const period = periodOf(history, from);
  if (period >= 1 && period < dates.length) return period;
  const problem = period < 1 ? 'leaves no sales to learn from' : 'is after the last sales';
  throw new InputError(
    `--from ${from} ${problem} in ${source}. Give a date from ${dates[1]} to ${dates.at(-1)}.`,
  );
}

/** Replays the end of a sales file or an array of rows, and says what other orders would have cost. */
export async function backtest(
  source: TableSource,
  options: BacktestOptions = {},
  /** @internal */ observer: Observer = {},
): Promise<BacktestResult> {
  const { sales, settings } = openShop('backtest', source, options, CHECKS);
  const { report, threads } = settings;
  const agents = await dataAgents(settings.agents, settings.forecaster);
  checkOutputs([report], [...inputsOf(sales, settings), ...sourcesOf(agents)]);

  const warnings = new Warnings(observer);
  const input = await loadShop(sales, settings, { warnings, observer, addsNewItems: false });
  const { history, days } = input;
  const from = firstPeriod(sourceName(sales, 'sales file'), history, settings.from);
  const start = history.dates[from];
  if (settings.from !== undefined && settings.from !== start) {
    observer.note?.(
      `${settings.from} is in the ${history.frequency} of ${start}, so the replay starts there.`,
    );
  }
  const periods = history.dates.length - from;
  const itemPlans = new ItemPlans(input, settings, warnings);
  // A saved shop's stock is today's, and not that of the replay's first period.
  const isTodays = settings.savedShop !== undefined && settings.given.stock === undefined;
  const plans = itemPlans.replayedFrom(from, periods, isTodays ? new Map() : input.stock);
  if (isTodays)
    observer.note?.('The replay starts from empty shelves. --stock gives the stock of that time.');
  itemPlans.warnOfAssumptions();

  const shop = { history, days, plans, threads, progress: observer.progress };
  checkMemory(shop, { orders: periods * (agents.length + 1), report: report !== undefined });
  const played = await replay({ ...shop, from, agents });
  warnings.add(...backtestWarnings(played, plans));
  if (report !== undefined) {
    const { backtestPage } = await import('../report/sales/backtest-page.js');
    const origin = pageSource('backtest', source, options, observer);
    const traces = await traceShop(shop);
    writeOutput(report, backtestPage(played, { ...origin, traces, warnings: warnings.texts }));
  }
  const heading = { version: RESULT_VERSION, warnings: warnings.texts } as const;
  return { ...heading, from: start, bias: biasNote(played), ...played };
}
