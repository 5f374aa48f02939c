import type { Tier } from '../pools.js';

/** The weight of the prior that a group's period was like any other. */
const ORDINARY = 25;
/** The most of its relatives' luck that an item's level is spared. The rest lets it follow a trend. */
const SPARED = 0.85;
/** The weight of the prior that an item shares fully in that luck. */
const FOLLOWING = 8;
/** An item that sold as usual has had no more luck than so many of its standard deviations. */
const PLAUSIBLE = 2;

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
    this.followed = new Float64Array(items).fill(FOLLOWING);
    this.offered = new Float64Array(items).fill(FOLLOWING);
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
      const share = Math.max(0, Math.min(SPARED, followed[item] / offered[item]));
      const reach = PLAUSIBLE * Math.sqrt(variances[item]);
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
      let [surplus, weight] = [0, ORDINARY];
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
