import { annuity, isLongRunAverage, type Shop } from '../model/shop.js';

/**
 * The least and the greatest rise of the values over one cycle of value iteration. Every earlier
 * cycle raises each value by an amount between the two, discounted (Odoni 1969, MacQueen 1966).
 */
export interface Rises {
  readonly least: number;
  readonly most: number;
  /** The largest value, which says how much of the difference is rounding. */
  readonly scale: number;
}

/** Moving only this share of the way lets the values of a periodic policy settle too. */
export const STEP = 0.8;
const ROUNDING = 2e-15;
/** Where the rises have not come closer in so many cycles, they never will. */
const PATIENCE = 300;

export interface ValueIteration {
  /** Backs the values up over one cycle, after so many. Yields the work. */
  sweep(cycles: number): Generator<number, Rises>;
  isClose(rises: Rises): boolean;
  /** Makes the swept values the start of the next cycle, usually by `moveToward`. */
  advance?(): void;
  /** With this limit, it goes on even while the rises come no closer. */
  readonly mostCycles?: number;
}

/** The one loop for long and infinite horizons. Returns the rises of its last sweep. */
export function* iterateValues(iteration: ValueIteration): Generator<number, Rises> {
  const { mostCycles } = iteration;
  for (let cycles = 0, closest = Infinity, closestAt = 0; ;) {
    const rises = yield* iteration.sweep(cycles++);
    const spread = rises.most - rises.least;
    if (spread < 0.999 * closest) [closest, closestAt] = [spread, cycles];
    const isSpent = cycles >= (mostCycles ?? closestAt + PATIENCE);
    if (iteration.isClose(rises) || spread <= ROUNDING * rises.scale || isSpent) return rises;
    iteration.advance?.();
  }
}

export function risesOf(now: Float64Array, before: Float64Array): Rises {
  let [least, most, scale] = [Infinity, -Infinity, 0];
  for (let index = 0; index < now.length; index++) {
    const rise = now[index] - before[index];
    if (rise < least) least = rise;
    if (rise > most) most = rise;
    if (Math.abs(now[index]) > scale) scale = Math.abs(now[index]);
  }
  return { least, most, scale };
}

/** What a rise of 1 adds to the cost over so many earlier cycles, or to a long-run average. */
export function weightOfRise(shop: Shop, cycle: number, cycles = Infinity): number {
  const decay = (shop.discount ?? 1) ** cycle;
  return isLongRunAverage(shop) ? 1 / cycle : decay * annuity(decay, cycles);
}

/** Relative value iteration: moves the values toward the next ones, less an offset that keeps the first at 0. */
export function moveToward(
  values: Float64Array,
  next: Float64Array,
  offset = values[0] + STEP * (next[0] - values[0]),
): number {
  for (let index = 0; index < values.length; index++) {
    values[index] += STEP * (next[index] - values[index]) - offset;
  }
  return offset;
}
