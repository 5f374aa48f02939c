import type { Command } from 'commander';
import { withExamples, withJson } from '../flags.js';

export function listCommand(program: Command): void {
  const command = program
    .command('list')
    .description('list the bundled scenarios and suites, and the built-in agents and forecasters')
    .action(async (flags: { json?: boolean }) => {
      const { list } = await import('../run/list.js');
      list(flags);
    });
  withExamples(withJson(command), 'list');
}
