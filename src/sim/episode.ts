import { config } from 'rxjs';
import type { AgentFactory } from '../agents/container.js';
import type { Environment } from '../env/environment.js';
import type { LedgerEntry, TimeStep } from '../env/records.js';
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
  // V8 caches decimal strings, and millions of them would swell the heap.
  return `${seed}/${episode.toString(36)}`;
}

/** The one episode loop: a new agent plays the environment from `reset` to the end. */
export class Episode {
  private step: TimeStep;
  private player: ReturnType<AgentFactory['create']> | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly factory: Pick<AgentFactory, 'create'>,
    private readonly seed: Seed,
    private readonly listener: EpisodeListener,
  ) {
    this.step = environment.reset({ seed });
    environment.ledger.subscribe(listener.onLedger);
  }

  /** Plays on up to this period, or to the end. */
  play(lastPeriod = Infinity): void {
    const { environment, listener } = this;
    let { step } = this;
    let period = 0;
    // RxJS reports a subscriber's error later and out of context, unless this is set. Playing is
    // synchronous, so no other code sees the setting.
    const setting = config.useDeprecatedSynchronousErrorHandling;
    config.useDeprecatedSynchronousErrorHandling = true;
    try {
      const { agent, tracker } = (this.player ??= this.factory.create(
        environment.observations,
        this.seed,
      ));
      while (!step.done && step.state.period <= lastPeriod) {
        beat((period = step.state.period));
        const situation = situationOf(environment.shop, step.state, tracker.belief);
        const order = agent.order(situation);
        listener.onOrder?.(situation, order);
        step = environment.step(order);
      }
      this.step = step;
    } catch (error) {
      throw new AgentFailure(error, period);
    } finally {
      config.useDeprecatedSynchronousErrorHandling = setting;
    }
  }
}

export function playEpisode(...setup: ConstructorParameters<typeof Episode>): void {
  new Episode(...setup).play();
}
