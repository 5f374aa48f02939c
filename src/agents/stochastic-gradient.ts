import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import { concat, type Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { sum } from '../model/arithmetic.js';
import { priorOf, type Hints } from '../model/hints.js';
import type { Scenario } from '../model/scenario.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import type { Agent } from './contract.js';
import { TOKENS } from './tokens.js';

/**
 * Huh and Rusmevichientong (2009): after each period a level moves against the slope of that
 * period's cost, by a step that shrinks like 1 / √t. The slope can be read from censored sales.
 */
@injectable()
export class StochasticGradientAgent implements Agent {
  static readonly forecaster = null;
  static readonly options = {
    /** The first step, as a share of one period's demand. */
    step: { default: 1, min: 0, max: 1000 },
  };

  /** For one period's demand. An order also covers the mean sales of the other periods. */
  private level: number;
  private meanSales: number;
  private periods = 0;

  constructor(
    @inject(TOKENS.history) history: Observable<Observation>,
    @inject(TOKENS.observations) observations: Observable<Observation>,
    @inject(TOKENS.scenario) { costs, shelfLife, backorders }: Scenario,
    @inject(TOKENS.hints) hints: Hints,
    @inject(TOKENS.options) { step }: { step: number },
  ) {
    const underage = Math.max(0, costs.shortage - (backorders ? 0 : costs.order));
    const overage = costs.holding + (shelfLife === 1 ? costs.order + (costs.waste ?? 0) : 0);
    const steepest = Math.max(underage, overage) || 1;
    this.level = this.meanSales = priorOf(hints).mean;
    concat(history, observations).subscribe(({ sales, soldOut }) => {
      if (soldOut && sales === 0 && this.level >= 1) return;
      this.meanSales += (sales - this.meanSales) / ++this.periods;
      const slope = soldOut || sales > this.level ? -underage : overage;
      const size = (step * Math.max(1, this.meanSales)) / Math.sqrt(this.periods);
      this.level = Math.max(0, this.level - (size * slope) / steepest);
    });
  }

  order(situation: Situation): number {
    const { leadTime, coverPeriods = 1, stock, onOrder } = situation;
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return 0;
    // The margin for one period grows with the root of the periods that the stock must last.
    const periods = leadTime + coverPeriods;
    const level = periods * this.meanSales + Math.sqrt(periods) * (this.level - this.meanSales);
    return Math.max(0, Math.round(level - stock - sum(onOrder)));
  }
}
