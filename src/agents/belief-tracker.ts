import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import type { Belief } from '../model/belief.js';

/** Folds an episode's observations into the belief about the coming period. */
export class BeliefTracker {
  private current: Belief;
  /** Folded in when the belief is read, so that an error reaches the reader and not RxJS. */
  private unread: Observation | undefined;

  constructor(initial: Belief, observations: Observable<Observation>) {
    this.current = initial;
    observations.subscribe((observation) => (this.unread = observation));
  }

  /** The episode reads it in every period. */
  get belief(): Belief {
    const { unread } = this;
    if (unread) {
      const { sales, soldOut, closed } = unread;
      this.current =
        (closed && this.current.afterClosure?.()) || this.current.after(sales, soldOut);
    }
    this.unread = undefined;
    return this.current;
  }
}
