import { changed, folderOf, loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import { warnOfUnknownOptions } from '../model/options.js';
import type { Origin } from '../report/html/page.js';
import { comparisonLatex } from '../report/latex.js';
import { comparisonCsv, traceCsv, traceRows } from '../report/results-csv.js';
import { runComparison, withThreads } from '../sim/comparison/compare.js';
import {
  comparisonTask,
  type ComparisonOptions,
  type ComparisonTask,
} from '../sim/comparison/comparison-task.js';
import { isSlowToProject } from '../sim/episodes/episode-count.js';
import type { LineupSettings } from '../sim/comparison/lineup.js';
import type { Comparison } from '../sim/results.js';
import { ComparisonFiles, FILE_OPTIONS } from './comparison-files.js';
import { withEpisodeCosts, type FileOptions } from './comparison-files.js';
import { callOrigin } from './origin.js';
import type { Axes } from '../sim/sweeps/grid.js';

export interface CompareOptions extends ComparisonOptions, FileOptions {
  /** Hides the demand and the supply from agents, as `blind: true` in the scenario does. */
  readonly blind?: boolean;
  /** Default: all cores, if the run is long. Classes and `configure` play on the calling thread. */
  readonly threads?: number;
  /** Called with the episodes, or a sweep's points, that are done so far. */
  readonly onProgress?: (done: number, total: number) => void;
}

export const COMPARE_OPTIONS: readonly (keyof CompareOptions)[] = [
  ...(['agents', 'episodes', 'seed', 'periods', 'warmUp', 'gap', 'timeLimit'] as const),
  ...(['forecaster', 'blind', 'regret', 'optimum', 'threads', 'onProgress'] as const),
  ...FILE_OPTIONS,
];

/** What the command line adds to a call. */
export interface Caller extends Pick<LineupSettings, 'onBounds' | 'onAgent'> {
  readonly origin: Origin;
  /** Called before the work starts, if projecting stock will make it slow. */
  readonly onSlowRun?: () => void;
}

export function taskOf(
  source: ScenarioSource,
  options: ComparisonOptions & Pick<CompareOptions, 'blind'>,
  axes?: Axes,
): Promise<ComparisonTask> {
  const scenario = loadScenario(source);
  const played = options.blind && !scenario.blind ? changed(scenario, { blind: true }) : scenario;
  return comparisonTask(played, folderOf(scenario), options, axes);
}

export async function compareFor(
  { origin, onSlowRun, onBounds, onAgent }: Caller,
  source: ScenarioSource,
  options: CompareOptions,
): Promise<Comparison> {
  const { threads, onProgress, report, figures, trace, episodeCosts } = options;
  const task = await taskOf(source, options);
  const files = new ComparisonFiles(options, task);
  if (onSlowRun && isSlowToProject(task)) onSlowRun();

  const wanted = report || figures ? 'report' : trace ? 'trace' : undefined;
  const labels = task.specs.map(({ label }) => label);
  const { details, ...comparison } = await withEpisodeCosts(episodeCosts, [], labels, (write) =>
    withThreads(threads, (threading) => {
      const listeners = { onBounds, onAgent, onProgress, onEpisode: write?.bind(null, []) };
      return runComparison({ ...task, details: wanted }, { ...threading, ...listeners });
    }),
  );

  files.write('csv', () => comparisonCsv(comparison));
  files.write('latex', () => comparisonLatex(comparison));
  files.write('trace', () => traceCsv(traceRows({ ...comparison, details })));
  await files.writePage(async () => {
    const { comparisonPage } = await import('../report/html/comparison.js');
    return comparisonPage(comparison, details!, origin);
  });
  return comparison;
}

/** Plays agents on the same sampled demand, and measures them against the optimum. */
export async function compare(
  scenario: ScenarioSource,
  options: CompareOptions = {},
): Promise<Comparison> {
  warnOfUnknownOptions('compare', options, COMPARE_OPTIONS);
  return compareFor({ origin: callOrigin('compare', scenario, options) }, scenario, options);
}
