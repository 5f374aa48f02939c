import { PATTERN } from '../constants.js';
import type { Baseline } from './baseline.js';
import type { Pattern } from './cycles.js';

/** One group's evidence on a pattern. The arrays follow the pattern's periods, and are reused. */
export class Evidence {
  readonly surplus: Float64Array;
  readonly weight: Float64Array;
  /** The same, summed over each period's place in all other cycles. */
  private readonly otherSurplus: Float64Array;
  private readonly otherWeight: Float64Array;
  private readonly totals: Float64Array;
  /** The usual chi-squared of a period. It is above 1 where a group's items share their luck. */
  scatter = 1;

  /** How many of the pattern's periods are over. */
  readonly past: number;

  constructor(
    readonly pattern: Pattern,
    known: number,
  ) {
    this.past = pattern.periods.findLastIndex((period) => period < known) + 1;
    const zeros = (): Float64Array => new Float64Array(pattern.periods.length);
    [this.surplus, this.weight] = [zeros(), zeros()];
    [this.otherSurplus, this.otherWeight] = [zeros(), zeros()];
    this.totals = new Float64Array(pattern.placeCount);
  }

  /** A group that sells next to nothing in each place of the pattern is not worth the time. */
  isEnough(group: readonly Baseline[]): boolean {
    const periods = this.past / this.pattern.placeCount;
    return group.length > 1 || group[0].rate * periods >= PATTERN.leastUnits;
  }

  gather(group: readonly Baseline[]): void {
    const { surplus, weight, past } = this;
    const { periods } = this.pattern;
    surplus.fill(0);
    weight.fill(0);
    for (const { surpluses, weights } of group) {
      for (let at = 0; at < past; at++) {
        surplus[at] += surpluses[periods[at]];
        weight[at] += weights[periods[at]];
      }
    }
    let [deviations, count] = [0, 0];
    for (let at = 0; at < past && group.length > 1; at++) {
      if (weight[at] === 0) continue;
      deviations += Math.abs(surplus[at]) / Math.sqrt(weight[at]);
      count++;
    }
    // From the mean deviation, which a few holidays move less than they would a mean square.
    this.scatter = Math.max(1, (Math.PI / 2) * (deviations / count) ** 2 || 0);
    this.fromOtherCycles(surplus, this.otherSurplus);
    this.fromOtherCycles(weight, this.otherWeight);
  }

  /** What the other cycles say of a period's demand ÷ expected − 1. */
  guess(at: number, shrinkage: number): number {
    return this.shrunk(this.otherSurplus[at], this.otherWeight[at], shrinkage);
  }

  /** What a period says of the next cycle, if no other has shown its place. Otherwise 0. */
  lesson(at: number, shrinkage: number): number {
    if (this.otherWeight[at] > 1e-6) return 0;
    return this.shrunk(this.surplus[at], this.weight[at], shrinkage);
  }

  private shrunk(surplus: number, weight: number, shrinkage: number): number {
    if (weight < 1e-6) return 0;
    // A surplus is judged by the variance that it would have if it were real.
    const chance = PATTERN.clear * this.scatter * (weight + (2 / 3) * surplus);
    const clear = surplus * surplus > chance ? surplus - chance / surplus : 0;
    return (surplus - clear) / (weight + shrinkage) + (clear === 0 ? 0 : clear / weight);
  }

  private fromOtherCycles(values: Float64Array, others: Float64Array): void {
    const { totals } = this;
    const { places } = this.pattern;
    totals.fill(0);
    for (let at = 0; at < values.length; at++) totals[places[at]] += values[at];
    for (let at = 0; at < values.length; at++) others[at] = totals[places[at]] - values[at];
  }
}
