import { roundUp, type Terms } from '../../agents/data/terms.js';
import { replayedDemand } from '../../env/demand-source.js';
import { Environment } from '../../env/environment.js';
import type { LedgerEntry, TimeStep } from '../../env/records.js';
import type { Shop } from '../../model/inventory.js';
import { checkOrder } from '../../model/order.js';
import type { Situation } from '../../model/situation.js';
import { Episode } from '../episode.js';
import type { DeskFactory, Seat } from './desk-factory.js';

/** The environment, with orders rounded up to the supplier's terms. */
class SuppliedEnvironment extends Environment {
  constructor(
    shop: Shop,
    demand: ArrayLike<number>,
    private readonly terms: Terms,
  ) {
    super(shop, replayedDemand(demand));
  }

  override step(requested: number): TimeStep {
    // Real stock can be fractional, and then so is an order up to a whole level.
    const whole =
      Number.isFinite(requested) && requested > 0 ? Math.ceil(requested - 1e-9) : requested;
    return super.step(roundUp(this.terms, checkOrder(whole)));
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
  private readonly episode: Episode;
  private situation!: Situation;
  private entry!: LedgerEntry;
  private played = 0;

  constructor(factory: DeskFactory, seat: Seat, demand: ArrayLike<number>) {
    const { terms, record, item } = seat.desk;
    this.episode = new Episode(
      new SuppliedEnvironment(seat.scenario, demand, terms),
      factory.seated(seat),
      record.series[item].item,
      {
        onOrder: (situation) => (this.situation = situation),
        onLedger: (entry) => (this.entry = entry),
      },
    );
  }

  playPeriod(): Turn {
    this.episode.play(++this.played);
    return { situation: this.situation, entry: this.entry };
  }
}
