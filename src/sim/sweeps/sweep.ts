import { defer, from, fromEvent, lastValueFrom, mergeMap, NEVER, takeUntil } from 'rxjs';
import { isPortable, runsFiles } from '../../agents/requests/spec.js';
import { hasThreads, Pool, threadCount } from '../pool.js';
import { withThreads } from '../comparison/compare.js';
import type { ComparisonTask } from '../comparison/comparison-task.js';
import type { AgentCost } from '../comparison/dispatch.js';
import type { Comparison, Sweep, SweepPoint, SweepValue } from '../results.js';
import { atPoint, scenarioKey, taskAt, type Values } from './grid.js';
import { pointRunner, type PointTask, type SweepTasks } from './point.js';
import { nextTurn } from '../../model/turn.js';

export interface SweepSettings {
  /** The comparison at a point. Default: the task with the point's values in its fields and options. */
  readonly taskAt?: typeof taskAt;
  readonly threads?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (points: number, total: number) => void;
  /** `index` is the point's place in the grid. Points finish in any order. */
  readonly onPoint?: (index: number, values: Values, comparison: Comparison) => void;
  readonly onEpisode?: (values: Values, episode: number, costs: readonly AgentCost[]) => void;
}

type RunPoint = (point: PointTask, values: Values) => Promise<Comparison>;
/** Plays the point at this place of the grid in the given way, and keeps its result. */
type Visit = (index: number, run: RunPoint) => Promise<void>;

/** The places of the grid, with those that share a scenario side by side. */
function playingOrder(grid: readonly Values[]): number[] {
  const groups = new Map<string, number[]>();
  grid.forEach((values, index) => {
    const key = scenarioKey(values);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(index);
  });
  return [...groups.values()].flat();
}

/** Each point runs whole on a thread, which is the fastest way, and can be stopped at once. */
async function pointsOnThreads(
  { specs, seed }: ComparisonTask,
  order: readonly number[],
  visit: Visit,
  { threads, signal }: SweepSettings,
): Promise<void> {
  const pool = new Pool<SweepTasks>('sim-worker', threadCount(threads));
  const run: RunPoint = (point) => pool.run('point', point, { agents: specs, seed });
  try {
    const visits = from(order).pipe(
      mergeMap((index) => defer(() => visit(index, run)), pool.threads),
      takeUntil(signal ? fromEvent(signal, 'abort') : NEVER),
    );
    await lastValueFrom(visits, { defaultValue: undefined });
  } finally {
    await pool.close();
  }
}

/** One point after another on this thread, which may still share its episodes among threads. */
function pointsInTurn(
  order: readonly number[],
  visit: Visit,
  { threads, signal, onEpisode }: SweepSettings,
): Promise<void> {
  const runPoint = pointRunner();
  return withThreads(threads, async (threading) => {
    const run: RunPoint = (point, values) =>
      runPoint(point, { ...threading, onEpisode: onEpisode?.bind(null, values) });
    for (const index of order) {
      // Lets a signal, such as Ctrl-C, be heard.
      await nextTurn();
      if (!signal?.aborted) await visit(index, run);
    }
  });
}

/** Runs a comparison at every point of the grid. */
export async function runSweep(
  task: ComparisonTask,
  grid: readonly Values[],
  settings: SweepSettings,
): Promise<Pick<Sweep<SweepValue>, 'complete' | 'points'>> {
  const { threads, signal, onProgress, onPoint, onEpisode } = settings;
  const { specs } = task;
  const finished: SweepPoint<SweepValue>[] = [];
  let done = 0;
  const visit: Visit = async (index, run) => {
    const values = grid[index];
    const point = {
      task: (settings.taskAt ?? taskAt)(task, values),
      scenarioKey: scenarioKey(values),
    };
    const comparison = await run(point, values).catch((error: unknown) => {
      throw atPoint(values, error);
    });
    onPoint?.(index, values, comparison);
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a point leaves these out
    const { version, scenario, details, ...results } = comparison;
    finished[index] = { values, ...results };
    done++;
    onProgress?.(done, grid.length);
  };

  const order = signal?.aborted ? [] : playingOrder(grid);
  // A point on this thread cannot be interrupted, nor can a plug-in's endless loop.
  const wantsThreads = threadCount(threads) > 1 || signal || specs.some(runsFiles);
  // A thread returns a point only when it is done, so it would have to hold every episode's cost.
  if (wantsThreads && hasThreads() && specs.every(isPortable) && !onEpisode) {
    await pointsOnThreads(task, order, visit, settings);
  } else {
    await pointsInTurn(order, visit, settings);
  }
  return { complete: done === grid.length, points: finished.filter(Boolean) };
}
