import { myopicThreshold } from '../model/costs.js';
import type { Order } from '../model/orders.js';
import { myopicOrders } from '../model/policies.js';
import type { Terms } from '../model/shop.js';
import type { Situation } from '../model/situation.js';
import { usableShare } from '../model/supply/terms.js';
import { BeliefAgent } from './belief-agent.js';
import type { Preparation, PreparationContext } from './contract.js';

export function isMyopicAPercentile(terms: Terms): boolean {
  const { costs, orderPeriods, shelfLife, issuing, backorders } = terms;
  const weighsWaste = costs.waste && shelfLife && (shelfLife === 1 || issuing === 'lifo');
  // Even the lowest percentile may fill backorders, where myopic finds that no order pays.
  const leavesBacklog = backorders && costs.shortage <= costs.order;
  const paysForLosses = costs.order > 0 && usableShare(terms.supply) < 1;
  return (
    !paysForLosses &&
    !terms.rush &&
    costs.fixed === 0 &&
    !orderPeriods &&
    !weighsWaste &&
    !leavesBacklog
  );
}

/** Minimises the expected cost of one period, and ignores what the order will teach. */
export class MyopicAgent extends BeliefAgent {
  static readonly options = {};
  static readonly stationary = true;
  static readonly isStateless = true;
  static readonly learnsSupply: boolean = true;

  /** In the paper's shop it is a percentile policy, and the results show its threshold. */
  static prepare({ scenario }: PreparationContext): Preparation {
    const threshold = myopicThreshold(scenario.costs);
    return isMyopicAPercentile(scenario) ? { options: { threshold } } : {};
  }

  order(situation: Situation): Order {
    return myopicOrders(situation);
  }
}
