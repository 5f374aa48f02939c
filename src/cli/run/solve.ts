import { solve as solveScenario } from '../../library/solve.js';
import { optimumText } from '../../report/bounds.js';
import type { SolverFlags } from '../scenario-flags.js';
import { openScenario, showBounds } from '../scenario-input.js';
import { interruption, print, printJson, warn } from '../terminal.js';

export async function solve(
  source: string,
  { gap, timeLimit, policy, json }: SolverFlags & { policy?: string },
): Promise<void> {
  const scenario = openScenario(source);
  const signal = interruption();
  const optimum = await solveScenario(scenario, {
    gap,
    timeLimit,
    policy,
    signal,
    onBounds: showBounds,
  });
  if (json) printJson(optimum);
  else print(optimumText(optimum, scenario));
  if (signal.aborted) warn('The solver was interrupted. These are its bounds so far.');
}
