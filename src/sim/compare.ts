import { checkCount } from '../model/limits.js';
import type { Seed } from '../model/random.js';
import { assumedScenario, type Scenario } from '../model/scenario.js';
import type { Solution } from '../solve/solution.js';
import { solveWith, type SolveOptions } from '../solve/solve.js';
import {
  isPortable,
  resolveAgents,
  type AgentRequest,
  type AgentSpec,
} from '../host/agent-request.js';
import { Dispatch, type Threading } from './dispatch.js';
import { affordablePeriods } from './effort.js';
import { Pool, threadCount } from '../host/pool.js';
import { prepareAgent, type ReadyAgent } from './preparation.js';
import { RESULT_VERSION, type Comparison } from './results.js';
import { folderOf, loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import type { Job } from './simulation.js';
import { standingsOf } from './standings.js';
import { thresholdCurve } from './threshold-curve.js';
import type { SimulationTasks } from './tasks.js';

const DEFAULT_AGENTS = ['optimal', 'pt-opt', 'percentile', 'myopic'];
const KEPT_COSTS = 10_000;
const TRACED_EPISODES = 5;
/** Multiplications spent on the bounds when nobody plays the optimal policy. */
const YARDSTICK_WORK = 2e9;

export interface CompareOptions extends Pick<SolveOptions, 'gap' | 'timeLimit'> {
  /** Default: the scenario's, or else optimal (where there is one), pt-opt, percentile and myopic. */
  readonly agents?: readonly AgentRequest[];
  /** Default 2,000, and fewer where they are long or slow. */
  readonly episodes?: number;
  /** Default 1. */
  readonly seed?: Seed;
  /** Default: all cores, if the run is long. Classes and `configure` play on the calling thread. */
  readonly threads?: number;
  /** Episodes, or a sweep's points, done so far. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** A comparison as plain data, so that a sweep can send it to a thread. */
export interface ComparisonTask extends Pick<CompareOptions, 'gap' | 'timeLimit' | 'episodes'> {
  readonly scenario: Scenario;
  readonly specs: readonly AgentSpec[];
  /** Nobody asked for these agents, so `optimal` is left out where there is none. */
  readonly byDefault: boolean;
  readonly seed: Seed;
  readonly details?: 'trace' | 'report';
}

export interface Observers
  extends Pick<CompareOptions, 'onProgress'>, Pick<SolveOptions, 'onBounds'> {
  readonly onAgent?: (label: string) => void;
}

export async function comparisonTask(
  source: ScenarioSource,
  { agents, episodes, seed = 1, gap, timeLimit }: CompareOptions,
): Promise<ComparisonTask> {
  const scenario = loadScenario(source);
  checkCount('episodes', episodes ?? 1);
  const specs = agents
    ? await resolveAgents(agents)
    : await resolveAgents(scenario.agents ?? DEFAULT_AGENTS, folderOf(scenario));
  return {
    scenario,
    specs,
    byDefault: !agents && !scenario.agents,
    episodes,
    seed,
    gap,
    timeLimit,
  };
}

export async function runComparison(
  task: ComparisonTask,
  threading: Threading = {},
  { onProgress, onBounds, onAgent }: Observers = {},
): Promise<Comparison> {
  const { scenario, seed, gap, timeLimit, details, byDefault } = task;
  const assumed = assumedScenario(scenario);
  const affordable = Math.ceil(affordablePeriods(assumed, 500_000) / scenario.horizon);
  const episodes = task.episodes ?? Math.max(10, Math.min(2000, affordable));
  const isOptimal = ({ builtIn }: AgentSpec): boolean => builtIn === 'optimal';
  const solutions = new Map<Scenario, Promise<Solution>>();
  const solved = (subject: Scenario): Promise<Solution> => {
    const played = subject === assumed && task.specs.some(isOptimal);
    const asked = played || gap !== undefined || timeLimit !== undefined;
    const limits = { lenient: !played || byDefault, workLimit: asked ? Infinity : YARDSTICK_WORK };
    if (!solutions.has(subject)) {
      solutions.set(subject, solveWith(subject, { gap, timeLimit, onBounds, ...limits }));
    }
    return solutions.get(subject)!;
  };
  const solve = (): Promise<Solution> => solved(assumed);

  // Plug-ins go first, so that a fault in one shows before any long solve.
  const ready: ReadyAgent[] = [];
  const byUrgency = [...task.specs.entries()].sort(([, a], [, b]) => +!a.plugIn - +!b.plugIn);
  for (const [place, spec] of byUrgency) {
    onAgent?.(spec.label);
    if (byDefault && isOptimal(spec) && !(await solve()).plan) continue;
    const { pool } = threading;
    ready[place] =
      pool && spec.plugIn && isPortable(spec)
        ? await pool.run('prepare', { scenario, spec, seed, place }, { agents: task.specs, seed })
        : await prepareAgent({ scenario, spec, seed, place, solve });
  }
  const solution = await solved(scenario);

  const agents = ready.filter(Boolean);
  const job: Job = { scenario, agents, seed, episodes, keptCosts: details ? KEPT_COSTS : 0 };
  const dispatch = new Dispatch(job, threading);
  const tallies = await dispatch.play(onProgress);
  const standings = standingsOf(job, tallies, solution);
  const comparison = { version: RESULT_VERSION, scenario, seed, episodes, ...standings };
  if (!details) return comparison;
  const best = agents.find(({ spec }) => spec.builtIn === 'pt-opt')?.options.threshold as number;
  const traced = Math.min(episodes, TRACED_EPISODES, Math.ceil(1e5 / scenario.horizon));
  return {
    ...comparison,
    details: {
      episodeCosts: tallies.map(({ firstCosts }) => firstCosts),
      trajectories: await dispatch.trace(traced),
      thresholdCurve: details === 'report' ? thresholdCurve(scenario, best) : null,
    },
  };
}

/** Runs a comparison with a pool of its own. */
export async function compareOnThreads(
  task: ComparisonTask,
  threads: number | undefined,
  observers: Observers,
): Promise<Comparison> {
  const pool = new Pool<SimulationTasks>('sim-worker', threadCount(threads));
  try {
    return await runComparison(task, { pool, insist: threads !== undefined }, observers);
  } finally {
    await pool.close();
  }
}

/** Plays agents on the same sampled demand, and measures them against the optimum. */
export async function compare(
  scenario: ScenarioSource,
  options: CompareOptions = {},
): Promise<Comparison> {
  return compareOnThreads(await comparisonTask(scenario, options), options.threads, options);
}
