import type { Frequency } from '../../model/history.js';
import { CARRY_OVER } from '../constants.js';
import { solveLinear } from '../linear.js';
import type { Tier } from '../pools.js';
import type { ForecastErrors } from './common-shocks.js';

/** Fading averages of the errors of each group in a tier. */
class Trail {
  private readonly groupOf: Int32Array;
  private readonly surplus: Float64Array;
  private readonly weight: Float64Array;
  private readonly groups: number;

  /** With a `cycle` of 7, each weekday has its own averages. */
  constructor(
    tier: Tier,
    items: number,
    readonly fade: number,
    readonly cycle: number,
  ) {
    // Items in no group point at one more, which stays empty.
    this.groups = tier.length + 1;
    this.groupOf = new Int32Array(items).fill(tier.length);
    tier.forEach((group, index) => group.forEach((item) => (this.groupOf[item] = index)));
    this.surplus = new Float64Array(this.groups * cycle);
    this.weight = new Float64Array(this.groups * cycle);
  }

  average(item: number, period: number): number {
    const at = (period % this.cycle) * this.groups + this.groupOf[item];
    return this.surplus[at] / (this.weight[at] + CARRY_OVER.calm);
  }

  /** Adds a share of the item's average to each coming period's total, less as they lie further off. */
  addAverages(item: number, period: number, share: number, totals: number[]): void {
    const { cycle, fade } = this;
    for (let first = 0; first < Math.min(cycle, totals.length); first++) {
      let part = share * this.average(item, period + first);
      for (let ahead = first; ahead < totals.length; ahead += cycle, part *= fade)
        totals[ahead] += part;
    }
  }

  add(period: number, errors: Float64Array, weights: Float64Array): void {
    const { surplus, weight, groupOf, groups } = this;
    const first = (period % this.cycle) * groups;
    for (let at = first; at < first + groups; at++) {
      surplus[at] *= this.fade;
      weight[at] *= this.fade;
    }
    for (let item = 0; item < groupOf.length; item++) {
      surplus[first + groupOf[item]] += weights[item] * errors[item];
      weight[first + groupOf[item]] += weights[item];
    }
    surplus[first + groups - 1] = 0;
  }
}

/**
 * How far recent errors carry over into the next period: the shop's, those of related items, and
 * the item's own. One slow item takes months to show that trade is up by a tenth, and a whole shop
 * shows it in a week. The shares are a ridge regression over all items, updated every period.
 */
export class CarryOver {
  private readonly trails: Trail[];
  private readonly products: Float64Array;
  private readonly targets: Float64Array;
  private shares: Float64Array;
  private periods = 0;

  constructor(frequency: Frequency, tiers: readonly Tier[], items: number) {
    this.trails = tiers.flatMap((tier) => [
      ...CARRY_OVER.fades[frequency].map((fade) => new Trail(tier, items, fade, 1)),
      ...(frequency === 'day' ? [new Trail(tier, items, CARRY_OVER.weekdayFade, 7)] : []),
    ]);
    this.products = new Float64Array(this.trails.length ** 2);
    this.targets = new Float64Array(this.trails.length);
    this.shares = new Float64Array(this.trails.length);
  }

  /** Multiplies the correction into an item's means for `period` and those after it. */
  correct(item: number, period: number, means: number[]): void {
    const { trails } = this;
    const corrections = new Array<number>(means.length).fill(0);
    for (let index = 0; index < trails.length; index++) {
      trails[index].addAverages(item, period, this.shares[index], corrections);
    }
    for (let ahead = 0; ahead < means.length; ahead++) means[ahead] *= bounded(corrections[ahead]);
  }

  factor(item: number, period: number): number {
    const { trails, shares } = this;
    let total = 0;
    for (let at = 0; at < trails.length; at++)
      total += shares[at] * trails[at].average(item, period);
    return bounded(total);
  }

  /** Ends a period. */
  observe(period: number, { values: errors, weights }: ForecastErrors): void {
    const { trails, products, targets } = this;
    const count = trails.length;
    const averages = new Float64Array(count);
    for (let item = 0; item < weights.length; item++) {
      if (weights[item] === 0) continue;
      for (let row = 0; row < count; row++) {
        const weighted = weights[item] * (averages[row] = trails[row].average(item, period));
        targets[row] += weighted * errors[item];
        for (let column = 0; column <= row; column++) {
          products[row * count + column] += weighted * averages[column];
        }
      }
    }
    for (const trail of trails) trail.add(period, errors, weights);
    this.periods = CARRY_OVER.memory * (this.periods + 1);
    for (let at = 0; at < products.length; at++) products[at] *= CARRY_OVER.memory;
    for (let at = 0; at < count; at++) targets[at] *= CARRY_OVER.memory;
    const ridged = products.slice();
    for (let at = 0; at < products.length; at += count + 1) {
      ridged[at] +=
        CARRY_OVER.priorWeight + (CARRY_OVER.priorPeriods * products[at]) / this.periods;
    }
    this.shares = solveLinear(ridged, targets);
  }
}

function bounded(correction: number): number {
  return Math.max(1 / CARRY_OVER.most, Math.min(CARRY_OVER.most, 1 + correction));
}
