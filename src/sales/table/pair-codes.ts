import type { Column } from './table.js';

export interface Pairs {
  /** By row. */
  readonly codes: Int32Array;
  readonly count: number;
}

/** Numbers the distinct pairs of two per-row codes, in order of first appearance. */
export function pairCodes(left: Int32Array, right: Int32Array): Pairs {
  let height = 0;
  let width = 0;
  for (let row = 0; row < left.length; row++) {
    height = Math.max(height, left[row] + 1);
    width = Math.max(width, right[row] + 1);
  }
  if (height * width > 8 * left.length) return hashedPairs(left, right);
  // From 1, so that 0 is a pair not yet seen.
  const numbers = new Int32Array(height * width);
  const codes = new Int32Array(left.length);
  let count = 0;
  for (let row = 0; row < left.length; row++) {
    codes[row] = (numbers[right[row] * height + left[row]] ||= ++count) - 1;
  }
  return { codes, count };
}

function hashedPairs(left: Int32Array, right: Int32Array): Pairs {
  // Open addressing: a Map of a million pairs takes five times as long.
  const bits = Math.ceil(Math.log2(2 * left.length + 2));
  const rowAt = new Int32Array(2 ** bits).fill(-1);
  const codes = new Int32Array(left.length);
  let count = 0;
  for (let row = 0; row < left.length; row++) {
    let slot = Math.imul(Math.imul(left[row], 0x85ebca6b) ^ right[row], 0x9e3779b1) >>> (32 - bits);
    for (; rowAt[slot] >= 0; slot = (slot + 1) & (rowAt.length - 1)) {
      if (left[rowAt[slot]] === left[row] && right[rowAt[slot]] === right[row]) break;
    }
    if (rowAt[slot] < 0) rowAt[slot] = row;
    codes[row] = rowAt[slot] === row ? count++ : codes[rowAt[slot]];
  }
  return { codes, count };
}

/** Whether nearly every value of one column goes with a single value of the other. */
export function determines(one: Column, other: Column, slack = 1): boolean {
  return pairCodes(one.codes, other.codes).count <= slack * one.values.length;
}

/** Whether the column has one value in each group of rows, such as an item's or a date's. */
export function isFixedWithin(column: Pick<Column, 'codes'>, groups: Int32Array): boolean {
  const seen: number[] = [];
  const { codes } = column;
  for (let row = 0; row < codes.length; row++)
    if ((seen[groups[row]] ??= codes[row]) !== codes[row]) return false;
  return true;
}

/** The rows that repeat an earlier row's item and period: how many, and the first with its twin. */
export function repeatsOf(
  items: Int32Array,
  periods: Int32Array,
): { count: number; row: number; twin: number } {
  const { codes, count } = pairCodes(items, periods);
  const row = codes.findIndex((code, index) => code !== index);
  return { count: codes.length - count, row, twin: codes[row] };
}
