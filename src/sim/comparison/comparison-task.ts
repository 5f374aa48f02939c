import {
  resolveAgents,
  withDefaultForecaster,
  withForecasters,
  type AgentRequest,
  type ForecasterRequest,
} from '../../agents/requests/resolve.js';
import type { AgentSpec } from '../../agents/requests/spec.js';
import { InputError } from '../../model/errors.js';
import { checkCount } from '../../model/limits.js';
import type { Seed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import type { SolverOptions } from '../../solve/solve.js';
import type { Axis, SweepValue } from '../results.js';
import { spanOf, type SpanOptions } from '../episodes/span.js';

const DEFAULT_AGENTS = ['optimal', 'pt-opt', 'percentile', 'myopic'];
const BLIND_AGENTS = ['optimal', 'auto', 'kaplan-meier', 'thompson', 'stochastic-gradient'];

export interface ComparisonOptions extends Pick<SolverOptions, 'gap' | 'timeLimit'>, SpanOptions {
  /**
   * Default: the scenario's own list. Without one, `optimal` where there is one, `pt-opt`,
   * `percentile` and `myopic`, and `s-S` too if there is a fixed cost.
   */
  readonly agents?: readonly AgentRequest[];
  /** For every agent that reads a belief and is not given another. */
  readonly forecaster?: ForecasterRequest;
  /** Default: 2,000, or fewer if the episodes are long or the agents are slow. */
  readonly episodes?: number;
  /** Default: 1. */
  readonly seed?: Seed;
  /** Adds each agent's cost so far above that of `optimal`, period by period. */
  readonly regret?: boolean;
  /** With false, nothing is solved: `optimal` does not play, and gaps are to a quick lower bound. */
  readonly optimum?: boolean;
}

/** A checked comparison as plain data, so that a sweep can send it to a thread. */
export interface ComparisonTask extends Omit<ComparisonOptions, 'agents' | 'forecaster'> {
  readonly scenario: Scenario;
  readonly specs: readonly AgentSpec[];
  readonly seed: Seed;
  /** What to do with the agent `optimal` where there is none: with a trace, or without the solver. */
  readonly withoutOptimal: 'refuse' | 'warn' | 'skip';
  /** What to gather beyond the table of results. */
  readonly details?: 'trace' | 'report';
}

/**
 * Checks the options and loads the agents. The files that the scenario names are in `folder`. A sweep
 * gives its `axes`, which affect the defaults.
 */
export async function comparisonTask(
  scenario: Scenario,
  folder: string,
  {
    agents,
    forecaster,
    episodes,
    seed = 1,
    gap,
    timeLimit,
    periods,
    warmUp,
    regret,
    optimum,
  }: ComparisonOptions,
  axes: readonly Axis<SweepValue>[] = [],
): Promise<ComparisonTask> {
  const valuesOf = (path: string, own: SweepValue): readonly SweepValue[] =>
    axes.find((axis) => axis.path === path)?.values ?? [own];
  checkCount('episodes', episodes ?? 1);
  const endless = valuesOf('horizon', scenario.horizon).some((value) => !Number.isFinite(value));
  if (!endless && (periods ?? warmUp) !== undefined) {
    throw new InputError(
      '--periods and --warm-up are for an infinite horizon, and this horizon is finite. Leave them out, or write "horizon: infinite" in the scenario.',
    );
  }
  spanOf(scenario, { periods, warmUp });

  // The paper's heuristics order in nearly every period, which a fixed cost punishes.
  const hasFixedCost = valuesOf('costs.fixed', scenario.costs.fixed).some((cost) => cost !== 0);
  const told = hasFixedCost ? [...DEFAULT_AGENTS, 's-S'] : DEFAULT_AGENTS;
  const defaults = scenario.blind ? BLIND_AGENTS : told;
  const resolved = agents
    ? await resolveAgents(agents)
    : await resolveAgents(scenario.agents ?? defaults, folder);
  const varied = axes.flatMap(({ path, values }) => (path.endsWith('.forecaster') ? values : []));
  const specs = await Promise.all(
    (await withDefaultForecaster(resolved, forecaster)).map((spec) =>
      withForecasters(spec, varied),
    ),
  );
  const named = agents ?? scenario.agents;
  const isOptimal = ({ builtIn }: AgentSpec): boolean => builtIn === 'optimal';
  if (optimum === false && (agents ? specs.some(isOptimal) : specs.every(isOptimal))) {
    throw new InputError(
      'The agent "optimal" needs the solver, which --no-optimum skips. Leave out one of the two.',
    );
  }
  const withoutOptimal = !named || optimum === false ? 'skip' : axes.length > 0 ? 'warn' : 'refuse';
  return {
    scenario,
    specs,
    withoutOptimal,
    episodes,
    seed,
    gap,
    timeLimit,
    periods,
    warmUp,
    regret,
    optimum,
  };
}
