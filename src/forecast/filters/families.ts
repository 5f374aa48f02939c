import type { Frequency } from '../../model/history.js';
import { WEEKS } from '../calendar.js';
import { LEVEL } from '../constants.js';

export const FAMILIES = ['steady', 'drifting', 'bursts', 'trend'] as const;
export type Family = (typeof FAMILIES)[number];

/** How the log of an item's mean moves: a random walk, with a burst or a trend that fades. */
export interface Motion {
  readonly family: Family;
  /** The variance of the level's step. */
  readonly drift: number;
  /** The variance of the burst in the long run. */
  readonly burst: number;
  /** In place of a burst: the variance of the growth in a period, in the long run. */
  readonly trend?: number;
  /** The share of the burst or the trend that is left a period later. */
  readonly persistence: number;
}

export const STEADY: Motion = { family: 'steady', drift: 0, burst: 0, persistence: 0 };

export function motionsFor(frequency: Frequency): Motion[] {
  const weeks = WEEKS[frequency];
  return LEVEL.motions.map(({ drift, burst = 0, trend = 0 }) => ({
    family:
      trend > 0 ? 'trend' : burst > 0 ? 'bursts' : drift > LEVEL.steady ? 'drifting' : 'steady',
    drift: drift * weeks,
    burst,
    trend: trend * weeks ** 2,
    persistence:
      trend > 0 ? LEVEL.damping ** weeks : burst > 0 ? LEVEL.persistence ** Math.sqrt(weeks) : 0,
  }));
}

/** What all items' filters share. The priors change as the items teach each other. */
export interface FilterSettings {
  readonly motions: readonly Motion[];
  readonly motionPrior: number[];
  readonly noisePrior: number[];
  readonly effectErrorPrior: number[];
  /** The share of a candidate's score that is kept from one period to the next. */
  readonly memory: number;
  /** So many bulk periods in a row are a new level. */
  readonly bulkRun: number;
}
