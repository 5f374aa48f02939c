import { AutoAgent } from './auto.js';

/** The policy of `auto`, on a transition matrix that it estimates from censored sales. */
export class LearningAgent extends AutoAgent {
  static override readonly forecaster = 'markov';
}
