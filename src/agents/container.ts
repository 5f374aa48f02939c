import 'reflect-metadata';
import { Container } from 'inversify';
import { filter, NEVER, type Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import type { Belief } from '../model/belief.js';
import { seededRandom, type Random, type Seed } from '../model/random.js';
import type { Shop } from '../model/shop.js';
import { BeliefTracker } from './belief-tracker.js';
import type { Agent, AgentClass, AgentOptions } from './contract.js';
import { firstArgument, inheritInjections, injectedOptions } from './injection.js';
import { FIRST_ARGUMENT, ITEM_CONTEXT, TOKENS } from './tokens.js';

/** What is the same for a class's agents in all their episodes. */
export interface AgentSetup {
  readonly agentClass: AgentClass;
  readonly options?: AgentOptions;
  readonly prepared?: unknown;
  /** Binds services of your own. */
  readonly configure?: (container: Container) => void;
}

/** What an agent knows at the start of an episode. */
export interface AgentKnowledge {
  /** What `TOKENS.scenario` gives, so it must not hold the true demand if agents assume another. */
  readonly shop: Shop;
  /** About period 1. */
  readonly belief: Belief;
  /** What `ITEM_CONTEXT` gives: an item's history, where the episode comes from a sales file. */
  readonly item?: unknown;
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

/**
 * Builds one class's agents. A container is too slow to make for each episode, so there is one,
 * and its bindings lead to the latest episode.
 */
export class AgentFactory {
  readonly agentClass: AgentClass;
  private readonly container = new Container();
  private request!: Request;
  private unbound: AgentClass | undefined;

  constructor({ agentClass, options, prepared, configure }: AgentSetup) {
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
    forEpisode(TOKENS.scenario, ({ knowledge }) => knowledge.shop);
    forEpisode(ITEM_CONTEXT, ({ knowledge }) => knowledge.item);
    forEpisode(TOKENS.beliefTracker, ({ tracker }) => tracker);
    forEpisode(TOKENS.random, (own) => (own.random ??= seededRandom(`${own.seed}/agent`)));
    // An agent would take the sales of a closed period for a demand of 0.
    forEpisode(TOKENS.observations, ({ observations }) =>
      observations.pipe(filter(({ closed }) => !closed)),
    );
    configure?.(container);
    this.agentClass = this.unbound = agentClass;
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
    const tracker = new BeliefTracker(knowledge.belief, observations);
    this.request = { knowledge, observations, tracker, seed, random: undefined };
    const agent = this.container.get<Agent>(AGENT);
    if (typeof agent.order !== 'function') {
      throw new Error('It has no method order(situation). Add one.');
    }
    return { agent, tracker };
  }
}
