import { projectionWork } from '../model/projection.js';
import { demandModelOf } from '../model/scenario.js';
import { gapText } from '../report/bounds.js';
import { comparisonTask, type ComparisonTask } from '../sim/compare.js';
import { filesOf } from '../files/scenario/load.js';
import type { Bounds } from '../solve/solution.js';
import { DEFAULT_GAP } from '../solve/solve.js';
import { checkOutputs } from '../files/output.js';
import type { CompareFlags } from './scenario-flags.js';
import { openScenario } from './scenario-input.js';
import { warn } from './terminal.js';

/** Multiplications in each period, which take some milliseconds. */
const SLOW_PROJECTION = 3e6;

/** Reads the scenario and the agents, and refuses outputs that would overwrite them. */
export async function openComparison(
  source: string,
  flags: CompareFlags & { csv?: string },
): Promise<ComparisonTask> {
  const task = await comparisonTask(openScenario(source), flags);
  const agentFiles = task.specs.flatMap(({ plugIn }) => plugIn?.inputs ?? []);
  checkOutputs([flags.report, flags.trace, flags.csv], [...filesOf(task.scenario), ...agentFiles]);
  if (projectionWork(demandModelOf(task.scenario), task.scenario) > SLOW_PROJECTION) {
    warn(
      'With demand this large and a lead time, myopic and the percentile policies are slow. Count demand in larger units, such as tens.',
    );
  }
  return task;
}

export function warnIfUncertified(results: readonly { readonly bounds: Bounds }[]): void {
  const widest = Math.max(...results.map(({ bounds }) => bounds.gap ?? 0));
  if (widest <= DEFAULT_GAP) return;
  warn(
    `The optimum is not certified to the default gap of ${DEFAULT_GAP}: the gap is ${gapText(widest)}. --gap and --time-limit set how far the solver goes.`,
  );
}
