import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { sum } from '../model/arithmetic.js';
import type { Random } from '../model/random.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { tooLateToOrder, type Situation } from '../model/situation.js';
import type { Agent } from './contract.js';
import { DemandLearner } from './learning/demand-learner.js';
import { pathOrder } from './learning/path-order.js';
import { TOKENS } from './tokens.js';

/** After a sell-out in period t, it explores with probability `EXPLORATION` / √t. */
const EXPLORATION = 2;

/** Enough that several paths lie above the percentile, as a power of two. */
function pathCount({ costs }: Scenario): number {
  const odds = costs.shortage / (costs.holding || costs.order || 1);
  return 2 ** Math.max(6, Math.min(9, Math.ceil(Math.log2(4 * odds))));
}

/**
 * Learns the transition matrix from censored sales as it plays. Of the demand model it reads only
 * the largest demand and the length of the cycle, and it never reads the situation's belief.
 */
@injectable()
export class LearningAgent implements Agent {
  static readonly options = {};

  private readonly learner: DemandLearner;
  private readonly largest: number;
  private readonly shelfLife: number;
  private mostSold = 0;
  private soldOut = false;

  constructor(
    @inject(TOKENS.scenario) scenario: Scenario,
    @inject(TOKENS.observations) observations: Observable<Observation>,
    @inject(TOKENS.random) private readonly random: Random,
  ) {
    const { largest, cycle } = demandModelOf(scenario);
    this.largest = largest;
    this.shelfLife = scenario.shelfLife ?? Infinity;
    this.learner = new DemandLearner(largest, cycle, pathCount(scenario), random);
    observations.subscribe((observation) => {
      this.learner.observe(observation);
      this.mostSold = Math.max(this.mostSold, observation.sales);
      this.soldOut = observation.soldOut;
    });
  }

  order(situation: Situation): number {
    const { costs, maxOrder } = situation;
    if (tooLateToOrder(situation) || costs.shortage <= costs.order) return 0;
    const { mean } = this.learner;
    const wanted = mean === undefined ? this.probe(situation) : this.plan(situation, mean);
    return Math.min(wanted, maxOrder);
  }

  /** Until demand has once been seen: half the largest, and then twice what sold out. */
  private probe({ stock, onOrder, leadTime }: Situation): number {
    const guess = Math.min(this.largest, Math.max(Math.ceil(this.largest / 2), 2 * this.mostSold));
    const periods = this.mostSold > 0 ? leadTime + 1 : 1;
    return Math.max(0, Math.min(guess, Math.ceil(guess * periods - stock - sum(onOrder))));
  }

  private plan(situation: Situation, meanDemand: number): number {
    const { period, periodsLeft, leadTime, stock, onOrder } = situation;
    const life = Math.min(this.shelfLife, periodsLeft - leadTime);
    const paths = (periods: number): Float64Array[] => this.learner.paths(periods);
    const order = pathOrder(situation, { paths, meanDemand, life });
    // Sales say nothing of demand at or above the level, so a level that is too low would last.
    const curious = this.soldOut && periodsLeft > leadTime + 1;
    if (!curious || this.random() * Math.sqrt(period) >= EXPLORATION) return order;
    if (order === 0 && stock + sum(onOrder) > 0) return 0;
    return order + Math.ceil(Math.sqrt(order + 1) / 4);
  }
}
