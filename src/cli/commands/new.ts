import { Argument, type Command } from 'commander';
import { withExamples } from '../flags.js';
import type { NewKind } from '../run/new.js';

export function newCommand(program: Command): void {
  const command = program
    .command('new')
    .description('start an agent, a forecaster or a scenario of your own')
    .addArgument(
      new Argument('<kind>', 'what to write').choices(['agent', 'forecaster', 'scenario']),
    )
    .argument('<name>', 'the file to write, with or without its ending')
    .action(async (kind: NewKind, name: string) => {
      const { create } = await import('../run/new.js');
      create(kind, name);
    });
  withExamples(command, 'new agent cautious', 'new forecaster smooth.py', 'new scenario kiosk');
}
