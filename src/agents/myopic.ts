import { myopicThreshold } from '../model/costs.js';
import { myopicOrder } from '../model/policies.js';
import type { Situation } from '../model/situation.js';
import { BeliefAgent } from './belief-agent.js';
import type { Preparation, PreparationContext } from './contract.js';

/** Minimises the expected cost of one period, and ignores what the order will teach. */
export class MyopicAgent extends BeliefAgent {
  static readonly options = {};
  static readonly stationary = true;

  /** In the paper's shop it is a percentile policy, and the results show its threshold. */
  static prepare({ scenario }: PreparationContext): Preparation {
    const { costs, orderPeriods, shelfLife, issuing } = scenario;
    const weighsWaste = costs.waste && shelfLife && (shelfLife === 1 || issuing === 'lifo');
    const isPercentile = costs.fixed === 0 && !orderPeriods && !weighsWaste;
    return isPercentile ? { options: { threshold: myopicThreshold(costs) } } : {};
  }

  order(situation: Situation): number {
    return myopicOrder(situation);
  }
}
