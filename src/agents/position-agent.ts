import { sum } from '../model/arithmetic.js';
import { economicOrderQuantity } from '../model/costs.js';
import { orderCycleOf, roundUp } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import { longestDelay } from '../model/supply/terms.js';
import { BeliefAgent } from './belief-agent.js';
import type { OptionDeclaration } from './contract.js';

/** With an infinite horizon, tuning starts from at most this many periods' demand. */
const LONGEST_SUPPLY = 400;

/** A rule that looks only at the inventory position: stock plus orders on their way. */
export abstract class PositionAgent<Options> extends BeliefAgent<Options> {
  static readonly stationary = true;
  static readonly isStateless = true;
  static readonly ignoresBelief = true;

  protected abstract orderAt(position: number): number;

  order(situation: Situation): number {
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return 0;
    return Math.max(0, this.orderAt(situation.stock + sum(situation.onOrder)));
  }
}

/** A demand that is seldom passed in any state or season. */
function peakDemand(scenario: Scenario): number {
  const model = demandModelOf(scenario);
  // The largest rates of a prior are far too unlikely to count.
  if (model.unknownRate) return model.emission(1)![model.initial.quantile(0.99)].quantile(0.99) + 1;
  let peak = 1;
  for (let period = 1; period <= model.cycle + 1; period++) {
    for (const demand of model.emission(period) ?? model.leadingTo(period)) {
      peak = Math.max(peak, demand.quantile(0.999));
    }
  }
  return peak;
}

/** The peak demand of a review period and of `more` periods, and an economic batch on top. */
function usualSupply(scenario: Scenario, more: number): number {
  const { costs, horizon, capacity = Infinity } = scenario;
  const peak = peakDemand(scenario);
  const economicBatch = economicOrderQuantity(costs.fixed, costs.holding, peak);
  const periods = Math.max(...orderCycleOf(scenario).reviewPeriods) + more;
  const supply = Math.ceil(peak * periods + economicBatch) + roundUp(scenario, 1) - 1;
  const longest = horizon < Infinity ? horizon : periods + LONGEST_SUPPLY;
  return Math.min(capacity, peak * longest, supply);
}

/** An inventory position, such as a reorder point or an order-up-to level. */
export const POSITION_OPTION: OptionDeclaration = {
  integer: true,
  min: 0,
  measures: 'position',
  tune: (scenario) => {
    const usualBacklog = scenario.backorders ? Math.ceil(usualSupply(scenario, 0) / 2) : 0;
    return [
      0 - usualBacklog,
      usualSupply(scenario, scenario.leadTime + longestDelay(scenario.supply)),
    ];
  },
};

/** A level for the stock and what is due within the rush supplier's lead time. */
export const RUSH_LEVEL_OPTION: OptionDeclaration = {
  ...POSITION_OPTION,
  tune: (scenario) => [0, scenario.rush ? usualSupply(scenario, scenario.rush.leadTime) : 0],
};

/** The size of an order. */
export const QUANTITY_OPTION: OptionDeclaration = {
  integer: true,
  min: 0,
  measures: 'quantity',
  tune: (scenario) => [0, usualSupply(scenario, 0)],
};
