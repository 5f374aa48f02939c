import { disk } from '../files/disk.js';
import { checkOutputs } from '../files/output.js';
import { filesOf, loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import { toldScenario } from '../model/blind.js';
import { InputError } from '../model/errors.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { hasTrace, type Scenario } from '../model/scenario.js';
import { nextTurn } from '../model/turn.js';
import { csvLines, type Cell } from '../report/csv.js';
import { threadCount } from '../sim/pool.js';
import { RESULT_VERSION, type Optimum } from '../sim/results.js';
import { solveOnThreads } from '../sim/threaded-solve.js';
import { policyRows } from '../solve/policy-rows.js';
import { policyTable } from '../solve/policy-table.js';
import type { Solution } from '../solve/solution.js';
import type { SolverOptions } from '../solve/solve.js';

const MOST_CELLS = 1e8;
const MILLISECONDS_BETWEEN_WRITES = 10;

export interface SolveOptions extends SolverOptions {
  /** A path at which to write the whole policy as CSV. If `signal` stops the writing, the old file stays. */
  readonly policy?: string;
  /** For large dynamic programs. The result is the same for any number. Default: all cores. */
  readonly threads?: number;
}

/** False if the signal stopped it. */
async function writePolicy(
  path: string,
  scenario: Scenario,
  { plan, rule, estimate }: Solution,
  signal?: AbortSignal,
): Promise<boolean> {
  if (rule && (estimate || scenario.supply || scenario.rush)) {
    throw new InputError(
      `Cannot write ${path}: the policy reaches too many states to list. It is ${rule}. Leave out --policy.`,
    );
  }
  const file = disk().create(path);
  const rows: Cell[][] = [];
  let [cells, paused] = [0, performance.now()];
  try {
    for (const row of policyRows(scenario, plan!)) {
      if ((cells += row.length) > MOST_CELLS) {
        throw new InputError(
          `Cannot write ${path}: the policy has over 100 million cells. Shorten the horizon, or make it infinite, so that one set of rows serves all periods.`,
        );
      }
      rows.push(row);
      if (performance.now() - paused < MILLISECONDS_BETWEEN_WRITES) continue;
      file.write(csvLines(rows.splice(0)));
      await nextTurn();
      if (signal?.aborted) return false;
      paused = performance.now();
    }
    if (rows.length > 0) file.write(csvLines(rows));
    await nextTurn();
    if (signal?.aborted) return false;
    file.finish();
    return true;
  } finally {
    file.discard();
  }
}

/** `solve`, and whether it wrote its file. If it `stopsWhole`, it writes none once the solver was stopped. */
export async function solveAndWrite(
  source: ScenarioSource,
  { gap, timeLimit, signal, onBounds, policy, threads }: SolveOptions,
  stopsWhole: boolean,
): Promise<{ optimum: Optimum; isWritten: boolean }> {
  const given = loadScenario(source);
  checkOutputs([policy], filesOf(given));
  if (hasTrace(given)) {
    throw new InputError(
      'A trace has no optimum, because it is one path and no model. Use "compare", which measures agents against the best fixed level in hindsight.',
    );
  }
  const scenario = toldScenario(given);
  const options = { gap, timeLimit, signal, onBounds };
  const solution = await solveOnThreads(scenario, options, threadCount(threads));
  const listened = signal?.aborted && !stopsWhole ? undefined : signal;
  const isWritten =
    !policy || (!listened?.aborted && (await writePolicy(policy, scenario, solution, listened)));
  const { plan, ...bounds } = solution;
  const optimum = { version: RESULT_VERSION, ...bounds, policy: policyTable(scenario, plan!) };
  return { optimum, isWritten };
}

/** The best policy that fits the time, and proven bounds on the least expected cost under the true demand. */
export async function solve(source: ScenarioSource, options: SolveOptions = {}): Promise<Optimum> {
  warnOfUnknownOptions('solve', options, [
    'gap',
    'timeLimit',
    'signal',
    'onBounds',
    'policy',
    'threads',
  ]);
  const { optimum, isWritten } = await solveAndWrite(source, options, false);
  if (!isWritten) options.signal!.throwIfAborted();
  return optimum;
}
