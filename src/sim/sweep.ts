import {
  defer,
  fromEvent,
  lastValueFrom,
  mergeMap,
  NEVER,
  range,
  takeUntil,
  tap,
  toArray,
} from 'rxjs';
import { isPortable } from '../host/agent-request.js';
import {
  comparisonTask,
  runComparison,
  type CompareOptions,
  type ComparisonTask,
} from './compare.js';
import { Pool, threadCount } from '../host/pool.js';
import { RESULT_VERSION, type Comparison, type Sweep, type SweepPoint } from './results.js';
import type { ScenarioSource } from '../files/scenario/load.js';
import { atPoint, gridOf, taskAt, type Axes, type Values } from './sweep-grid.js';
import type { SweepTasks } from './worker.js';

export interface SweepOptions extends CompareOptions {
  /** The values of each path, such as `costs.shortage` or `agents.percentile.threshold`. */
  readonly vary: Readonly<Record<string, readonly number[]>>;
  /** Ends the sweep, which then returns the points that are finished. */
  readonly signal?: AbortSignal;
}

export async function runSweep(
  task: ComparisonTask,
  axes: Axes,
  { threads: wanted, signal, onProgress }: Omit<SweepOptions, 'vary'>,
  onPoint?: (index: number, values: Values, comparison: Comparison) => void,
): Promise<Sweep> {
  const grid = gridOf(task, axes);
  const threads = threadCount(wanted);
  const { specs, seed } = task;
  // A point on this thread could not be interrupted, nor could a plug-in's endless loop.
  const remote =
    specs.every(isPortable) && (threads > 1 || signal || specs.some(({ plugIn }) => plugIn));
  const pool = remote ? new Pool<SweepTasks>('sim-worker', threads) : undefined;
  const runPoint = async (index: number): Promise<[number, SweepPoint]> => {
    const values = grid[index];
    const point = taskAt(task, values);
    try {
      const result = await (pool?.run('compare', point, { agents: specs, seed }) ??
        runComparison(point));
      onPoint?.(index, values, result);
      const { episodes, fullObservation, bounds, yardstick, baseline, agents } = result;
      return [
        index,
        { values, seed, episodes, fullObservation, bounds, yardstick, baseline, agents },
      ];
    } catch (error) {
      throw atPoint(values, error);
    }
  };
  let done = 0;
  try {
    const finished = await lastValueFrom(
      range(0, signal?.aborted ? 0 : grid.length).pipe(
        mergeMap((index) => defer(() => runPoint(index)), pool ? threads : 1),
        tap(() => onProgress?.(++done, grid.length)),
        takeUntil(signal ? fromEvent(signal, 'abort') : NEVER),
        toArray(),
      ),
    );
    const points = finished.sort(([first], [second]) => first - second).map(([, point]) => point);
    const complete = points.length === grid.length;
    return { version: RESULT_VERSION, scenario: task.scenario, axes, complete, points };
  } finally {
    await pool?.close();
  }
}

/** A comparison at every combination of the varied values. */
export async function sweep(scenario: ScenarioSource, options: SweepOptions): Promise<Sweep> {
  const axes = Object.entries(options.vary).map(([path, values]) => ({ path, values }));
  return runSweep(await comparisonTask(scenario, options), axes, options);
}
