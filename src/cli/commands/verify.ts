import { Option, type Command } from 'commander';
import { LIMITS } from '../../model/limits.js';
import { SCOPES } from '../../verify/scopes.js';
import { wholeFlag, withExamples, withJson } from '../flags.js';
import type { VerifyFlags } from '../run/verify.js';
import { seedFlag } from '../scenario-flags.js';

export function verifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description('check an agent or a forecaster on random scenarios')
    .argument('<agent>', 'a file or a built-in name, with any options: ./mine.ts:k=2')
    .option('--seed <seed>', 'the same seed gives the same scenarios (default: 1)', seedFlag)
    .option('--runs <count>', 'scenarios for each check (default: 100)', wholeFlag(1, LIMITS.runs))
    .addOption(
      new Option('--scope <scope>', 'the kinds of scenario to generate (default: all)').choices(
        SCOPES,
      ),
    )
    .option('--scenario <file>', 'check this scenario alone, to replay a failure')
    .action(async (agent: string, flags: VerifyFlags) => {
      const { verify } = await import('../run/verify.js');
      await verify(agent, flags);
    });
  withExamples(
    withJson(command),
    'verify myopic --scope extended',
    'verify examples/endgame.ts --runs 200',
  );
}
