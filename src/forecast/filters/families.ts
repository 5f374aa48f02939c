import type { Frequency } from '../../model/history.js';
import { WEEKS } from '../calendar.js';

export const FAMILIES = ['steady', 'drifting', 'bursts'] as const;
export type Family = (typeof FAMILIES)[number];

/** How the log of an item's mean moves: a level that is a random walk, plus a burst that fades. */
export interface Motion {
  readonly family: Family;
  /** The variance of the level's step. */
  readonly drift: number;
  /** The variance of the burst in the long run. */
  readonly burst: number;
  /** The share of the burst that is left a period later. */
  readonly persistence: number;
}

/** Drift by the week, and burst. */
const MOTIONS = [
  [0, 0],
  [0.0005, 0],
  [0.004, 0],
  [0.03, 0],
  [0.0005, 0.03],
  [0.002, 0.15],
  [0.002, 0.5],
];
/** The share of a burst that is left a week later. */
const PERSISTENCE = 0.7;

export function motionsFor(frequency: Frequency): Motion[] {
  return MOTIONS.map(([drift, burst]) => ({
    family: burst > 0 ? 'bursts' : drift > 0 ? 'drifting' : 'steady',
    drift: drift * WEEKS[frequency],
    burst,
    persistence: burst > 0 ? PERSISTENCE ** Math.sqrt(WEEKS[frequency]) : 0,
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
