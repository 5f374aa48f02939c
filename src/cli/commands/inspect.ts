import type { Command } from 'commander';
import { withExamples, withJson } from '../flags.js';
import type { InspectFlags } from '../run/inspect.js';
import { withSalesFlags } from '../sales-flags.js';

export function inspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how a sales file is read')

    .action(async (paths: string[], flags: InspectFlags) =>
      (await import('../run/inspect.js')).runInspect(paths, flags),
    );
  withJson(withSalesFlags(command));
  withExamples(command, 'inspect examples/bakery.csv', 'inspect examples/bakery.csv --period week');
}
