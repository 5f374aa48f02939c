import { isBeliefAgent } from '../../agents/belief-agent.js';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import type {
  AgentClass,
  AgentOptions,
  Preparation,
  PreparationContext,
} from '../../agents/contract.js';
import { BAYES, forecasterOf } from '../../agents/forecasters.js';
import { checkOptions } from '../../agents/options.js';
import { BUILT_IN_AGENTS } from '../../agents/registry.js';
import { blindView, standIn, toldScenario } from '../../model/blind.js';
import { AgentError, DeclinedError, InputError } from '../../model/errors.js';
import { isSameOrder, type Order } from '../../model/orders.js';
import { episodeSeed, type Seed } from '../../model/random.js';
import { assumedScenario, demandModelOf, hasTrace, type Scenario } from '../../model/scenario.js';
import { tooLateToOrder, type Situation } from '../../model/situation.js';
import { heuristicCost } from '../../solve/rules/heuristics.js';
import { planCost } from '../../solve/plans.js';
import type { Plan, Solution } from '../../solve/solution.js';
import { solveWith } from '../../solve/solve.js';
import { agentError } from '../../agents/requests/blame.js';
import { loadCode, type AgentCode } from '../../agents/requests/load.js';
import type { AgentSpec } from '../../agents/requests/spec.js';
import { Episode, episodeOf } from '../episodes/episode.js';
import {
  believesModel,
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
const WITHOUT_PROJECTION = ['optimal', 'moving-average', 'learning', 'stochastic-gradient'];
const TOLD = 'It is told the model, which the scenario hides from blind agents.';
const IN_HINDSIGHT = 'It is tuned in hindsight, on what the scenario hides from blind agents.';
const ON_A_GUESS = 'The demand for that was guessed from the history or the hints.';

/** An agent with its options settled. It is plain data if its spec is. */
export interface ReadyAgent {
  readonly spec: AgentSpec;
  readonly options: AgentOptions;
  readonly prepared: unknown;
  readonly exactCost: number | null;
  readonly notes: readonly string[];
  /** It may project stock over the lead time, which can make each period slow. */
  readonly projects: boolean;
  /** Its belief is learned, which makes each period slower. */
  readonly learns: boolean;
  /** It orders by the belief in its situations, and not by its own reckoning. */
  readonly believes: boolean;
  /** It is told the model of a blind scenario. */
  readonly told: boolean;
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
  code: AgentCode,
): AgentSetup {
  return { ...code, options, prepared, configure: spec.configure };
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

/** Whether a built-in agent cannot do without the model of demand: to solve, to tune or to believe. */
function needsModel(
  { builtIn }: AgentSpec,
  agentClass: AgentClass,
  options: AgentOptions,
): boolean {
  if (!builtIn) return false;
  const forecaster = forecasterOf(agentClass, options);
  if (forecaster !== undefined) return forecaster === BAYES;
  const declared = Object.entries(agentClass.options ?? {});
  const isTuned = declared.some(([option, { tune }]) => tune && !(option in options));
  return isTuned || BUILT_IN_AGENTS.get(builtIn)!.needsScenario;
}

/** The scenario that an agent plays. A seed gives the same demand and supply in both. */
export function scenarioFor({ told }: Pick<ReadyAgent, 'told'>, scenario: Scenario): Scenario {
  return told ? toldScenario(scenario) : scenario;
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

function refuseToSolve(): Promise<Solution> {
  return Promise.reject(new InputError('A blind agent cannot be given the solution.'));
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
  const { spec, seed, place } = task;
  watch(place);
  try {
    const code = await loadCode(spec);
    const { agentClass } = code;
    const given = checkOptions(spec.name, agentClass, code.options, task.scenario.backorders);
    const told = !!task.scenario.blind && needsModel(spec, agentClass, given);
    const scenario = scenarioFor({ told }, task.scenario);
    const isBlind = !!scenario.blind && !told;
    const known = isBlind ? blindView(scenario) : assumedScenario(scenario);
    const { solve = (): Promise<Solution> => solveWith(known) } = task;
    const preparation = await prepareClass(agentClass, {
      scenario: known,
      options: given,
      solve: isBlind ? refuseToSolve : solve,
    });
    const { prepared, note } = preparation ?? {};
    const chosen = {
      spec,
      prepared,
      options: { ...given, ...preparation?.options, ...spec.options },
    };
    const setup = setupOf(chosen, code);
    const tuned = tune(setup, isBlind ? standIn(scenario) : known, task.tuningPeriods);
    const ready = { ...chosen, options: tuned.options };
    const learns = !believesModel(setup, scenario);
    const exact: ExactCost = learns
      ? { cost: null }
      : await exactCostOf(setupOf(ready, code), { ...task, scenario });
    const notes = [
      told ? (hasTrace(scenario) ? IN_HINDSIGHT : TOLD) : undefined,
      code.options === spec.options ? undefined : `The forecaster is ${code.options.forecaster}.`,
      note,
      tuned.note && isBlind ? `${tuned.note} ${ON_A_GUESS}` : tuned.note,
      exact.cost === null ? exact.reason : undefined,
    ];
    const projects = !agentClass.ignoresBelief && !WITHOUT_PROJECTION.includes(spec.builtIn ?? '');
    return {
      ...ready,
      exactCost: exact.cost,
      notes: notes.filter((text) => text !== undefined),
      projects,
      learns: learns && projects,
      believes:
        spec.builtIn === 'optimal' || !(agentClass.ignoresBelief || agentClass.forecaster === null),
      told,
    };
  } catch (error) {
    const explained = error instanceof InputError || error instanceof AgentError;
    throw explained ? error : agentError(spec, error, seed);
  } finally {
    watch(null);
  }
}
