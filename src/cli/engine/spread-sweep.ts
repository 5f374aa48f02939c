// A sweep in three steps, so that a client can run its points on other machines.
import { loadScenario, type ScenarioSource } from '../../files/scenario/load.js';
import { COMPARE_OPTIONS, taskOf } from '../../library/compare.js';
import { ComparisonFiles } from '../../library/comparison-files.js';
import { axesOf, writeSweep, type SweepOptions } from '../../library/sweep.js';
import { InputError } from '../../model/errors.js';
import { warnOfUnknownOptions } from '../../model/options.js';
import type { Scenario } from '../../model/scenario.js';
import { RESULT_VERSION, type Sweep, type SweepPoint, type SweepValue } from '../../sim/results.js';
import { gridOf, type Values } from '../../sim/sweeps/grid.js';
import { runSweep } from '../../sim/sweeps/sweep.js';
import { callOrigin } from '../../library/origin.js';

type Options = SweepOptions<SweepValue>;

/** Checks the whole sweep, and lists its points. */
export async function splitSweep(
  scenario: Scenario,
  options: Options,
): Promise<{ scenario: Scenario; grid: Values[] }> {
  warnOfUnknownOptions('sweep', options, [...COMPARE_OPTIONS, 'vary']);
  if (options.trace || options.episodeCosts) {
    throw new InputError(
      "A trace and the episodes' costs are written while the points run, so they cannot be had from an executor. Leave them out, or leave the executor out.",
    );
  }
  const task = await taskOf(scenario, options, axesOf(options.vary));
  // It refuses files that would overwrite an input.
  new ComparisonFiles(options, task);
  return { scenario, grid: gridOf(task, axesOf(options.vary)) };
}

/** The options are those of the whole sweep, on which the default agents depend. */
export async function runPoint(
  { scenario, values }: { scenario: ScenarioSource; values: Values },
  options: Options,
): Promise<SweepPoint<SweepValue>> {
  const task = await taskOf(scenario, options, axesOf(options.vary));
  const { points } = await runSweep(task, [values], { threads: options.threads ?? 1 });
  return points[0];
}

/** The sweep's document. It writes the files that were asked for. */
export async function joinSweep(
  input: { scenario: ScenarioSource; points: SweepPoint<SweepValue>[] },
  options: Options,
): Promise<Sweep<SweepValue>> {
  const scenario = loadScenario(input.scenario);
  const { points } = input;
  const whole = {
    version: RESULT_VERSION,
    scenario,
    axes: axesOf(options.vary),
    complete: true,
    points,
  };
  const files = new ComparisonFiles(options, { scenario, specs: [] });
  await writeSweep(files, whole, callOrigin('sweep', input.scenario, options));
  return whole;
}
