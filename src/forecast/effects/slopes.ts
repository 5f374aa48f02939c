import { DRIVERS } from '../constants.js';
import type { Tier } from '../pools.js';

// The slope of one driver for every item, as a sum of parts: the shop's, one for each group that
// the item is in, and its own. Each part has a normal prior, whose variance is learned.

export class Slopes {
  /** By item. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** By tier: how much its groups differ. */
  private readonly spreads: number[];

  /** The first tier is the whole shop, and the last has each item alone. */
  constructor(
    private readonly tiers: readonly Tier[],
    items: number,
  ) {
    this.means = new Float64Array(items);
    this.variances = new Float64Array(items);
    this.spreads = tiers.map((_, tier) =>
      tier === 0 ? DRIVERS.shopVariance : DRIVERS.usualVariance,
    );
  }

  /**
   * Takes what each item alone says: its estimate of the slope, with its precision. From the shop
   * down, each group gets the shrunk mean of what its items have left to explain.
   */
  update(estimates: Float64Array, precisions: Float64Array, designEffect: number): void {
    const { means, variances, spreads } = this;
    means.fill(0);
    variances.fill(0);
    this.tiers.forEach((groups, tier) => {
      const below = spreads.slice(tier + 1).reduce((total, spread) => total + spread, 0);
      let [squares, determined] = [
        DRIVERS.usualVariance * DRIVERS.usualWeight,
        DRIVERS.usualWeight,
      ];
      for (const group of groups) {
        const luck = 1 + ((designEffect - 1) * (group.length - 1)) / Math.max(1, means.length - 1);
        let [total, precision] = [0, 0];
        for (const item of group) {
          const weight = precisions[item] / (luck + below * precisions[item]);
          total += weight * (estimates[item] - means[item]);
          precision += weight;
        }
        const variance = 1 / (precision + 1 / spreads[tier]);
        const left = variance / spreads[tier];
        for (const item of group) {
          means[item] += variance * total;
          variances[item] = left * left * variances[item] + variance;
        }
        squares += (variance * total) ** 2;
        determined += 1 - left;
      }
      // MacKay's update of a prior variance.
      if (tier > 0) spreads[tier] = squares / determined;
    });
  }
}
