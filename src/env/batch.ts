import type { Belief } from '../model/belief.js';
import { regularOf, type Order } from '../model/orders.js';
import type { Seed } from '../model/random.js';
import type { Shop } from '../model/shop.js';
import type { DemandSource } from './demand-source.js';
import { Environment } from './environment.js';
import type { TimeStep } from './records.js';

export interface BatchSetup {
  readonly shop: Shop;
  readonly demand: DemandSource;
  /** About period 1. */
  readonly belief: Belief;
}

/** A policy for a family of shops gives a rush order in all of them, with a rush supplier or not. */
export function playableIn({ rush }: Shop, order: Order): Order {
  return rush ? order : regularOf(order);
}

/** Many environments of one shop, which are all in the same period. */
export class EnvironmentBatch {
  /** The latest of each environment. */
  readonly steps: TimeStep[] = [];
  /** About the coming period, or about period 1 throughout unless they are followed. */
  readonly beliefs: Belief[] = [];
  private readonly environments: Environment[];

  constructor(
    private readonly setup: BatchSetup,
    readonly count: number,
    private readonly followsBeliefs: boolean,
  ) {
    this.environments = Array.from(
      { length: count },
      () => new Environment(setup.shop, setup.demand),
    );
  }

  reset(seeds: readonly Seed[]): void {
    this.environments.forEach((environment, place) => {
      this.steps[place] = environment.reset(seeds[place]);
      this.beliefs[place] = this.setup.belief;
    });
  }

  step(orders: ArrayLike<Order>): void {
    const { environments, steps, beliefs } = this;
    for (let place = 0; place < environments.length; place++) {
      const order = playableIn(this.setup.shop, orders[place]);
      const { observation } = (steps[place] = environments[place].step(order));
      if (!this.followsBeliefs) continue;
      beliefs[place] = beliefs[place].after(observation!.sales, observation!.soldOut);
    }
  }
}
