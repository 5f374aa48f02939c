import 'reflect-metadata';
import { Container, injectFromBase } from 'inversify';
import { NEVER, type Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import type { Belief } from '../model/belief.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { seededRandom, type Random, type Seed } from '../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../model/scenario.js';
import { BeliefTracker } from './belief-tracker.js';
import type { Agent, AgentClass, AgentOptions } from './contract.js';
import { TOKENS } from './tokens.js';

export interface AgentSetup {
  readonly agentClass: AgentClass;
  readonly scenario: Scenario;
  readonly options?: AgentOptions;
  readonly prepared?: unknown;
  /** The belief about period 1, if it is not the scenario's. */
  readonly belief?: Belief;
  /** Binds services of your own. */
  readonly configure?: (container: Container) => void;
}

const AGENT = Symbol('agent');
const inheriting = new WeakSet<object>();

/** Inversify leaves inherited dependencies undefined unless every subclass asks for them. */
function inheritInjections(agentClass: AgentClass): void {
  const base: AgentClass = Object.getPrototypeOf(agentClass);
  if (inheriting.has(agentClass) || base === Function.prototype) return;
  inheriting.add(agentClass);
  inheritInjections(base);
  injectFromBase({ extendConstructorArguments: true, extendProperties: true })(agentClass);
}

/**
 * Builds one class's agents. A container is too slow to make for each episode, so there is one,
 * and its bindings lead to the episode in hand.
 */
export class AgentFactory {
  private readonly container = new Container();
  private readonly initialBelief: Belief;
  private observations: Observable<Observation> = NEVER;
  private tracker: BeliefTracker;
  private seed: Seed = 0;
  private random: Random | undefined;
  private unbound: AgentClass | undefined;

  constructor({ agentClass, scenario, options, prepared, belief, configure }: AgentSetup) {
    const { container } = this;
    const assumed = assumedScenario(scenario);
    this.initialBelief = belief ?? MarkovBelief.initial(demandModelOf(assumed));
    this.tracker = new BeliefTracker(this.initialBelief, NEVER);
    container.bind(TOKENS.scenario).toConstantValue(assumed);
    container.bind(TOKENS.options).toConstantValue(Object.freeze({ ...options }));
    container.bind(TOKENS.prepared).toConstantValue(prepared);
    container.bind(TOKENS.observations).toDynamicValue(() => this.observations);
    container.bind(TOKENS.beliefTracker).toDynamicValue(() => this.tracker);
    container
      .bind(TOKENS.random)
      .toDynamicValue(() => (this.random ??= seededRandom(`${this.seed}/agent`)));
    configure?.(container);
    this.unbound = agentClass;
  }

  /** A new agent and the belief tracker of its episode. */
  create(
    observations: Observable<Observation> = NEVER,
    seed: Seed = 0,
  ): { agent: Agent; tracker: BeliefTracker } {
    // Bound at first use, so that a class which cannot be injected fails as any agent does.
    if (this.unbound) {
      inheritInjections(this.unbound);
      this.container.bind(AGENT).to(this.unbound);
      this.unbound = undefined;
    }
    this.observations = observations;
    this.seed = seed;
    this.random = undefined;
    // The tracker subscribes first, so that an agent's subscribers find it up to date.
    this.tracker = new BeliefTracker(this.initialBelief, observations);
    return { agent: this.container.get<Agent>(AGENT), tracker: this.tracker };
  }
}
