import type { Frequency } from '../sales/history.js';

export const FAMILIES = ['steady', 'drifting', 'bursts'] as const;
export type Family = (typeof FAMILIES)[number];

/**
 * One model of an item's demand. The log of its mean is season + level + burst, where the level
 * is a random walk and the burst fades. Around that mean m, the variance is clumping × m +
 * dispersion × m².
 */
export interface Candidate {
  readonly family: Family;
  /** The variance of the level's step. */
  readonly drift: number;
  /** The variance of the burst in the long run. */
  readonly burst: number;
  /** The share of the burst that is left a period later. */
  readonly persistence: number;
  readonly clumping: number;
  readonly dispersion: number;
}

export const WEEKS: Record<Frequency, number> = { day: 1 / 7, week: 1, month: 52 / 12 };

/** Clumping and dispersion, from standing orders by way of the Poisson to rare lumps. */
const NOISES = [
  [0.1, 0],
  [1, 0],
  [1, 0.0003],
  [1, 0.002],
  [1.1, 0.01],
  [1.3, 0.04],
  [1.8, 0.12],
  [3, 0.4],
  [12, 1],
];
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
const PERSISTENCE = 0.62;

export function candidatesFor(frequency: Frequency): Candidate[] {
  return MOTIONS.flatMap(([drift, burst]) =>
    NOISES.map(([clumping, dispersion]) => ({
      family: burst > 0 ? 'bursts' : drift > 0 ? 'drifting' : 'steady',
      drift: drift * WEEKS[frequency],
      burst,
      persistence: burst > 0 ? PERSISTENCE ** Math.sqrt(WEEKS[frequency]) : 0,
      clumping,
      dispersion,
    })),
  );
}
