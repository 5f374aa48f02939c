import { config } from 'rxjs';
import type { AgentFactory } from '../agents/container.js';
import type { Environment } from '../env/environment.js';
import type { LedgerEntry } from '../env/records.js';
import type { Seed } from '../model/random.js';
import { situationOf, type Situation } from '../model/situation.js';
import { beat } from './pulse.js';

export interface EpisodeListener {
  readonly onLedger: (entry: LedgerEntry) => void;
  readonly onOrder?: (situation: Situation, order: number) => void;
}

/** Whatever went wrong in an agent's code or order. Period 0 is while it was built. */
export class AgentFailure extends Error {
  constructor(
    cause: unknown,
    readonly period: number,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Each episode has its own seed, so its demand does not depend on who plays the others. */
export function episodeSeed(seed: Seed, episode: number): string {
  return `${seed}/${episode}`;
}

/** The one episode loop: a new agent plays the environment from `reset` to the end. */
export function playEpisode(
  environment: Environment,
  factory: AgentFactory,
  seed: Seed,
  { onLedger, onOrder }: EpisodeListener,
): void {
  let step = environment.reset({ seed });
  let period = 0;
  environment.ledger.subscribe(onLedger);
  // RxJS reports a subscriber's error later and out of context, unless this is set. The episode is
  // synchronous, so no other code sees the setting.
  const setting = config.useDeprecatedSynchronousErrorHandling;
  config.useDeprecatedSynchronousErrorHandling = true;
  try {
    const { agent, tracker } = factory.create(environment.observations, seed);
    while (!step.done) {
      beat(++period);
      const situation = situationOf(environment.shop, step.state, tracker.belief);
      const order = agent.order(situation);
      onOrder?.(situation, order);
      step = environment.step(order);
    }
  } catch (error) {
    throw new AgentFailure(error, period);
  } finally {
    config.useDeprecatedSynchronousErrorHandling = setting;
  }
}
