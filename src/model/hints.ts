/** What is known of demand before any of it has been seen. */
export interface Hints {
  /** A range that holds the mean demand. */
  readonly mean?: readonly [number, number];
  /** The largest demand. */
  readonly max?: number;
  /** The number of periods after which the seasons repeat. */
  readonly cycle?: number;
}

/** With no hint, it is better to start low: a sell-out is soon mended, and a glut is not. */
const UNHINTED = { mean: 1, variance: 2 };
/** The mean demand lies at about this share of the largest, which may be a loose limit. */
const SHARE_OF_LARGEST = { mean: 0.41, deviation: 0.19 };

/** The mean and the variance of the mean demand, as the hints have it. */
export function priorOf({ mean, max }: Hints): { mean: number; variance: number } {
  if (mean) return { mean: (mean[0] + mean[1]) / 2, variance: (mean[1] - mean[0]) ** 2 / 12 };
  if (max === undefined) return UNHINTED;
  return { mean: SHARE_OF_LARGEST.mean * max, variance: (SHARE_OF_LARGEST.deviation * max) ** 2 };
}

/** The place of a period in the cycle, from 0. The history has periods of 0 and below. */
export function phaseOf(period: number, cycle = 1): number {
  return (((period - 1) % cycle) + cycle) % cycle;
}
