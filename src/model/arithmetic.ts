export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** A ratio with a zero denominator is null. */
export function ratio(numerator: number | null, denominator: number | null): number | null {
  return numerator === null || denominator === null || denominator === 0
    ? null
    : numerator / denominator;
}

export function leastCommonMultiple(first: number, second: number): number {
  let multiple = first;
  while (multiple % second !== 0) multiple += first;
  return multiple;
}

/** Σ first[i] × second[start + i], as four sums so that one addition need not wait for another. */
export function dot(
  first: Float64Array,
  second: Float64Array,
  start: number,
  length: number,
): number {
  let [a, b, c, d, at] = [0, 0, 0, 0, 0];
  for (; at + 3 < length; at += 4) {
    a += first[at] * second[start + at];
    b += first[at + 1] * second[start + at + 1];
    c += first[at + 2] * second[start + at + 2];
    d += first[at + 3] * second[start + at + 3];
  }
  for (; at < length; at++) a += first[at] * second[start + at];
  return a + b + c + d;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Value, Key>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}
