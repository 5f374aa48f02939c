import { InputError } from '../../model/errors.js';
import { ordersCsv, ordersText } from '../../report/sales/orders-text.js';
import { dateOf, periodOf } from '../../forecast/calendar.js';
import { tracesOf } from '../../forecast/trace.js';
import type { SalesHistory } from '../../sales/history.js';
import { dataAgents } from '../../plan/agents.js';
import { recentBacktest, recommend } from '../../plan/recommend.js';
import { checkOutputs, writeOutput } from '../../files/output.js';
import type { ShopFlags } from '../shop-flags.js';
import { loadShop, stagedProgress } from '../shop-input.js';
import { origin } from '../origin.js';
import { note, print, printJson } from '../terminal.js';
import { RESULT_VERSION } from '../../sim/results.js';

export interface RecommendFlags extends ShopFlags {
  readonly date?: string;
  readonly agents?: string;
  readonly csv?: string;
  readonly report?: string;
}

/** The most periods that may lie between the sales and the order. */
const LONGEST_WAIT = { day: 92, week: 13, month: 3 };

function orderPeriod(path: string, history: SalesHistory, date: string): number {
  const period = periodOf(history, date);
  const first = history.dates.length;
  const last = first + LONGEST_WAIT[history.frequency];
  if (period >= first && period <= last) return period;
  const problem = period < first ? 'is within the sales of' : 'is long after the sales of';
  throw new InputError(
    `--date ${date} ${problem} ${path}. Give a date from ${dateOf(history, first)} to ${dateOf(history, last)}.`,
  );
}

export async function runRecommend(path: string, flags: RecommendFlags): Promise<void> {
  const [agent, ...others] = await dataAgents(flags.agents);
  if (others.length > 0)
    throw new InputError('recommend takes one agent. To compare several, use backtest.');
  const outputs = [flags.csv, flags.report];
  checkOutputs(outputs, agent.plugIn?.inputs ?? []);
  const { history, warnings, plans } = await loadShop(path, flags, outputs);
  const period = flags.date === undefined ? undefined : orderPeriod(path, history, flags.date);
  const request = { history, plans: plans(), agent, period, progress: stagedProgress() };
  const { recommendation, fit } = recommend(request);
  if (flags.csv !== undefined) writeOutput(flags.csv, ordersCsv(recommendation));
  if (flags.report !== undefined) {
    const { ordersPage } = await import('../../report/sales/orders-page.js');
    const traces = tracesOf(fit, history.dates.length);
    writeOutput(
      flags.report,
      ordersPage(recommendation, recentBacktest(request), {
        path,
        traces,
        warnings,
        origin: origin(),
      }),
    );
  }
  if (flags.json) printJson({ version: RESULT_VERSION, ...recommendation });
  else print(ordersText(recommendation));
  for (const output of outputs) if (output !== undefined) note(`Wrote ${output}.`);
}
