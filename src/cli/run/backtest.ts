import { backtest, type BacktestOptions } from '../../library/backtest.js';
import { backtestText } from '../../report/sales/backtest-text.js';
import type { ShopFlags } from '../shop-flags.js';
import { noteWritten, terminalObserver } from '../shop-observer.js';
import { print, printJson } from '../terminal.js';

export type BacktestFlags = ShopFlags<BacktestOptions>;

export async function runBacktest(
  paths: string[],
  { json, ...options }: BacktestFlags,
): Promise<void> {
  const result = await backtest(paths, options, terminalObserver());
  if (json) printJson(result);
  else print(backtestText(result));
  noteWritten(options.report);
}
