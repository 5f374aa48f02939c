import { disk } from '../files/disk.js';
import { checkOutputs } from '../files/output.js';
import { filesOf, loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import { InputError } from '../model/errors.js';
import { warnOfUnknownOptions } from '../model/options.js';
import type { Scenario } from '../model/scenario.js';
import { csvLines, type Cell } from '../report/csv.js';
import { RESULT_VERSION, type Optimum } from '../sim/results.js';
import { policyRows } from '../solve/policy-rows.js';
import { policyTable } from '../solve/policy-table.js';
import type { Solution } from '../solve/solution.js';
import { solveWith, type SolverOptions } from '../solve/solve.js';

const MOST_CELLS = 1e8;
const ROWS_IN_A_WRITE = 2000;

export interface SolveOptions extends SolverOptions {
  /** A path at which to write the whole policy as CSV. */
  readonly policy?: string;
}

function writePolicy(path: string, scenario: Scenario, { plan, obstacle }: Solution): void {
  if (!plan) throw new InputError(`Cannot write ${path}: there is no policy, because ${obstacle}.`);
  const file = disk().create(path);
  const rows: Cell[][] = [];
  let cells = 0;
  try {
    for (const row of policyRows(scenario, plan)) {
      if ((cells += row.length) > MOST_CELLS) {
        throw new InputError(
          `Cannot write ${path}: the policy has over 100 million cells. Shorten the horizon, or make it infinite, so that one set of rows serves all periods.`,
        );
      }
      if (rows.length === ROWS_IN_A_WRITE) file.write(csvLines(rows.splice(0)));
      rows.push(row);
    }
    file.write(csvLines(rows));
    file.finish();
  } finally {
    file.discard();
  }
}

/** Proven bounds on the least expected cost of any policy, under the true demand. */
export async function solve(source: ScenarioSource, options: SolveOptions = {}): Promise<Optimum> {
  warnOfUnknownOptions('solve', options, ['gap', 'timeLimit', 'signal', 'onBounds', 'policy']);
  const { gap, timeLimit, signal, onBounds, policy } = options;
  const scenario = loadScenario(source);
  checkOutputs([policy], filesOf(scenario));
  const solution = await solveWith(scenario, { gap, timeLimit, signal, onBounds });
  if (policy) writePolicy(policy, scenario, solution);
  const { plan, ...bounds } = solution;
  return { version: RESULT_VERSION, ...bounds, policy: plan && policyTable(scenario, plan) };
}
