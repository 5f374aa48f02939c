/** A running mean and sum of squared deviations. Plain data, so that it crosses threads. */
export interface Moments {
  count: number;
  mean: number;
  squares: number;
}

export type Interval = readonly [number, number];

export interface Estimate {
  readonly mean: number;
  /** Null where there is only one value. */
  readonly standardError: number | null;
  /** The 95% interval of the mean. */
  readonly interval: Interval | null;
}

export function noMoments(): Moments {
  return { count: 0, mean: 0, squares: 0 };
}

/** Welford's update, which keeps its digits where a sum of squares would not. */
export function addValue(moments: Moments, value: number): void {
  const deviation = value - moments.mean;
  moments.mean += deviation / ++moments.count;
  moments.squares += deviation * (value - moments.mean);
}

export function addMoments(target: Moments, { count, mean, squares }: Moments): void {
  const deviation = mean - target.mean;
  const share = count / (target.count + count);
  target.squares += squares + deviation ** 2 * target.count * share;
  target.mean += deviation * share;
  target.count += count;
}

/** Student's 97.5% point: tabulated up to 4 degrees of freedom, then Fisher's expansion. */
function studentQuantile(freedom: number): number {
  const few = [12.7062, 4.3027, 3.1824, 2.7764];
  const terms = [1.959964, 2.372272, 2.822499, 2.55585, 1.589534];
  return few[freedom - 1] ?? terms.reduce((sum, term, power) => sum + term / freedom ** power, 0);
}

export function estimateOf({ count, mean, squares }: Moments): Estimate {
  if (count < 2) return { mean, standardError: null, interval: null };
  const standardError = Math.sqrt(squares / (count - 1) / count);
  const reach = studentQuantile(count - 1) * standardError;
  return { mean, standardError, interval: [mean - reach, mean + reach] };
}
