import { MyopicAgent } from './myopic.js';

/** Huh, Levi, Rusmevichientong and Orlin (2011): the myopic order under the Kaplan–Meier estimate. */
export class KaplanMeierAgent extends MyopicAgent {
  static readonly forecaster = 'kaplan-meier';
  static override readonly learnsSupply = false;
}

/** Thompson's sampling: the myopic order under one distribution drawn from the posterior. */
export class ThompsonAgent extends MyopicAgent {
  static readonly forecaster = 'thompson';
  static override readonly learnsSupply = false;
}
