import type { ScenarioSource } from '../files/scenario/load.js';
import { InputError } from '../model/errors.js';
import { warnOfUnknownOptions } from '../model/options.js';
import type { Cell } from '../report/csv.js';
import type { Origin } from '../report/html/page.js';
import { sweepLatex } from '../report/latex.js';
import { sweepCsv, traceCsv, traceRows } from '../report/results-csv.js';
import { isSlowToProject } from '../sim/episodes/episode-count.js';
import { RESULT_VERSION, type Sweep, type SweepValue } from '../sim/results.js';
import { gridOf, taskAt, type Axes } from '../sim/sweeps/grid.js';
import { runSweep } from '../sim/sweeps/sweep.js';
import { COMPARE_OPTIONS, taskOf, type Caller, type CompareOptions } from './compare.js';
import { ComparisonFiles, withEpisodeCosts } from './comparison-files.js';
import { callOrigin } from './origin.js';

export interface SweepOptions<Value extends SweepValue = number> extends CompareOptions {
  /** The values of each path, such as `costs.shortage` or `agents.percentile.threshold`. */
  readonly vary: Readonly<Record<string, readonly Value[]>>;
  /** Ends the sweep, which then returns the points that are finished. */
  readonly signal?: AbortSignal;
}

/** Writes the files that need nothing but the finished results. */
export async function writeSweep(
  files: ComparisonFiles,
  result: Sweep<SweepValue>,
  origin: Origin,
): Promise<void> {
  files.write('csv', () => sweepCsv(result));
  files.write('latex', () => sweepLatex(result));
  await files.writePage(async () => {
    const { sweepPage } = await import('../report/html/sweep.js');
    return sweepPage(result, origin);
  });
}

export async function sweepFor(
  { origin, onSlowRun }: Caller,
  source: ScenarioSource,
  axes: Axes,
  options: Omit<SweepOptions, 'vary'>,
): Promise<Sweep<SweepValue>> {
  const { threads, signal, onProgress, trace, episodeCosts } = options;
  const task = await taskOf(source, options, axes);
  const files = new ComparisonFiles(options, task);
  const grid = gridOf(task, axes);
  const last = taskAt(task, grid.at(-1)!);
  if (onSlowRun && isSlowToProject(last)) onSlowRun();

  const paths = axes.map(({ path }) => path);
  const labels = last.specs.map(({ label }) => label);
  const traced: Cell[][][] = [];
  const result = await withEpisodeCosts(episodeCosts, paths, labels, (write) =>
    runSweep({ ...task, details: trace ? 'trace' : undefined }, grid, {
      threads,
      signal,
      onProgress,
      onEpisode: write && ((values, ...episode) => write(Object.values(values), ...episode)),
      onPoint: (index, values, comparison) => {
        if (!trace) return;
        traced[index] = traceRows(comparison).map((row) => [...Object.values(values), ...row]);
      },
    }),
  );
  const whole = { version: RESULT_VERSION, scenario: task.scenario, axes, ...result };
  files.write('trace', () => traceCsv(traced.flat(), paths));
  await writeSweep(files, whole, origin);
  return whole;
}

export function axesOf(vary: SweepOptions<SweepValue>['vary'] = {}): Axes {
  return Object.entries(vary).map(([path, values]) => {
    if (!Array.isArray(values)) {
      throw new InputError(`The values of "${path}" are not a list. Give one, such as [1, 2, 3].`);
    }
    // JSON has no Infinity, so results spell it as a scenario file does.
    const spelled = (value: SweepValue): SweepValue =>
      path === 'horizon' && value === Infinity ? 'infinite' : value;
    return { path, values: values.map(spelled) };
  });
}

/** Runs a comparison at every combination of the varied values. */
export function sweep(scenario: ScenarioSource, options: SweepOptions): Promise<Sweep>;
export function sweep(
  scenario: ScenarioSource,
  options: SweepOptions<SweepValue>,
): Promise<Sweep<SweepValue>>;
export async function sweep(
  scenario: ScenarioSource,
  options: SweepOptions<SweepValue>,
): Promise<Sweep<SweepValue>> {
  warnOfUnknownOptions('sweep', options, [...COMPARE_OPTIONS, 'vary', 'signal']);
  const origin = callOrigin('sweep', scenario, options);
  return sweepFor({ origin }, scenario, axesOf(options?.vary), options ?? {});
}
