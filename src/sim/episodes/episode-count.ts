import { isDeterministic } from '../../model/blind.js';
import { projectionWork } from '../../model/projection.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import type { ComparisonTask } from '../comparison/comparison-task.js';
import { affordablePeriods } from '../comparison/effort.js';
import type { ReadyAgent } from '../tuning/preparation.js';
import { lengthOf, spanOf, type Span } from './span.js';

const FEWEST_EPISODES = 10;
const MOST_EPISODES = 2000;
/** The periods that each agent plays by default. */
const USUAL_PERIODS = 500_000;
const LEARNING_PERIODS = 40_000;
/** Multiplications that take about half a minute. */
const SLOW_WORK = 2e10;
const PROJECTING_AGENTS = ['pt-opt', 'percentile', 'myopic'];

/** The default number of episodes. It follows counted work, so it is the same on every machine. */
export function usualEpisodes(
  scenario: Scenario,
  span: Span,
  agents: readonly ReadyAgent[],
): number {
  if (isDeterministic(scenario)) return 1;
  // Projecting stock over a lead time is what makes a period slow. Agents that never do so play more.
  const projecting = agents.some(({ projects, learns }) => projects && !learns)
    ? affordablePeriods(assumedScenario(scenario), USUAL_PERIODS)
    : 2 * USUAL_PERIODS;
  const periods = Math.min(
    projecting,
    agents.some(({ learns }) => learns) ? LEARNING_PERIODS : Infinity,
  );
  return Math.max(FEWEST_EPISODES, Math.min(MOST_EPISODES, Math.ceil(periods / lengthOf(span))));
}

/** Whether projecting stock would keep the user waiting, even with the fewest episodes. */
export function isSlowToProject(task: ComparisonTask): boolean {
  const { scenario, specs, episodes = FEWEST_EPISODES } = task;
  const agents = specs.filter(({ builtIn = '' }) => PROJECTING_AGENTS.includes(builtIn));
  const periods = agents.length * episodes * lengthOf(spanOf(scenario, task));
  const assumed = assumedScenario(scenario);
  return periods * projectionWork(demandModelOf(assumed), assumed) > SLOW_WORK;
}
