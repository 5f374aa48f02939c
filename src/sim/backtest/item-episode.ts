import { take, type Observable } from 'rxjs';
import { roundUp, type Terms } from '../../agents/data/terms.js';
import { replayedDemand } from '../../env/demand-source.js';
import { Environment } from '../../env/environment.js';
import type { LedgerEntry, TimeStep } from '../../env/records.js';
import type { Shop } from '../../model/inventory.js';
import { checkOrder } from '../../model/order.js';
import type { Situation } from '../../model/situation.js';
import type { DeskFactory, Seat } from './desk-factory.js';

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

  constructor(
    private readonly factory: DeskFactory,
    private readonly seat: Seat,
    demand: ArrayLike<number>,
  ) {
    this.environment = new PausingEnvironment(seat.scenario, demand, seat.desk.terms);
  }

  playPeriod(): Turn {
    let situation!: Situation;
    let entry!: LedgerEntry;
    this.factory.play(this.seat, this.environment, {
      onOrder: (seen) => (situation = seen),
      onLedger: (closed) => (entry = closed),
    });
    return { situation, entry };
  }
}
