import type { Command } from 'commander';
import type { FileOptions } from '../library/comparison-files.js';
import { LIMITS } from '../model/limits.js';
import type { SpanOptions } from '../sim/episodes/span.js';
import { FORECASTER_FLAG, numberFlag, wholeFlag, withJson } from './flags.js';

export const SCENARIO_ARGUMENT = [
  '<scenario>',
  'a YAML or JSON file, or a name from "fractile list"',
] as const;

export interface SolverFlags {
  readonly gap?: number;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

export interface CompareFlags extends SolverFlags, FileOptions, SpanOptions {
  readonly agents?: string[];
  readonly episodes?: number;
  readonly seed?: number | string;
  readonly threads?: number;
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Any text is a seed. A whole number stays a number, as it would be in the library. */
export function seedFlag(text: string): number | string {
  return /^-?\d{1,15}$/.test(text) ? Number(text) : text;
}

export function withSolverFlags(command: Command): Command {
  return withJson(
    command
      .option('--gap <share>', 'solve to this relative gap (default: 1e-7)', numberFlag(0, 1))
      .option(
        '--time-limit <seconds>',
        'stop solving after this long (default: 30)',
        numberFlag(0),
      ),
  );
}

/** The flags of every command that plays agents on scenarios. `episodes` says their default. */
export function withPlayFlags(command: Command, episodes: string): Command {
  return command
    .option(
      '--agents <list>',
      'names or files, with options: myopic,percentile:threshold=0.8,./mine.ts',
      repeatable,
    )
    .option(...FORECASTER_FLAG)
    .option(
      '--episodes <count>',
      `episodes to simulate (default: ${episodes})`,
      wholeFlag(1, LIMITS.episodes),
    )
    .option('--seed <seed>', 'the same seed gives the same result (default: 1)', seedFlag)
    .option(
      '--threads <count>',
      'default: all cores, if the run is long',
      wholeFlag(1, LIMITS.threads),
    )
    .option('--report <file>', 'write an HTML report')
    .option('--figures <folder>', "write each of the report's figures as SVG and CSV")
    .option('--csv <file>', 'write the table of results as CSV')
    .option('--latex <file>', 'write the table of results as LaTeX, for booktabs');
}

export function withCompareFlags(command: Command): Command {
  return withSolverFlags(
    withPlayFlags(command, '2000, fewer if they are slow')
      .option('--episode-costs <file>', 'write the cost of every episode as CSV')
      .option('--trace <file>', 'write each period of the first episodes as CSV')
      .option('--blind', 'hide the demand and the supply from the agents that can learn them')
      .option('--no-optimum', 'skip the solver, and measure gaps from a quick lower bound')
      .option('--regret', "add each agent's cost so far above the optimal policy's, over time")
      .option(
        '--periods <count>',
        'with an infinite horizon, the periods that count in each episode (default: about 1000, or until the discount is below 1e-6)',
        wholeFlag(1),
      )
      .option(
        '--warm-up <count>',
        'the periods to play before those (default: about 200, or 0 with a discount)',
        wholeFlag(0),
      ),
  );
}
