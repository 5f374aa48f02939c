import { AgentFactory } from '../../agents/container.js';
import type { Agent } from '../../agents/contract.js';
import { EnvironmentBatch } from '../../env/batch.js';
import { checkOrders, type Order } from '../../model/orders.js';
import type { Seed } from '../../model/random.js';
import { situationsOf, type Situation } from '../../model/situation.js';
import type { EpisodeSetup } from './episode.js';
import type { ReadyAgent } from '../tuning/preparation.js';

/** Plays episodes side by side, as far as they are asked for, with one call for each period. */
class Rehearsal {
  private readonly batch: EnvironmentBatch;
  /** By period, and then by episode. */
  private readonly orders: Order[][] = [];

  constructor(
    private readonly agent: Agent,
    private readonly setup: EpisodeSetup,
    seeds: readonly Seed[],
  ) {
    this.batch = new EnvironmentBatch(setup, seeds.length, true);
    this.batch.reset(seeds);
  }

  ordersIn(period: number): Order[] {
    const { agent, batch, orders } = this;
    const situationOf = situationsOf(this.setup.shop);
    while (orders.length < period) {
      const situations = batch.steps.map(({ state, observation }, place) => ({
        ...situationOf(state, batch.beliefs[place]),
        lastSales: observation,
      }));
      orders.push(agent.orderAll!(situations));
      // A bad order is refused when its own episode is played, which the message then names.
      batch.step(orders.at(-1)!.map((order) => this.playable(order)));
    }
    return orders[period - 1];
  }

  private playable(order: Order): Order {
    try {
      return checkOrders(order, this.setup.shop);
    } catch {
      return 0;
    }
  }
}

/**
 * The factory for the episodes with these seeds. An agent that answers in batches plays them all at
 * once, and its orders are then repeated to the episode loop. Any other keeps its own factory.
 */
export function inLockstep(
  factory: AgentFactory,
  { exactCost }: Pick<ReadyAgent, 'exactCost'>,
  setup: EpisodeSetup,
  seedsOf: () => readonly Seed[],
): AgentFactory {
  const { prototype, readsLastSales } = factory.agentClass;
  // A rule with no exact cost may have memory, which episodes side by side would share.
  if (!prototype.orderAll || (exactCost === null && !readsLastSales)) return factory;
  const seeds = seedsOf();
  let rehearsal: Rehearsal | undefined;
  let episodes = 0;
  class Repeater implements Agent {
    private readonly place = episodes++;

    order({ period }: Situation): Order {
      rehearsal ??= new Rehearsal(
        factory.create(setup, seeds[0]).agent,
        { ...setup, belief: factory.firstBelief(setup, seeds[0]) },
        seeds,
      );
      return rehearsal.ordersIn(period)[this.place];
    }
  }
  return new AgentFactory({ agentClass: Repeater });
}
