import { SHOCKS } from '../constants.js';
import type { Tier } from '../pools.js';

/** One period of all items. */
export interface ForecastErrors {
  /** Demand ÷ what the item's level led to expect − 1. */
  readonly values: Float64Array;
  /** Their variances. */
  readonly variances: Float64Array;
  /** How much each counts in a group. 0 where the period says nothing of demand. */
  readonly weights: Float64Array;
}

/** A rush that fills the whole shop for a week must not be taken for a rise in every item's level. */
export class CommonShocks {
  /** By item, the two sums of the regression of its errors on its relatives'. */
  private readonly followed: Float64Array;
  private readonly offered: Float64Array;
  private readonly groups: Tier;

  /** The last tier has each item alone. */
  constructor(tiers: readonly Tier[], items: number) {
    this.groups = tiers.slice(0, -1).flat();
    this.followed = new Float64Array(items).fill(SHOCKS.following);
    this.offered = new Float64Array(items).fill(SHOCKS.following);
  }

  /** Ends a period. Returns for each item the multiple of its level that its relatives account for. */
  observe(errors: ForecastErrors): Float64Array {
    const { values, variances, weights } = errors;
    const { followed, offered } = this;
    const lifts = this.amongOthers(errors);
    for (let item = 0; item < lifts.length; item++) {
      const luck = lifts[item] - 1;
      lifts[item] = 1;
      if (weights[item] === 0) continue;
      followed[item] += (luck * values[item]) / variances[item];
      offered[item] += (luck * luck) / variances[item];
      const share = Math.max(0, Math.min(SHOCKS.spared, followed[item] / offered[item]));
      const reach = SHOCKS.plausible * Math.sqrt(variances[item]);
      const most = Math.max(values[item], reach);
      lifts[item] += Math.max(Math.min(values[item], -reach), Math.min(most, share * luck));
    }
    return lifts;
  }

  /** From the widest group to the narrowest, what the other items have left to explain. */
  private amongOthers({ values, weights }: ForecastErrors): Float64Array {
    const lifts = new Float64Array(values.length).fill(1);
    const left = (item: number): number => weights[item] * ((1 + values[item]) / lifts[item] - 1);
    for (const group of this.groups) {
      let [surplus, weight] = [0, SHOCKS.ordinary];
      for (const item of group) {
        surplus += left(item);
        weight += weights[item];
      }
      for (const item of group)
        lifts[item] *= 1 + (surplus - left(item)) / (weight - weights[item]);
    }
    return lifts;
  }
}
