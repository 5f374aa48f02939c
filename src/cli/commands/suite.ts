import type { Command } from 'commander';
import { withExamples } from '../flags.js';
import type { SuiteFlags } from '../run/suite.js';
import { withPlayFlags, withSolverFlags } from '../scenario-flags.js';

export function suiteCommand(program: Command): void {
  const command = program
    .command('suite')
    .description('score agents on many scenarios')
    .argument('<suite>', 'a YAML or JSON file, or a name from "fractile list"')
    .action(async (source: string, flags: SuiteFlags) =>
      (await import('../run/suite.js')).runSuite(source, flags),
    );
  withExamples(
    withSolverFlags(withPlayFlags(command, "the suite's own")),
    'suite learning --agents ./mine.py',
    'suite classic --report classic.html --csv classic.csv --latex classic.tex',
  );
}
