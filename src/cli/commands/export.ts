import { Option, type Command } from 'commander';
import { numberFlag, withExamples } from '../flags.js';
import { SCENARIO_ARGUMENT } from '../scenario-flags.js';

export function exportCommand(program: Command): void {
  const command = program
    .command('export')
    .description('print a scenario for another solver')
    .argument(...SCENARIO_ARGUMENT)
    .addOption(
      new Option('--format <format>', "Cassandra's .POMDP").choices(['pomdp']).default('pomdp'),
    )
    .option(
      '--discount <factor>',
      "in place of the scenario's; SARSOP needs one below 1",
      numberFlag(0, 1),
    )
    .action(async (source: string, { discount }: { discount?: number }) => {
      const { exportScenario } = await import('../run/export.js');
      exportScenario(source, discount);
    });
  withExamples(command, 'export paper --format pomdp > paper.POMDP');
}
