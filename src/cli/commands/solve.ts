import type { Command } from 'commander';
import { LIMITS } from '../../model/limits.js';
import { wholeFlag, withExamples } from '../flags.js';
import { SCENARIO_ARGUMENT, withSolverFlags, type SolverFlags } from '../scenario-flags.js';

export function solveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('find the best policy, with proven bounds on the optimum')
    .argument(...SCENARIO_ARGUMENT)
    .option('--policy <file.csv>', 'write the whole policy as a table')
    .option(
      '--threads <count>',
      'default: all cores, if the program is large',
      wholeFlag(1, LIMITS.threads),
    )
    .action(async (source: string, flags: SolverFlags) => {
      const { solve } = await import('../run/solve.js');
      await solve(source, flags);
    });
  withExamples(
    withSolverFlags(command),
    'solve paper',
    'solve zipkin --policy policy.csv',
    'solve frequent-sell-outs --gap 1e-4 --json',
  );
}
