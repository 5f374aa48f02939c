import { Argument, type Command } from 'commander';
import { withExamples } from '../flags.js';

export function newCommand(program: Command): void {
  const command = program
    .command('new')
    .description('start an agent or a scenario of your own')
    .addArgument(new Argument('<kind>', 'what to write').choices(['agent', 'scenario']))
    .argument('<name>', 'the file to write, with or without its ending')
    .action(async (kind: 'agent' | 'scenario', name: string) => {
      const { create } = await import('../run/new.js');
      create(kind, name);
    });
  withExamples(command, 'new agent cautious', 'new agent cautious.py', 'new scenario kiosk');
}
