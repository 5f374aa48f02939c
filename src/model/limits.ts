import { InputError } from './errors.js';

/** What a scenario or a run may hold. docs/limits.md lists these for users. */
export const LIMITS = {
  horizon: 100_000,
  /** Rows of a transition matrix. */
  states: 2_001,
  /** The largest demand of a distribution. */
  demand: 100_000,
  /** Probabilities in one demand model, over its whole cycle. */
  probabilities: 20_000_000,
  cycle: 1_000,
  leadTime: 365,
  units: 1e9,
  cost: 1e12,
  episodes: 1e9,
  agents: 50,
  threads: 256,
  runs: 1_000_000,
  sweepPoints: 10_000,
} as const;

/** The count, if it is a whole number from 1 to its limit. */
export function checkCount(name: 'episodes' | 'threads' | 'runs', count: number): number {
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS[name]) return count;
  throw new InputError(`"${name}" is ${count}. Give a whole number from 1 to ${LIMITS[name]}.`);
}
