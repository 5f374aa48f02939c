import { config } from 'rxjs';
import type { AgentFactory, Player } from '../../agents/container.js';
import { AgentFailure } from '../../agents/failure.js';
import { knowledgeOf, type AgentKnowledge } from '../../agents/knowledge.js';
import { demandOf, type DemandSource } from '../../env/demand-source.js';
import { Environment } from '../../env/environment.js';
import type { LedgerEntry } from '../../env/records.js';
import { beat } from '../../agents/requests/heartbeat.js';
import type { Belief } from '../../model/belief.js';
import { checkOrders, type Order } from '../../model/orders.js';
import type { Seed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import { situationsOf, type Situation, type SituationMaker } from '../../model/situation.js';
import { SupplyEstimate } from '../../model/supply/estimate.js';

/** A shop, a starting belief and a source of demand. Agents are told the first two. */
export interface EpisodeSetup extends AgentKnowledge {
  readonly demand: DemandSource;
  /** Stands in for the environment. The tests of `verify` give broken ones. */
  readonly environment?: typeof Environment;
}

export interface EpisodeListener {
  readonly onLedger?: (entry: LedgerEntry) => void;
  /** Much faster, for a listener that only adds up: the next period overwrites this entry. */
  readonly onPeriod?: (entry: LedgerEntry) => void;
  readonly onOrder?: (situation: Situation, order: Order) => void;
}

/** Demand is the true one. The shop and the belief are as agents know them. */
export function episodeOf(scenario: Scenario): EpisodeSetup {
  return { ...knowledgeOf(scenario), demand: demandOf(scenario) };
}

/**
 * A new agent in a new environment. `play` runs the whole episode. A caller that has to look at
 * each order before it is placed takes turns with `ask` and `place`.
 */
export class Episode {
  private readonly environment: Environment;
  private readonly situationOf: SituationMaker;
  private readonly readsLastSales: boolean;
  private readonly supply: SupplyEstimate | undefined;
  private entry: LedgerEntry | undefined;
  private player: Player | undefined;

  constructor(
    private readonly setup: EpisodeSetup,
    private readonly agents: AgentFactory,
    private readonly seed: Seed,
    private readonly listener?: EpisodeListener,
  ) {
    this.environment = new (setup.environment ?? Environment)(setup.shop, setup.demand);
    this.situationOf = situationsOf(setup.shop);
    this.readsLastSales = !!agents.agentClass.readsLastSales;
    const learns = setup.shop.blind && agents.agentClass.learnsSupply;
    this.supply = learns ? new SupplyEstimate() : undefined;
    this.environment.reset(seed);
    if (!listener || listener.onLedger)
      this.environment.ledger.subscribe((entry) => (this.entry = entry));
  }

  /** Plays on up to this period, or to the end. */
  play(lastPeriod = Infinity): void {
    const { listener, environment } = this;
    this.withAgent(({ agent, tracker }) => {
      while (!environment.isDone && environment.period <= lastPeriod) {
        const situation = this.situation(tracker.belief);
        const order = agent.order(situation);
        listener?.onOrder?.(situation, order);
        const record = environment.play(order);
        listener?.onPeriod?.(record);
        listener?.onLedger?.(this.entry!);
      }
    });
  }

  /** The agent's order for the coming period, which is not placed yet. `view` changes what it is told. */
  ask(view?: (situation: Situation) => Situation): { situation: Situation; order: Order } {
    return this.withAgent(({ agent, tracker }) => {
      const plain = this.situation(tracker.belief);
      const situation = view?.(plain) ?? plain;
      return { situation, order: checkOrders(agent.order(situation), this.setup.shop) };
    });
  }

  adjust(change: Parameters<Environment['adjust']>[0]): void {
    this.environment.adjust(change);
  }

  /** Plays the coming period with this order. */
  place(order: Order): LedgerEntry {
    return this.withAgent(() => {
      beat(this.environment.period);
      this.environment.play(order);
      return this.entry!;
    });
  }

  private situation(belief: Belief): Situation {
    const { environment } = this;
    beat(environment.period);
    const situation = this.situationOf(environment.look(), belief);
    if (this.supply) return this.supply.informed(situation, environment.observation);
    return this.readsLastSales ? { ...situation, lastSales: environment.observation } : situation;
  }

  /** Whatever the agent's code throws during the work becomes an `AgentFailure`. */
  private withAgent<Result>(work: (player: Player) => Result): Result {
    // RxJS reports an error in an agent's subscriber later and without its period, unless this is
    // set. It has no other way to ask. Playing is synchronous, so no other code sees the setting.
    const setting = config.useDeprecatedSynchronousErrorHandling;
    config.useDeprecatedSynchronousErrorHandling = true;
    try {
      this.player ??= this.agents.create(this.setup, this.seed, this.environment.observations);
      return work(this.player);
    } catch (error) {
      throw new AgentFailure(error, this.player ? this.environment.period : 0);
    } finally {
      config.useDeprecatedSynchronousErrorHandling = setting;
    }
  }
}

export function playEpisode(...setup: ConstructorParameters<typeof Episode>): void {
  new Episode(...setup).play();
}
