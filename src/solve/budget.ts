import { nextTurn } from '../model/turn.js';
import type { SweepJob } from './pipeline/parts.js';
import type { Steps } from './steps.js';

/** Multiplications that one thread does in a second, as the methods count them, on a fast machine. */
const RATE = 5e8;
/** Without a clock, a method that is expected to take more than this is not started. */
const COUNTED_REACH = 1.2e10;
/** In seconds: the least time in which to find a policy, and the most that it takes to stop. */
const LEAST_SPAN = 0.6;
const STOPPING = 1;
/** Starting a thread takes several turns of the event loop, so they come more often than reports. */
const MILLISECONDS_BETWEEN_PAUSES = 6;
const PAUSES_BETWEEN_REPORTS = 10;

/** Threads beside this one, which share its memory. The host gives them. */
export interface Helpers {
  readonly count: number;
  /** Runs `helpSweep` on one of them. */
  run(job: Omit<SweepJob, 'scenario'>): Promise<void>;
}

export interface Limits {
  /** In seconds. With Infinity, only the work counts, and every machine gets the same result. */
  readonly timeLimit: number;
  readonly workLimit: number;
  readonly signal?: AbortSignal;
  readonly helpers?: Helpers;
  readonly onProgress?: () => void;
}

/** The time, the work and the threads that a solver may use. */
export class Budget {
  work = 0;
  readonly helpers: Helpers | undefined;
  readonly isTimed: boolean;
  private readonly started = performance.now();
  private paused = this.started;
  private pauses = 0;
  /** The seconds that shares of the time refer to, and when a signal to stop was first seen. */
  private readonly span: number;
  private interruptedAt: number | undefined;

  constructor(private readonly limits: Limits) {
    this.helpers = limits.helpers;
    this.isTimed = limits.timeLimit < Infinity;
    this.span = Math.max(LEAST_SPAN, limits.timeLimit);
  }

  get isInterrupted(): boolean {
    return !!this.limits.signal?.aborted;
  }

  /** Whether the limit that was asked for has been reached. Only a first policy may go past it. */
  get isSpent(): boolean {
    const { timeLimit, workLimit } = this.limits;
    return this.work >= workLimit || this.seconds >= timeLimit || this.isInterrupted;
  }

  /** Without a clock, even a first plan is given up once it has taken twice what was thought possible. */
  get isOverrun(): boolean {
    return !this.isTimed && this.work > 2 * this.reach;
  }

  /** The most multiplications that a method may be expected to take, and still be started. */
  get reach(): number {
    if (!this.isTimed) return this.limits.workLimit < Infinity ? COUNTED_REACH : Infinity;
    return RATE * (1 + (this.helpers?.count ?? 0)) * Math.max(0, this.span - this.seconds);
  }

  /** The multiplications that one thread can do in this share of the time, about. */
  workIn(share: number): number {
    return RATE * share * (this.isInterrupted ? STOPPING : this.span);
  }

  /** The share of the time that has passed. After a signal it goes from 0.8 to 1 in a moment. */
  get share(): number {
    const { seconds } = this;
    if (!this.isInterrupted) return seconds / this.span;
    return 0.8 + (0.2 * (seconds - (this.interruptedAt ??= seconds))) / STOPPING;
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Runs the steps until they end or `mustStop`. They can be run on later. */
  async run(steps: Steps<unknown>, mustStop: () => boolean): Promise<void> {
    while (!mustStop()) {
      const step = steps.next();
      if (step.done) return;
      this.work += step.value;
      if (performance.now() - this.paused < MILLISECONDS_BETWEEN_PAUSES) continue;
      if (++this.pauses % PAUSES_BETWEEN_REPORTS === 0) this.limits.onProgress?.();
      // Lets a signal, such as Ctrl-C, be heard.
      await nextTurn();
      this.paused = performance.now();
    }
  }
}
