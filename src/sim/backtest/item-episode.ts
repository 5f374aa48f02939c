import { take, type Observable } from 'rxjs';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import { DESK, type Desk } from '../../agents/data/desk.js';
import { roundUp, type Terms } from '../../agents/data/terms.js';
import { replayedDemand } from '../../env/demand-source.js';
import { Environment } from '../../env/environment.js';
import type { LedgerEntry, Observation, TimeStep } from '../../env/records.js';
import type { Shop } from '../../model/inventory.js';
import { checkOrder } from '../../model/order.js';
import type { Seed } from '../../model/random.js';
import type { Situation } from '../../model/situation.js';
import { playEpisode } from '../episode.js';

/** The environment, pausing after each period. Orders are rounded up to the supplier's terms. */
class PausingEnvironment extends Environment {
  private paused: TimeStep | undefined;

  constructor(
    shop: Shop,
    demand: ArrayLike<number>,
    private readonly terms: Terms,
  ) {
    super(shop, replayedDemand(demand));
  }

  override get ledger(): Observable<LedgerEntry> {
    return super.ledger.pipe(take(1));
  }

  override reset(): TimeStep {
    return this.paused ?? super.reset();
  }

  override step(requested: number): TimeStep {
    this.paused = super.step(roundUp(this.terms, checkOrder(requested)));
    return { ...this.paused, done: true };
  }
}

/** Hands back the same agent after each pause. */
class ResumingFactory extends AgentFactory {
  private made: ReturnType<AgentFactory['create']> | undefined;

  override create(
    observations?: Observable<Observation>,
    seed?: Seed,
  ): ReturnType<AgentFactory['create']> {
    return (this.made ??= super.create(observations, seed));
  }
}

export interface Turn {
  readonly situation: Situation;
  readonly entry: LedgerEntry;
}

/**
 * One item's episode, played a period at a time. Items share a fit, so none may start a period
 * before all have ended the last.
 */
export class ItemEpisode {
  private readonly environment: Environment;
  private readonly factory: AgentFactory;

  constructor(
    setup: AgentSetup,
    desk: Desk,
    demand: ArrayLike<number>,
    private readonly seed: Seed,
  ) {
    this.environment = new PausingEnvironment(setup.scenario, demand, desk.terms);
    this.factory = new ResumingFactory({
      ...setup,
      configure: (container) => container.bind(DESK).toConstantValue(desk),
    });
  }

  playPeriod(): Turn {
    let situation!: Situation;
    let entry!: LedgerEntry;
    playEpisode(this.environment, this.factory, this.seed, {
      onOrder: (seen) => (situation = seen),
      onLedger: (closed) => (entry = closed),
    });
    return { situation, entry };
  }
}
