import type { AgentOptions } from '../../agents/contract.js';
import { BAYES } from '../../agents/forecasters.js';
import { isPortable, runsFiles, type AgentSpec } from '../../agents/requests/spec.js';
import type { Pool } from '../pool.js';
import { toldScenario } from '../../model/blind.js';
import { assumedScenario, hasTrace, type Scenario } from '../../model/scenario.js';
import type { Solution } from '../../solve/solution.js';
import type { SolverOptions } from '../../solve/solve.js';
import type { ComparisonTask } from './comparison-task.js';
import { prepareAgent, type ReadyAgent } from '../tuning/preparation.js';
import type { SimulationTasks } from '../tasks.js';
import { solveOnThreads } from '../threaded-solve.js';

/** Unless a gap or a time is asked for. Counted work gives the same result on every machine. */
export const SOLVER_WORK = 8e8;
const QUICKEST_BOUND = { workLimit: 0, boundOnly: true };
/** The agents that a simulated one may be paired with, in order of preference. */
const REFERENCES = ['optimal', 'myopic'];

/** The solutions and the built-in agents of one scenario, which the points of a sweep can share. */
export class Groundwork {
  readonly solutions = new Map<'true' | 'assumed', Promise<Solution>>();
  /** By name and options. */
  readonly agents = new Map<string, Promise<ReadyAgent>>();
}

export interface LineupSettings extends Pick<SolverOptions, 'onBounds'> {
  /** Plug-in files are prepared there. */
  readonly pool?: Pool<SimulationTasks>;
  readonly groundwork?: Groundwork;
  readonly onAgent?: (label: string) => void;
}

function isOptimal({ builtIn }: AgentSpec): boolean {
  return builtIn === 'optimal';
}

function remembered<Key, Value>(values: Map<Key, Value>, key: Key, find: () => Value): Value {
  if (!values.has(key)) values.set(key, find());
  return values.get(key)!;
}

/** Solves a comparison's scenario, and makes its agents ready to play. */
export class Lineup {
  readonly warnings: string[] = [];
  private readonly groundwork: Groundwork;

  constructor(
    private readonly task: ComparisonTask,
    private readonly settings: LineupSettings,
  ) {
    this.groundwork = settings.groundwork ?? new Groundwork();
  }

  /** The solution under the true demand, which gaps are measured from. */
  solution(): Promise<Solution> {
    return this.solve(toldScenario(this.task.scenario));
  }

  /** The agents that were asked for, in that order. */
  async listed(): Promise<ReadyAgent[]> {
    const { specs, withoutOptimal } = this.task;
    const ready: ReadyAgent[] = [];
    // Plug-ins go first, so that a fault in one shows before any long solve.
    const byUrgency = [...specs.entries()].sort(([, a], [, b]) => +runsFiles(b) - +runsFiles(a));
    for (const [place, spec] of byUrgency) {
      if (isOptimal(spec) && withoutOptimal !== 'refuse') {
        const { plan, obstacle } = await this.assumedSolution();
        if (!plan && withoutOptimal === 'warn') {
          this.warnings.push(`The agent "optimal" is left out, because ${obstacle}.`);
        }
        if (!plan) continue;
      }
      ready[place] = await this.prepare(spec, place);
    }
    return ready.filter(Boolean);
  }

  /** An agent with an exact cost to pair the others with. It need not be among those listed. */
  async reference(listed: readonly ReadyAgent[]): Promise<ReadyAgent | undefined> {
    const { scenario, optimum = true } = this.task;
    // Without the optimum, nobody should wait for an exact cost that was not asked for.
    if (!optimum) return listed.find(({ exactCost }) => exactCost !== null);
    for (const name of hasTrace(scenario) ? [] : REFERENCES) {
      if (name === 'optimal' && !(await this.assumedSolution()).plan) continue;
      const options: AgentOptions =
        name === 'myopic' && scenario.blind ? { forecaster: BAYES } : {};
      const agent =
        listed.find(({ spec, learns }) => spec.builtIn === name && !learns) ??
        (await this.prepare({ name, label: name, builtIn: name, options }, listed.length));
      if (agent.exactCost !== null) return agent;
    }
    return undefined;
  }

  /** A trace has no optimum, so agents are measured against the level that does best on it. */
  async bestFixedLevel(place: number): Promise<ReadyAgent> {
    const name = 'base-stock';
    return this.prepare({ name, label: 'best fixed level', builtIn: name, options: {} }, place);
  }

  /** The agent that regret is measured against, which need not be listed: `optimal` if it plays. */
  async regretBaseline(listed: readonly ReadyAgent[]): Promise<ReadyAgent> {
    const name = 'optimal';
    const playing = listed.find(({ spec }) => isOptimal(spec));
    if (playing) return playing;
    if ((await this.assumedSolution()).plan) {
      return this.prepare({ name, label: name, builtIn: name, options: {} }, listed.length);
    }
    const other = (await this.reference(listed)) ?? listed[0];
    this.warnings.push(`There is no optimal policy, so regret is against ${other.spec.label}.`);
    return other;
  }

  private async prepare(spec: AgentSpec, place: number): Promise<ReadyAgent> {
    const { scenario, seed, specs } = this.task;
    const { pool, onAgent } = this.settings;
    onAgent?.(spec.label);
    if (pool && runsFiles(spec) && isPortable(spec)) {
      return pool.run('prepare', { scenario, spec, seed, place }, { agents: specs, seed });
    }
    const prepareHere = (): Promise<ReadyAgent> =>
      prepareAgent({ scenario, spec, seed, place, solve: () => this.assumedSolution() });
    if (!spec.builtIn || !isPortable(spec)) return prepareHere();
    const key = JSON.stringify([spec.builtIn, spec.options, spec.defaultForecaster]);
    return { ...(await remembered(this.groundwork.agents, key, prepareHere)), spec };
  }

  /** The solution under the demand that agents assume, whose policy `optimal` plays. */
  private assumedSolution(): Promise<Solution> {
    return this.solve(assumedScenario(toldScenario(this.task.scenario)));
  }

  private solve(subject: Scenario): Promise<Solution> {
    const { scenario, gap, timeLimit, optimum = true } = this.task;
    const { onBounds, pool } = this.settings;
    const workLimit = gap === undefined && timeLimit === undefined ? SOLVER_WORK : Infinity;
    const options = optimum
      ? { gap, timeLimit, workLimit, onBounds, beside: true }
      : QUICKEST_BOUND;
    const which = subject === toldScenario(scenario) ? 'true' : 'assumed';
    return remembered(this.groundwork.solutions, which, () =>
      solveOnThreads(subject, options, pool?.threads ?? 1),
    );
  }
}
