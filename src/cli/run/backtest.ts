import { InputError } from '../../model/errors.js';
import { backtestText, biasNote } from '../../report/sales/backtest-text.js';
import { fitRecord } from '../../forecast/assessment.js';
import { periodOf } from '../../forecast/calendar.js';
import { ShopRecord } from '../../forecast/records.js';
import { tracesOf } from '../../forecast/trace.js';
import type { SalesHistory } from '../../sales/history.js';
import { dataAgents } from '../../plan/agents.js';
import { backtest } from '../../plan/backtest.js';
import { checkOutputs, writeOutput } from '../../files/output.js';
import type { ShopFlags } from '../shop-flags.js';
import { loadShop, stagedProgress } from '../shop-input.js';
import { origin } from '../origin.js';
import { note, print, printJson } from '../terminal.js';
import { RESULT_VERSION } from '../../sim/results.js';

export interface BacktestFlags extends ShopFlags {
  readonly from?: string;
  readonly agents?: string;
  readonly report?: string;
}

function firstPeriod(path: string, history: SalesHistory, from: string | undefined): number {
  const { dates, frequency } = history;
  if (dates.length < 2) {
    throw new InputError(
      `${path} has one ${frequency}. A backtest needs one to learn from and one to replay.`,
    );
  }
  if (from === undefined) return dates.length - Math.max(1, Math.round(dates.length / 4));
  const period = periodOf(history, from);
  if (period < 1 || period >= dates.length) {
    const problem = period < 1 ? 'leaves no sales to learn from' : 'is after the last sales';
    throw new InputError(
      `--from ${from} ${problem} in ${path}. Give a date from ${dates[1]} to ${dates.at(-1)}.`,
    );
  }
  if (dates[period] !== from)
    note(`${from} is in the ${frequency} of ${dates[period]}, so the replay starts there.`);
  return period;
}

export async function runBacktest(path: string, flags: BacktestFlags): Promise<void> {
  const agents = await dataAgents(flags.agents);
  checkOutputs(
    [flags.report],
    agents.flatMap(({ plugIn }) => plugIn?.inputs ?? []),
  );
  const { history, warnings, plans } = await loadShop(path, flags, [flags.report]);
  const from = firstPeriod(path, history, flags.from);
  const progress = stagedProgress();
  const result = backtest({ history, plans: plans(), from, agents, progress });
  if (flags.report !== undefined) {
    const { backtestPage } = await import('../../report/sales/backtest-page.js');
    const { length } = history.dates;
    const traces = tracesOf(fitRecord(new ShopRecord(history), length, 0, progress), length);
    writeOutput(flags.report, backtestPage(result, { path, traces, warnings, origin: origin() }));
  }
  if (flags.json)
    printJson({
      version: RESULT_VERSION,
      from: result.dates[0],
      bias: biasNote(result),
      ...result,
    });
  else print(backtestText(result));
  if (flags.report !== undefined) note(`Wrote ${flags.report}.`);
}
