/** The sum of the values around each, with weights that fall in a straight line from 1. */
export function triangularSums(values: Float64Array, width: number): Float64Array {
  if (width === 0) return values;
  const { length } = values;
  const sums = new Float64Array(length + width);
  // A running sum backward and then one forward make the triangle.
  for (let at = 0, total = 0; at < sums.length; at++) {
    sums[at] = total += (at < length ? values[at] : 0) - (at > width ? values[at - width - 1] : 0);
  }
  let total = 0;
  for (let at = 0; at < width; at++) total += sums[at];
  for (let at = 0; at < length; at++) {
    const own = sums[at];
    total += sums[at + width];
    sums[at] = Math.max(0, total / (width + 1));
    total -= own;
  }
  return sums.subarray(0, length);
}

/** The sums of the values before each place, and of them all. */
export function runningSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let at = 0; at < values.length; at++) sums[at + 1] = sums[at] + values[at];
  return sums;
}

/** Sets `sums` to the sum of the other periods' values, which fade with distance. */
export function sumNeighbours(values: Float32Array, reach: number, sums: Float32Array): void {
  const fade = 1 - 1 / reach;
  for (let period = 0, total = 0; period < values.length; period++) {
    sums[period] = total;
    total = fade * total + values[period];
  }
  for (let period = values.length - 1, total = 0; period >= 0; period--) {
    sums[period] += total;
    total = fade * total + values[period];
  }
}
