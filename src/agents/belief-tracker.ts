import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import type { Belief } from '../model/belief.js';

/** Folds an episode's observations into the belief about the coming period. */
export class BeliefTracker {
  private current: Belief;

  constructor(initial: Belief, observations: Observable<Observation>) {
    this.current = initial;
    observations.subscribe(({ sales, soldOut }) => {
      this.current = this.current.after(sales, soldOut);
    });
  }

  get belief(): Belief {
    return this.current;
  }
}
