import { isBeliefAgent } from '../../agents/belief-agent.js';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import type {
  AgentClass,
  AgentOptions,
  Preparation,
  PreparationContext,
} from '../../agents/contract.js';
import { checkOptions } from '../../agents/options.js';
import { AgentError, DeclinedError, InputError } from '../../model/errors.js';
import { isSameOrder, type Order } from '../../model/orders.js';
import { episodeSeed, type Seed } from '../../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import { tooLateToOrder, type Situation } from '../../model/situation.js';
import { heuristicCost } from '../../solve/heuristics.js';
import { planCost } from '../../solve/plans.js';
import type { Plan, Solution } from '../../solve/solution.js';
import { solveWith } from '../../solve/solve.js';
import { agentError } from '../../agents/requests/blame.js';
import { classOf, type AgentSpec } from '../../agents/requests/spec.js';
import { Episode, episodeOf } from '../episodes/episode.js';
import {
  costOrReason,
  ExactCosts,
  impurity,
  isBuiltIn,
  type ExactCost,
} from '../episodes/exact-cost.js';
import { beat, watch } from '../../agents/requests/heartbeat.js';
import { tune } from './tuning.js';

/** Periods in which a belief agent is watched for memory, before it gets an exact cost. */
const PROBED_PERIODS = 4000;
/** The same for an agent whose every call is slow, and the longest probed episode without an end. */
const FEW_PROBED_PERIODS = 200;
const WITHOUT_PROJECTION = ['optimal', 'moving-average', 'learning'];

/** An agent with its options settled. It is plain data if its spec is. */
export interface ReadyAgent {
  readonly spec: AgentSpec;
  readonly options: AgentOptions;
  readonly prepared: unknown;
  readonly exactCost: number | null;
  readonly notes: readonly string[];
  /** It may project stock over the lead time, which can make each period slow. */
  readonly projects: boolean;
}

export interface PreparationTask {
  readonly scenario: Scenario;
  readonly spec: AgentSpec;
  readonly seed: Seed;
  /** The agent's place among the suspects of the task. */
  readonly place: number;
  /** Of the scenario as agents know it. */
  readonly solve?: () => Promise<Solution>;
  readonly tuningPeriods?: number;
  readonly probedPeriods?: number;
}

export function setupOf(
  { spec, options, prepared }: Pick<ReadyAgent, 'spec' | 'options' | 'prepared'>,
  agentClass: AgentClass,
): AgentSetup {
  return { agentClass, options, prepared, configure: spec.configure };
}

/** Asks again with the first period's values in place of what the class promises to ignore. */
function brokenPromise(
  { stationary, ignoresBelief }: AgentClass,
  { period, periodsLeft, belief }: Situation,
  situation: Situation,
  order: Order,
  ask: (situation: Situation) => Order,
): string | undefined {
  const timely = stationary && !tooLateToOrder(situation) && !situation.terms?.orderPeriods;
  if (timely && !isSameOrder(ask({ ...situation, period, periodsLeft }), order)) {
    return 'No exact cost: its order depends on the period. Remove "stationary" from the class.';
  }
  if (ignoresBelief && !isSameOrder(ask({ ...situation, belief }), order)) {
    return 'No exact cost: its order depends on the belief. Remove "ignoresBelief" from the class.';
  }
  return undefined;
}

