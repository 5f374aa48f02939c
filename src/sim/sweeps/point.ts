import { runComparison, type RunSettings } from '../comparison/compare.js';
import type { ComparisonTask } from '../comparison/comparison-task.js';
import { Groundwork } from '../comparison/lineup.js';
import type { Comparison } from '../results.js';

export interface PointTask {
  readonly task: ComparisonTask;
  /** Equal for the points of a sweep that differ only in their agents' options. */
  readonly scenarioKey: string;
}

/** Runs the points of one sweep. A point with the same scenario as the last one reuses its solution. */
export function pointRunner(): (point: PointTask, settings?: RunSettings) => Promise<Comparison> {
  let last: { scenarioKey: string; groundwork: Groundwork } | undefined;
  return ({ task, scenarioKey }, settings) => {
    if (last?.scenarioKey !== scenarioKey) last = { scenarioKey, groundwork: new Groundwork() };
    return runComparison(task, { ...settings, groundwork: last.groundwork });
  };
}

/** What a sweep asks of a thread. */
export type SweepTasks = { point: ReturnType<typeof pointRunner> };
