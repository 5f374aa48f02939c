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
