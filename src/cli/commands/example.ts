import type { Command } from 'commander';
import { withExamples } from '../flags.js';
import type { ExampleFlags } from '../run/example.js';

export function exampleCommand(program: Command): void {
  const command = program
    .command('example')
    .description("write a made-up shop's exports, to try a buyer's week on")
    .argument('<folder>', 'where to write them')
    .option('--next-week', 'play a week with the recorded orders, and replace the exports')
    .option('--start <date>', 'in the first week to order for (default: today)')
    .option('--items <count>', 'that sell (default: 24)')
    .action(async (folder: string, flags: ExampleFlags) =>
      (await import('../run/example.js')).runExample(folder, flags),
    );
  withExamples(command, 'example shop', 'example shop --next-week');
}
