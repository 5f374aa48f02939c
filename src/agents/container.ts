import 'reflect-metadata';
import { Container } from 'inversify';
import { defer, filter, NEVER, type Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import {
  ForecasterFailure,
  type Forecaster,
  type ForecasterClass,
} from '../forecast/forecasters/contract.js';
import type { Belief } from '../model/belief.js';
import { InputError } from '../model/errors.js';
import { seededRandom, type Random, type Seed } from '../model/random.js';
import { BeliefTracker } from './belief-tracker.js';
import type { Agent, AgentClass, AgentOptions } from './contract.js';
import { BUILT_IN_FORECASTERS, forecasterOf } from './forecasters.js';
import { firstArgument, inheritInjections, injectedOptions } from './injection.js';
import { firstBelief, type AgentKnowledge } from './knowledge.js';
import { FIRST_ARGUMENT, ITEM_CONTEXT, TOKENS } from './tokens.js';

/** What is the same for a class's agents in all their episodes. */
export interface AgentSetup {
  readonly agentClass: AgentClass;
  readonly options?: AgentOptions;
  readonly prepared?: unknown;
  /** A user's own. A built-in one is named by the option `forecaster`, or by the class. */
  readonly forecaster?: { readonly name: string; readonly forecasterClass?: ForecasterClass };
  /** Binds services of your own. */
  readonly configure?: (container: Container) => void;
}

export interface Player {
  readonly agent: Agent;
  readonly tracker: BeliefTracker;
}

interface Request {
  readonly knowledge: AgentKnowledge;
  readonly observations: Observable<Observation>;
  readonly tracker: BeliefTracker;
  readonly seed: Seed;
  random: Random | undefined;
}

const AGENT = Symbol('agent');
const FORECASTER = Symbol('forecaster');

/** Binds what both an agent and its forecaster may know of the latest episode. */
function bindKnowledge(container: Container, knowledge: () => AgentKnowledge): void {
  container
    .bind(TOKENS.scenario)
    .toDynamicValue(() => knowledge().scenario?.() ?? knowledge().shop);
  container.bind(TOKENS.hints).toDynamicValue(() => knowledge().hints);
  container.bind(TOKENS.history).toDynamicValue(() => defer(knowledge().history));
}

/** Builds a user's forecasters. They can ask for less than an agent, and for no belief. */
function forecasterMaker(
  name: string,
  forecasterClass: ForecasterClass,
): (knowledge: AgentKnowledge, random: Random) => Forecaster {
  const container = new Container();
  let latest: { knowledge: AgentKnowledge; random: Random };
  bindKnowledge(container, () => latest.knowledge);
  container.bind(TOKENS.random).toDynamicValue(() => latest.random);
  return (knowledge, random) => {
    latest = { knowledge, random };
    try {
      if (!container.isBound(FORECASTER)) container.bind(FORECASTER).to(forecasterClass);
      const forecaster = container.get<Forecaster>(FORECASTER);
      if (typeof forecaster.forecast !== 'function' || typeof forecaster.observe !== 'function') {
        throw new Error('It needs the methods observe(observation) and forecast(ahead). Add them.');
      }
      return forecaster;
    } catch (error) {
      throw new ForecasterFailure(name, 1, error);
    }
  };
}

/**
 * Builds one class's agents. A container is too slow to make for each episode, so there is one,
 * and its bindings lead to the latest episode.
 */
export class AgentFactory {
  readonly agentClass: AgentClass;
  private readonly container = new Container();
  private readonly forecaster: string | undefined;
  private readonly makeForecaster: ReturnType<typeof forecasterMaker> | undefined;
  private request!: Request;
  private shared: Agent | undefined;
  private unbound: AgentClass | undefined;

  constructor({ agentClass, options, prepared, configure, forecaster }: AgentSetup) {
    const { container } = this;
    const forEpisode = (token: symbol, value: (request: Request) => unknown): void =>
      void container.bind(token).toDynamicValue(() => value(this.request));
    const injected = injectedOptions(options);
    container.bind(TOKENS.options).toConstantValue(injected);
    container
      .bind(FIRST_ARGUMENT)
      .toDynamicValue(() => firstArgument(agentClass, injected))
      .inSingletonScope();
    container.bind(TOKENS.prepared).toConstantValue(prepared);
    bindKnowledge(container, () => this.request.knowledge);
    forEpisode(ITEM_CONTEXT, ({ knowledge }) => knowledge.item);
    forEpisode(TOKENS.beliefTracker, ({ tracker }) => tracker);
    forEpisode(TOKENS.random, (own) => (own.random ??= seededRandom(`${own.seed}/agent`)));
    // An agent would take the sales of a closed period for a demand of 0.
    forEpisode(TOKENS.observations, ({ observations }) =>
      observations.pipe(filter(({ closed }) => !closed)),
    );
    configure?.(container);
    this.agentClass = this.unbound = agentClass;
    this.forecaster = forecaster?.name ?? forecasterOf(agentClass, options);
    this.makeForecaster =
      forecaster?.forecasterClass && forecasterMaker(forecaster.name, forecaster.forecasterClass);
  }

  /** A new agent and the belief tracker of its episode. */
  create(
    knowledge: AgentKnowledge,
    seed: Seed = 0,
    observations: Observable<Observation> = NEVER,
  ): Player {
    // Bound at first use, so that a class which cannot be injected fails as any agent does.
    if (this.unbound) {
      inheritInjections(this.unbound);
      this.container.bind(AGENT).to(this.unbound);
      this.unbound = undefined;
    }
    // The tracker subscribes first, so that an agent's subscribers find it up to date.
    const tracker = new BeliefTracker(this.firstBelief(knowledge, seed), observations);
    this.request = { knowledge, observations, tracker, seed, random: undefined };
    const agent = this.shared ?? this.container.get<Agent>(AGENT);
    if (this.agentClass.isStateless) this.shared = agent;
    if (typeof agent.order !== 'function') {
      throw new Error('It has no method order(situation). Add one.');
    }
    return { agent, tracker };
  }

  /** The belief of this class's forecaster about period 1 of an episode. */
  firstBelief(knowledge: AgentKnowledge, seed: Seed): Belief {
    const { forecaster: name = knowledge.forecaster, makeForecaster } = this;
    if (name === knowledge.forecaster && !makeForecaster) return knowledge.belief;
    const builtIn = BUILT_IN_FORECASTERS.get(name)?.create;
    if (!makeForecaster && !builtIn) {
      throw new InputError(
        `The forecaster "${name}" needs a model of demand, and there is none to tell it here. Use the forecaster auto.`,
      );
    }
    return firstBelief(knowledge, name, () => {
      const random = seededRandom(`${seed}/forecaster`);
      return makeForecaster?.(knowledge, random) ?? builtIn!(knowledge.hints, random);
    });
  }
}
