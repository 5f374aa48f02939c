import { hasTrace } from '../../model/scenario.js';
import { hasThreads, Pool, threadCount } from '../pool.js';
import type { ComparisonTask } from './comparison-task.js';
import { Dispatch, type PlayListener, type Threading } from './dispatch.js';
import { usualEpisodes } from '../episodes/episode-count.js';
import { Lineup, type LineupSettings } from './lineup.js';
import type { ReadyAgent } from '../tuning/preparation.js';
import { RESULT_VERSION, type Comparison, type Details } from '../results.js';
import type { Job } from '../episodes/simulation.js';
import { lengthOf, measuresFromStart, spanOf, truncationWarning } from '../episodes/span.js';
import { standingsOf } from './standings.js';
import type { SimulationTasks } from '../tasks.js';
import { thresholdCurve } from '../tuning/threshold-curve.js';

/** A report draws the costs of so many episodes. */
const DRAWN_EPISODES = 10_000;
const TRACED_EPISODES = 5;
const TRACED_PERIODS = 100_000;

export interface RunSettings extends Threading, LineupSettings, PlayListener {}

async function detailsOf(
  { scenario, details }: ComparisonTask,
  { span, episodes, agents }: Job,
  dispatch: Dispatch,
): Promise<Omit<Details, 'episodeCosts'>> {
  const traced = Math.min(episodes, TRACED_EPISODES, Math.ceil(TRACED_PERIODS / lengthOf(span)));
  const best = agents.find(({ spec }) => spec.builtIn === 'pt-opt')?.options.threshold as number;
  return {
    trajectories: await dispatch.trace(traced, Math.min(TRACED_PERIODS, lengthOf(span))),
    thresholdCurve: details === 'report' && !scenario.blind ? thresholdCurve(scenario, best) : null,
  };
}

/** Plays agents on the same sampled demand, and measures them against the optimum. */
export async function runComparison(
  task: ComparisonTask,
  settings: RunSettings = {},
): Promise<Comparison> {
  const { scenario, seed, details } = task;
  const span = spanOf(scenario, task);
  const lineup = new Lineup(task, settings);
  const listed = await lineup.listed();
  const solution = await lineup.solution();
  const isSimulated = ({ exactCost }: ReadyAgent): boolean => exactCost === null;
  const paired = listed.some(isSimulated) && measuresFromStart(scenario, span);
  const reference = paired ? await lineup.reference(listed) : undefined;

  const agents = reference && !listed.includes(reference) ? [...listed, reference] : [...listed];
  const episodes = task.episodes ?? usualEpisodes(scenario, span, agents);
  const hindsight = hasTrace(scenario) ? await lineup.bestFixedLevel(agents.length) : undefined;
  if (hindsight) agents.push(hindsight);
  const baseline = task.regret ? (hindsight ?? (await lineup.regretBaseline(agents))) : undefined;
  if (baseline && !agents.includes(baseline)) agents.push(baseline);
  const regretAgainst = baseline && agents.indexOf(baseline);
  const drawn = details === 'report' ? DRAWN_EPISODES : 0;
  const keptCosts = settings.onEpisode ? episodes : drawn;
  const job: Job = {
    scenario,
    span,
    agents,
    listed: listed.length,
    seed,
    episodes,
    keptCosts,
    regretAgainst,
  };
  const dispatch = new Dispatch(job, settings);
  const episodeCosts = listed.map((): number[] => []);
  const tallies = await dispatch.play({
    onProgress: settings.onProgress,
    onEpisode: (episode, costs) => {
      if (episode <= drawn) episodeCosts.forEach((own, place) => own.push(costs[place].cost));
      settings.onEpisode?.(episode, costs);
    },
  });

  const comparison = {
    version: RESULT_VERSION,
    scenario,
    seed,
    episodes,
    ...span,
    ...standingsOf(job, tallies, solution, { reference, hindsight }),
    warnings: [...lineup.warnings, truncationWarning(scenario, span) ?? []].flat(),
  };
  if (!details) return comparison;
  return { ...comparison, details: { episodeCosts, ...(await detailsOf(task, job, dispatch)) } };
}

/** Lends `work` a pool of threads for its episodes. They start only if they are needed. */
export async function withThreads<Result>(
  threads: number | undefined,
  work: (threading: Threading) => Promise<Result>,
): Promise<Result> {
  const pool = new Pool<SimulationTasks>('sim-worker', threadCount(threads));
  try {
    return await work(hasThreads() ? { pool, insist: threads !== undefined } : {});
  } finally {
    await pool.close();
  }
}
