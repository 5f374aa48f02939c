import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import { map, scan, skipWhile, type Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { sum } from '../model/arithmetic.js';
import type { Scenario } from '../model/scenario.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import type { BeliefTracker } from './belief-tracker.js';
import type { Agent } from './contract.js';
import { TOKENS } from './tokens.js';

/** A spreadsheet's rule: it takes sales for demand, and stocks their recent mean. */
@injectable()
export class MovingAverageAgent implements Agent {
  static readonly forecaster = null;
  static readonly options = {
    window: { default: 8, min: 1, max: 1000, integer: true },
    /** A factor on the forecast, as a safety margin. */
    cover: { default: 1, min: 0, max: 1000 },
  };

  private forecast: number;

  constructor(
    @inject(TOKENS.observations) observations: Observable<Observation>,
    @inject(TOKENS.scenario) { leadTime, backorders }: Scenario,
    @inject(TOKENS.beliefTracker) { belief }: BeliefTracker,
    @inject(TOKENS.options) private readonly options: { window: number; cover: number },
  ) {
    // Before any sales, the window holds the expected demand.
    this.forecast = belief.mean();
    const start = new Array<number>(options.window).fill(this.forecast);
    observations
      .pipe(
        // Until the first delivery can arrive, no sales may only mean that there was nothing to sell.
        skipWhile(({ period, sales }) => !backorders && period <= leadTime && sales === 0),
        scan((recent, { sales }) => [...recent.slice(1), sales], start),
        map((recent) => sum(recent) / recent.length),
      )
      .subscribe((mean) => (this.forecast = mean));
  }

  order(situation: Situation): number {
    const { leadTime, coverPeriods = 1, stock, onOrder } = situation;
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return 0;
    const level = Math.round(this.options.cover * this.forecast * (leadTime + coverPeriods));
    return Math.max(0, level - stock - sum(onOrder));
  }
}
