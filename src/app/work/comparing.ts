import type { AgentRequest } from '../../agents/requests/resolve.js';
import type { Scenario } from '../../model/scenario.js';
import { runComparison } from '../../sim/comparison/compare.js';
import { comparisonTask } from '../../sim/comparison/comparison-task.js';
import type { Comparison } from '../../sim/results.js';
import type { Report } from './protocol.js';

export interface Settings {
  /** Default: the scenario's own. */
  readonly agents?: readonly AgentRequest[];
  readonly episodes?: number;
  readonly seed?: number;
}

/** As `fractile compare --regret`, with what its report needs. */
export async function compared(
  scenario: Scenario,
  { agents, episodes, seed }: Settings,
  report: Report,
): Promise<Comparison> {
  const task = await comparisonTask(scenario, '.', { agents, episodes, seed, regret: true });
  return runComparison(
    { ...task, details: 'report', withoutOptimal: agents ? 'warn' : task.withoutOptimal },
    {
      onBounds: () => report({ label: 'Finding the optimum' }),
      onAgent: (label) => report({ label: `Preparing ${label}` }),
      onProgress: (done, total) => report({ label: 'Playing episodes', done, total }),
    },
  );
}
