import type { Command } from 'commander';
import { withExamples, withJson } from '../flags.js';
import type { FitFlags } from '../run/fit.js';
import { shopCommand } from '../shop-flags.js';

export function fitCommand(program: Command): void {
  const command = shopCommand(program, 'fit', 'estimate the demand behind a sales file')
    .option('--out <folder>', 'write a scenario for each item')
    .option('--horizon <periods>', 'of the scenarios (default: 28 days, 13 weeks or 12 months)')
    .action(async (paths: string[], flags: FitFlags) =>
      (await import('../run/fit.js')).runFit(paths, flags),
    );
  withExamples(
    withJson(command),
    'fit examples/bakery.csv',
    'fit examples/bakery.csv --items examples/bakery-items.csv --out fitted',
  );
}
