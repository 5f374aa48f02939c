import type { Command } from 'commander';
import { withExamples, withJson } from '../flags.js';
import { withSalesFlags, type SalesFlags } from '../sales-flags.js';

export function inspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how a sales file is read')
    .argument('<sales>', 'a sales file, as CSV or .xlsx')
    .action(async (path: string, flags: SalesFlags & { json?: boolean }) => {
      const { inspect } = await import('../run/inspect.js');
      await inspect(path, flags);
    });
  withJson(withSalesFlags(command));
  withExamples(command, 'inspect examples/bakery.csv', 'inspect examples/bakery.csv --period week');
}
