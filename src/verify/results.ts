import type { Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';

export type CheckName = 'orders' | 'determinism' | 'isolation' | 'censoring' | 'beliefs' | 'bound';

export interface CheckResult {
  readonly name: CheckName;
  /** What the check holds the agent to. */
  readonly claim: string;
  readonly passed: boolean;
  /** Those that were tried, less any that the agent declined. */
  readonly scenarios: number;
  /** It was not run, and so has not passed, because it depends on a check that failed. */
  readonly skipped?: true;
  /** Of a failure: what went wrong, on the smallest scenario found. */
  readonly message?: string;
  readonly scenario?: Scenario;
}

export interface WorstCase {
  readonly scenario: Scenario;
  readonly cost: number;
  /** False if the cost was simulated. */
  readonly exact: boolean;
  readonly optimum: number;
  readonly ratio: number;
}

export interface Verification {
  readonly version: number;
  /** The label of what was checked. */
  readonly agent: string;
  readonly kind: 'agent' | 'forecaster';
  readonly seed: Seed;
  readonly passed: boolean;
  readonly checks: readonly CheckResult[];
  /** Information, and never a failure. Null after a failed check and in a replay. */
  readonly worstCase: WorstCase | null;
}
