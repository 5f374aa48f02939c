import { annuity } from '../model/shop.js';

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
const STEP = 0.8;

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

/** What so many earlier cycles add for each unit of rise. They may be Infinity. */
export function earlierCycles(discount: number, cycle: number, cycles: number): number {
  return discount ** cycle * annuity(discount ** cycle, cycles);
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
