import type { Command } from 'commander';
import { withExamples } from '../flags.js';
import type { SweepFlags } from '../run/sweep.js';
import { repeatable, SCENARIO_ARGUMENT, withCompareFlags } from '../scenario-flags.js';

export function sweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('compare policies while fields or options vary')
    .argument(...SCENARIO_ARGUMENT)
    .requiredOption(
      '--vary <path=values>',
      'a list such as 1.5,2,3 or fifo,lifo, or a range such as 1:5:0.5; may be repeated',
      repeatable,
    )
    .action(async (source: string, flags: SweepFlags) => {
      const { sweep } = await import('../run/sweep.js');
      await sweep(source, flags);
    });
  withExamples(
    withCompareFlags(command),
    'sweep paper --vary costs.shortage=1.5,2,3 --report sweep.html',
    'sweep paper --agents percentile --vary agents.percentile.threshold=0.5:0.9:0.1',
  );
}
