import type { Scenario } from '../../src/model/scenario.js';
import { mostHidden, trajectoryChart } from '../../src/report/html/trajectory-chart.js';
import { runComparison } from '../../src/sim/comparison/compare.js';
import { taskOf } from '../../src/library/compare.js';
import { STYLES, type Drawing } from './drawing.js';

/** Myopic on the paper's case, in the traced episode where sell-outs hide the most. */
export async function trajectory(paper: Scenario): Promise<Drawing[]> {
  const task = await taskOf(paper, { agents: ['myopic'], episodes: 5 });
  const { details } = await runComparison({ ...task, details: 'trace' });
  const [episodes] = details!.trajectories;
  const title = 'Belief, stock and demand over one episode, with the sell-outs marked';
  const chart = trajectoryChart(title, episodes[mostHidden(episodes)], STYLES.Myopic.colour);
  return [{ name: 'trajectory', chart }];
}
