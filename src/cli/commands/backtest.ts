import type { Command } from 'commander';
import { FORECASTER_FLAG, withExamples, withJson } from '../flags.js';
import type { BacktestFlags } from '../run/backtest.js';
import { shopCommand } from '../shop-flags.js';

export function backtestCommand(program: Command): void {
  const command = shopCommand(program, 'backtest', 'replay a sales history with other orders')
    .option('--from <date>', 'the first period to replay (default: the last quarter)')
    .option('--agents <list>', 'names or files, separated by commas (default: auto)')
    .option(...FORECASTER_FLAG)
    .option('--report <file>', 'write an HTML report')
    .action(async (paths: string[], flags: BacktestFlags) =>
      (await import('../run/backtest.js')).runBacktest(paths, flags),
    );
  withExamples(
    withJson(command),
    'backtest examples/bakery.csv --items examples/bakery-items.csv --report backtest.html',
    'backtest examples/bakery.csv --holding 1 --shortage 3 --shelf-life 1 --agents auto,myopic',
  );
}
