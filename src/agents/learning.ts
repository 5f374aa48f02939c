import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { sum } from '../model/arithmetic.js';
import { periodsToCover } from '../model/projection.js';
import type { Random } from '../model/random.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import type { Agent } from './contract.js';
import { DemandLearner } from './learning/demand-learner.js';
import { pathOrder } from './learning/path-order.js';
import { isWorthOrdering, unitCosts, type UnitCosts } from './learning/unit-costs.js';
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
  private mostSold = 0;
  /** Since the last chance to order. */
  private soldOut = false;

  constructor(
    @inject(TOKENS.scenario) private readonly scenario: Scenario,
    @inject(TOKENS.observations) observations: Observable<Observation>,
    @inject(TOKENS.random) private readonly random: Random,
  ) {
    const { largest, cycle } = demandModelOf(scenario);
    this.largest = largest;
    this.learner = new DemandLearner(largest, cycle, pathCount(scenario), random);
    observations.subscribe((observation) => {
      this.learner.observe(observation);
      this.mostSold = Math.max(this.mostSold, observation.sales);
      this.soldOut ||= observation.soldOut;
    });
  }

  order(situation: Situation): number {
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return 0;
    const unit = unitCosts(this.scenario, situation);
    if (!isWorthOrdering(unit, situation)) return 0;
    const { mean } = this.learner;
    const wanted = mean === undefined ? this.probe(situation) : this.plan(situation, unit, mean);
    this.soldOut = false;
    return Math.min(wanted, situation.maxOrder);
  }

  /** Until demand has once been seen, it expects half the largest, and then twice what sold out. */
  private probe(situation: Situation): number {
    const { stock, onOrder, leadTime } = situation;
    const guess = Math.min(this.largest, Math.max(Math.ceil(this.largest / 2), 2 * this.mostSold));
    const covered = guess * periodsToCover(situation);
    const level = covered + (this.mostSold > 0 ? guess * leadTime : 0);
    return Math.max(0, Math.min(covered, Math.ceil(level - stock - sum(onOrder))));
  }

  private plan(situation: Situation, unit: UnitCosts, meanDemand: number): number {
    const { period, periodsLeft, leadTime, stock, onOrder } = situation;
    const paths = (periods: number): Float64Array[] => this.learner.paths(periods);
    const order = pathOrder(situation, unit, { paths, meanDemand });
    // Sales say nothing of demand at or above the level, so a level that is too low would last.
    const mayExplore = this.soldOut && periodsLeft > leadTime + 1;
    if (!mayExplore || this.random() * Math.sqrt(period) >= EXPLORATION) return order;
    if (order === 0 && stock + sum(onOrder) > 0) return 0;
    return order + Math.ceil(Math.sqrt(order + 1) / 4);
  }
}
