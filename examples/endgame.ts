import { BeliefAgent, type Situation } from 'fractile';

/**
 * A pure rule, so its cost is exact. While leftovers can still be sold, a spare unit costs only
 * its holding, and the threshold is high. In the last period it is the myopic one.
 */
export default class Endgame extends BeliefAgent<{ fade: number }> {
  static options = { fade: { default: 0.2, min: 0, max: 1 } };

  order(situation: Situation): number {
    const { belief, costs, periodsLeft, leadTime } = situation;
    const margin = costs.shortage - costs.order;
    const laterPeriods = periodsLeft - leadTime - 1;
    if (margin <= 0 || laterPeriods < 0) return 0;
    // Roughly the chance that a spare unit is never sold.
    const stranded = this.options.fade ** laterPeriods;
    const threshold = margin / (margin + costs.holding + stranded * costs.order);
    return belief.shortfall(situation).quantile(threshold);
  }
}
