import { config } from 'rxjs';
import type { AgentFactory, AgentKnowledge, Player } from '../agents/container.js';
import { AgentFailure } from '../agents/failure.js';
import { sampledDemand, type DemandSource } from '../env/demand-source.js';
import { Environment } from '../env/environment.js';
import type { LedgerEntry, TimeStep } from '../env/records.js';
import { beat } from '../host/heartbeat.js';
import { MarkovBelief } from '../model/markov-belief.js';
import type { Seed } from '../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../model/scenario.js';
import { situationsOf, type Situation } from '../model/situation.js';

/** A shop, a starting belief and a source of demand. Agents are told the first two. */
export interface EpisodeSetup extends AgentKnowledge {
  readonly demand: DemandSource;
  /** Stands in for the environment. The tests of `verify` give broken ones. */
  readonly environment?: typeof Environment;
}

export interface EpisodeListener {
  readonly onLedger: (entry: LedgerEntry) => void;
  readonly onOrder?: (situation: Situation, order: number) => void;
}

/** Demand is sampled from the true model. The shop and the belief are as agents assume them. */
export function episodeOf(scenario: Scenario): EpisodeSetup {
  const shop = assumedScenario(scenario);
  const belief = MarkovBelief.initial(demandModelOf(shop));
  return { shop, belief, demand: sampledDemand(demandModelOf(scenario)) };
}

/** The one episode loop: a new agent plays a new environment, at once or a period at a time. */
export class Episode {
  private readonly environment: Environment;
  private step: TimeStep;
  private entry!: LedgerEntry;
  private player: Player | undefined;

  constructor(
    private readonly setup: EpisodeSetup,
    private readonly agents: AgentFactory,
    private readonly seed: Seed,
    private readonly listener: EpisodeListener,
  ) {
    this.environment = new (setup.environment ?? Environment)(setup.shop, setup.demand);
    this.step = this.environment.reset(seed);
    this.environment.ledger.subscribe((entry) => (this.entry = entry));
  }

  /** Plays on up to this period, or to the end. */
  play(lastPeriod = Infinity): void {
    const { environment, listener, setup } = this;
    const situationOf = situationsOf(setup.shop);
    let { step } = this;
    let period = 0;
    // RxJS reports an error in an agent's subscriber later and without its period, unless this is
    // set. It has no other way to ask. Playing is synchronous, so no other code sees the setting.
    const setting = config.useDeprecatedSynchronousErrorHandling;
    config.useDeprecatedSynchronousErrorHandling = true;
    try {
      this.player ??= this.agents.create(setup, this.seed, environment.observations);
      const { agent, tracker } = this.player;
      while (!step.done && step.state.period <= lastPeriod) {
        beat((period = step.state.period));
        const situation = situationOf(step.state, tracker.belief);
        const order = agent.order(situation);
        listener.onOrder?.(situation, order);
        step = environment.step(order);
        listener.onLedger(this.entry);
      }
      this.step = step;
    } catch (error) {
      throw new AgentFailure(error, period);
    } finally {
      config.useDeprecatedSynchronousErrorHandling = setting;
    }
  }
}

export function playEpisode(...setup: ConstructorParameters<typeof Episode>): void {
  new Episode(...setup).play();
}
