import type { Command } from 'commander';
import { withExamples } from '../flags.js';
import { SCENARIO_ARGUMENT, withCompareFlags, type CompareFlags } from '../scenario-flags.js';

export function compareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('compare ordering policies with the optimum')
    .argument(...SCENARIO_ARGUMENT)
    .action(async (source: string, flags: CompareFlags) => {
      const { compare } = await import('../run/compare.js');
      await compare(source, flags);
    });
  withExamples(
    withCompareFlags(command),
    'compare paper',
    'compare paper --agents optimal,percentile:threshold=0.8 --report paper.html',
    'compare paper --latex table.tex --figures figures',
  );
}
