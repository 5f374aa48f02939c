import logGamma from '@stdlib/math-base-special-gammaln';
import type { Weights } from '../../model/convolution.js';
import type { History } from './plan.js';
import { predictive, type Prior } from './prior.js';

/** A total less likely than this is lost in rounding. */
const NEGLIGIBLE = 1e-15;

/** The chance that `count` of `total` units fall in one of so many periods, each alike. */
function binomial(count: number, total: number, periods: number): number {
  const ways = logGamma(total + 1) - logGamma(count + 1) - logGamma(total - count + 1);
  return Math.exp(ways + (total - count) * Math.log(periods - 1) - total * Math.log(periods));
}

/**
 * What a history says of the true total of demand. Poisson periods share their total at random,
 * whatever the rate. So the chance that a total fills all the levels that sold out depends on
 * those levels alone, and is kept for all the histories that have them.
 */
export class Totals {
  work = 0;
  private readonly fillChances = new Map<string, number[]>();

  constructor(private readonly prior: Prior) {}

  /** The probabilities of the total after so many periods. */
  given({ total, soldOut }: History, periods: number): Weights {
    if (soldOut.length === 0) return { low: total, mass: Float64Array.of(1) };
    const { low, mass } = predictive(this.prior, periods - soldOut.length, total, soldOut.length);
    const fills = this.fillChance(soldOut);
    let sum = 0;
    for (let at = 0; at < mass.length; at++) sum += mass[at] *= fills(low + at);
    this.work += 15 * mass.length;
    let [first, last] = [0, mass.length - 1];
    while (first < last && !(mass[first] > NEGLIGIBLE * sum)) first++;
    while (last > first && !(mass[last] > NEGLIGIBLE * sum)) last--;
    for (let at = first; at <= last; at++) mass[at] = sum > 0 ? mass[at] / sum : 0;
    return { low: total + low + first, mass: mass.subarray(first, last + 1) };
  }

  /** Of the ways for so many periods to have a total, the share in which the last has `demand`. */
  static shareOfOrderings(demand: number, total: number, periods: number): number {
    return periods === 1 ? 1 : binomial(demand, total, periods);
  }

  /** By total: the chance that each period reaches its level. The levels rise. */
  private fillChance(levels: readonly number[]): (total: number) => number {
    const [level, periods] = [levels.at(-1)!, levels.length];
    if (periods === 1) return (total) => Number(total >= level);
    const key = levels.join();
    if (!this.fillChances.has(key)) this.fillChances.set(key, []);
    const known = this.fillChances.get(key)!;
    const othersFill = this.fillChance(levels.slice(0, -1));
    const find = (total: number): number => {
      const reach = Math.ceil(4.5 * Math.sqrt(total)) + 10;
      const first = Math.max(level, Math.floor(total / periods) - reach);
      const last = Math.min(total, Math.floor(total / periods) + reach);
      let sum = 0;
      for (
        let count = first, chance = binomial(first, Math.max(first, total), periods);
        count <= last;
        count++
      ) {
        sum += chance * othersFill(total - count);
        chance *= (total - count) / ((count + 1) * (periods - 1));
      }
      this.work += 100 + 5 * Math.max(0, last - first);
      return sum;
    };
    return (total) => {
      while (known.length <= total) known.push(NaN);
      return Number.isNaN(known[total]) ? (known[total] = find(total)) : known[total];
    };
  }
}
