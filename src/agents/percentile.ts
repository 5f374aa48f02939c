import type { Order } from '../model/orders.js';
import { percentileOrders } from '../model/policies.js';
import type { Situation } from '../model/situation.js';
import { DEFAULT_THRESHOLD } from '../solve/rules/heuristics.js';
import { BeliefAgent } from './belief-agent.js';
import type { OptionDeclarations } from './contract.js';

/** Orders up to a percentile of its belief. */
export class PercentileAgent extends BeliefAgent<{ threshold: number }> {
  static readonly options: OptionDeclarations = {
    threshold: { default: DEFAULT_THRESHOLD, min: 0, max: 1 },
  };
  static readonly stationary = true;
  static readonly isStateless = true;
  static readonly learnsSupply = true;

  order(situation: Situation): Order {
    return percentileOrders(situation, this.options.threshold);
  }
}
