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

export function motionsFor(frequency: Frequency): Motion[] {
  const weeks = WEEKS[frequency];
  return LEVEL.motions.map(({ drift, burst = 0, trend = 0 }) => ({
    family: trend > 0 ? 'trend' : burst > 0 ? 'bursts' : drift > 0 ? 'drifting' : 'steady',
    drift: drift * weeks,
    burst,
    trend: trend * weeks ** 2,
    persistence:
      trend > 0 ? LEVEL.damping ** weeks : burst > 0 ? LEVEL.persistence ** Math.sqrt(weeks) : 0,
  }));
}

/**
 * Clumping, dispersion and lumps: from standing orders, by way of the Poisson, to rare lumps. `lumps` is the share of the item's
 * usual sale that one customer takes, and adds to the clumping.
 */
export const NOISES = [
  [0.1, 0, 0],
  [1, 0, 0],
  [1, 0.0003, 0],
  [1, 0.002, 0],
  [1.1, 0.008, 0],
  [1.2, 0.02, 0],
  [1.4, 0.045, 0],
  [1.8, 0.11, 0],
  [2.5, 0.3, 0],
  [1, 0.3, 0.4],
  [1, 0.5, 1],
].map(([clumping, dispersion, lumps]) => ({ clumping, dispersion, lumps }));

/** The variance of the error in an effect's log, as a share of the size of that log. */
export const EFFECT_ERRORS = [0, 0.015, 0.04, 0.1, 0.25];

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
