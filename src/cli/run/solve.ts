import { solveAndWrite } from '../../library/solve.js';
import { optimumText } from '../../report/bounds.js';
import type { SolverFlags } from '../scenario-flags.js';
import { openScenario, showBounds } from '../scenario-input.js';
import { interruption, print, printJson, warn } from '../terminal.js';

const INTERRUPTED = 130;

export async function solve(
  source: string,
  { json, ...flags }: SolverFlags & { policy?: string; threads?: number },
): Promise<void> {
  const scenario = openScenario(source);
  const signal = interruption();
  const options = { ...flags, signal, onBounds: showBounds };
  const { optimum, isWritten } = await solveAndWrite(scenario, options, true);
  if (json) printJson(optimum);
  else print(optimumText(optimum, scenario));
  if (signal.aborted && !optimum.certified) {
    warn('The solver was interrupted. These are its bounds so far.');
  }
  if (isWritten) return;
  warn(`The run was interrupted, so ${flags.policy} was left as it was.`);
  process.exitCode = INTERRUPTED;
}