/** Plays the run's first episodes, and puts each situation to an agent that has seen nothing. */
function probe(setup: AgentSetup, task: PreparationTask): ExactCost | undefined {
  const usual = setup.agentClass.prototype.orderAll ? FEW_PROBED_PERIODS : PROBED_PERIODS;
  const { scenario, spec, seed, place, probedPeriods = usual } = task;
  const length =
    scenario.horizon < Infinity ? scenario.horizon : Math.min(probedPeriods, FEW_PROBED_PERIODS);
  const episodeSetup = episodeOf(scenario);
  const [factory, strangers] = [new AgentFactory(setup), new AgentFactory(setup)];
  let reason: string | undefined;
  let first: Situation | undefined;
  for (let episode = 1; (episode - 1) * length < probedPeriods && !reason; episode++) {
    watch(place, episode);
    try {
      new Episode(episodeSetup, factory, episodeSeed(seed, episode), {
        onLedger: () => undefined,
        onOrder: (situation, order) => {
          const ask = (asked: Situation): Order =>
            strangers.create(episodeSetup, episode).agent.order(asked);
          const again = ask(situation);
          if (!isSameOrder(again, order)) reason ??= impurity(situation, order, again);
          else
            reason ??= brokenPromise(
              setup.agentClass,
              (first ??= situation),
              situation,
              order,
              ask,
            );
        },
      }).play(length);
    } catch (error) {
      throw agentError(spec, error, seed, episode);
    }
  }
  watch(place);
  return reason === undefined ? undefined : { cost: null, reason };
}

async function exactCostOf(setup: AgentSetup, task: PreparationTask): Promise<ExactCost> {
  const { scenario, spec, seed, solve } = task;
  if (spec.builtIn === 'optimal') {
    if (!scenario.assumedDemand && solve) return { cost: (await solve()).upper };
    const [model, assumed] = [scenario, assumedScenario(scenario)].map(demandModelOf);
    return costOrReason(planCost(scenario, model, setup.prepared as Plan, { assumed }));
  }
  // The solver tries these three as plans, and they share its figures.
  if (spec.builtIn === 'myopic') return costOrReason(heuristicCost(scenario, null));
  if (spec.builtIn === 'percentile' || spec.builtIn === 'pt-opt') {
    return costOrReason(heuristicCost(scenario, setup.options!.threshold as number));
  }
  if (!isBeliefAgent(setup.agentClass)) return { cost: null };
  const impure = isBuiltIn(setup.agentClass) ? undefined : probe(setup, task);
  return impure ?? new ExactCosts(scenario, setup.agentClass).of(setup, seed);
}

async function prepareClass(
  agentClass: AgentClass,
  context: PreparationContext,
): Promise<Preparation | undefined> {
  beat(-1);
  try {
    return await agentClass.prepare?.(context);
  } catch (error) {
    throw error instanceof InputError ? new DeclinedError(error.message) : error;
  } finally {
    beat(0);
  }
}

/** Checks the options, runs the class's `prepare`, tunes what is left, and finds the exact cost. */
export async function prepareAgent(task: PreparationTask): Promise<ReadyAgent> {
  const { scenario, spec, seed, place } = task;
  const assumed = assumedScenario(scenario);
  const { solve = (): Promise<Solution> => solveWith(assumed) } = task;
  watch(place);
  try {
    const agentClass = await classOf(spec);
    const given = checkOptions(spec.name, agentClass, spec.options, scenario.backorders);
    const preparation = await prepareClass(agentClass, {
      scenario: assumed,
      options: given,
      solve,
    });
    const { prepared, note } = preparation ?? {};
    const chosen = {
      spec,
      prepared,
      options: { ...given, ...preparation?.options, ...spec.options },
    };
    const tuned = tune(setupOf(chosen, agentClass), assumed, task.tuningPeriods);
    const ready = { ...chosen, options: tuned.options };
    const exact = await exactCostOf(setupOf(ready, agentClass), task);
    const notes = [note, tuned.note, exact.cost === null ? exact.reason : undefined];
    const projects = !agentClass.ignoresBelief && !WITHOUT_PROJECTION.includes(spec.builtIn ?? '');
    return {
      ...ready,
      exactCost: exact.cost,
      notes: notes.filter((text) => text !== undefined),
      projects,
    };
  } catch (error) {
    const explained = error instanceof InputError || error instanceof AgentError;
    throw explained ? error : agentError(spec, error, seed);
  } finally {
    watch(null);
  }
}
