import { inject, TOKENS, type Agent, type Observation, type Situation } from 'fractile';
import { map, scan, type Observable } from 'rxjs';

/** An agent with memory: each sell-out in a row adds a unit to its usual level, up to three. */
export default class Streak implements Agent {
  private extra = 0;

  constructor(@inject(TOKENS.observations) observations: Observable<Observation>) {
    observations
      .pipe(
        scan((streak, { soldOut }) => (soldOut ? streak + 1 : 0), 0),
        map((streak) => Math.min(streak, 3)),
      )
      .subscribe((extra) => (this.extra = extra));
  }

  order(situation: Situation): number {
    if (situation.periodsLeft <= situation.leadTime) return 0;
    return situation.belief.shortfall(situation).quantile(0.65) + this.extra;
  }
}
