import { annuity, isLongRunAverage, type Shop } from '../../model/shop.js';
import type { Masses } from './masses.js';

/** Keeping this share of the last cycle's probabilities lets a periodic policy settle too. */
const DAMPING = 0.2;
/** A long-run average that has not settled after so many cycles is given up. */
const MOST_CYCLES = 20_000;
/** Periods that are discounted to less than this are lost in rounding. */
const NEGLIGIBLE_WEIGHT = 1e-16;

export interface Repetition {
  readonly cycle: number;
  /** Up to this period, the policy and the costs repeat with the cycle. */
  readonly until: number;
  /** Probabilities below this are dropped. */
  readonly floor: number;
  /** With an infinite horizon, probabilities that move less than this in a cycle have settled. */
  readonly settled?: number;
}

/**
 * The periods that an exact cost must play, each with the discounted number of periods that it
 * stands for. The caller moves `masses` on by each period. Once they have settled, one cycle stands
 * for all that repeat. A period of Infinity says that they never settled.
 */
export function* weightedPeriods(
  shop: Shop,
  { cycle, until, floor, settled = 1e-13 }: Repetition,
  masses: Masses,
  cycleAgo: Masses,
): Generator<[period: number, weight: number]> {
  const { horizon, discount = 1 } = shop;
  const average = isLongRunAverage(shop);
  const least = Math.max(10 * floor, horizon === Infinity ? settled : 0);
  for (let period = 1; period <= horizon; period++) {
    const weight = discount ** (period - 1);
    if (weight < NEGLIGIBLE_WEIGHT) return;
    if (average && period > MOST_CYCLES * cycle) return yield [Infinity, 0];
    const cycles = Math.floor((until - period + 1) / cycle);
    const mayRepeat = cycles > 1 && period > 1 && period % cycle === 0;
    if (average && mayRepeat && cycleAgo.count > 0) masses.approach(cycleAgo, DAMPING);
    if (mayRepeat && cycleAgo.follow(masses) < least) {
      const repeats = average ? 1 / cycle : weight * annuity(discount ** cycle, cycles);
      for (let step = 0; step < cycle; step++) yield [period + step, repeats * discount ** step];
      if (cycles === Infinity) return;
      period += cycles * cycle - 1;
    } else yield [period, average ? 0 : weight];
  }
}

/** The cost is looked at after so many cycles, and after each doubling of them. */
const FIRST_LOOK = 64;
const LOOKS_UNTIL_SLOW = 6;

/**
 * Takes each period's cost, and says how it goes on. Where stock or backorders pile up it is
 * `endless`: each doubling of time adds twice as much as the one before. Where they wander, a
 * doubling adds √2 times as much, and it is `rising`, perhaps to a limit. Otherwise it may be `slow`.
 */
export function driftCheck(
  cycle: number,
): (period: number, cost: number) => 'endless' | 'rising' | 'slow' | undefined {
  const costs: number[] = [];
  return (period, cost) => {
    if (period !== FIRST_LOOK * cycle * 2 ** costs.length) return undefined;
    costs.push(cost);
    const rises = costs.slice(-4).map((later, at, all) => later - all[at - 1]);
    const [, first, second, third] = rises;
    const growth = first > 0.01 * Math.abs(cost) ? Math.min(second / first, third / second) : 0;
    if (growth > 1.35) return growth > 1.7 ? 'endless' : 'rising';
    return costs.length === LOOKS_UNTIL_SLOW ? 'slow' : undefined;
  };
}
