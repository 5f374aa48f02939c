#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import '../host/node.js';
import { appCommand } from './commands/app.js';
import { backtestCommand } from './commands/backtest.js';
import { compareCommand } from './commands/compare.js';
import { exampleCommand } from './commands/example.js';
import { exportCommand } from './commands/export.js';
import { fitCommand } from './commands/fit.js';
import { forecastCommand } from './commands/forecast.js';
import { inspectCommand } from './commands/inspect.js';
import { listCommand } from './commands/list.js';
import { newCommand } from './commands/new.js';
import { ordersCommand } from './commands/orders.js';
import { recommendCommand } from './commands/recommend.js';
import { solveCommand } from './commands/solve.js';
import { suiteCommand } from './commands/suite.js';
import { sweepCommand } from './commands/sweep.js';
import { verifyCommand } from './commands/verify.js';
import { withExamples } from './flags.js';

const commands: ((program: Command) => void)[] = [
  compareCommand,
  solveCommand,
  sweepCommand,
  suiteCommand,
  exportCommand,
  listCommand,
  newCommand,
  verifyCommand,
  inspectCommand,
  fitCommand,
  forecastCommand,
  backtestCommand,
  recommendCommand,
  ordersCommand,
  exampleCommand,
  appCommand,
];

async function fail(error: unknown): Promise<never> {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  const { note } = await import('./terminal.js');
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const expected = name === 'InputError' || name === 'AgentError';
  note(expected ? `Error: ${message}` : `This is a fault in Fractile. Please report it.\n${stack}`);
  process.exit(name === 'InputError' ? 2 : 1);
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has had all that it wants.
  if (error.code === 'EPIPE') process.exit();
  void import('../host/output.js').then(({ writeFailure }) =>
    fail(writeFailure('to standard output', error)),
  );
});
process.stderr.on('error', () => undefined);
// Standard output is for results, and a plug-in may print on this thread.
console.log = console.info = console.debug = console.error;

const program = new Command('fractile')
  .description('Inventory control when a sell-out hides the true demand.')
  .version(manifest.version)
  .exitOverride();
withExamples(program, 'compare paper', 'help recommend');
for (const register of commands) register(program);
program.parseAsync().catch(fail);
