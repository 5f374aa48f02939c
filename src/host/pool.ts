import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import { AgentError, InputError, messageOf } from '../model/errors.js';
import { checkCount } from '../model/limits.js';
import type { Seed } from '../model/random.js';
import { describeAgent, describeOccasion } from './agent-class.js';
import type { AgentSpec } from './agent-request.js';
import { builtFile } from './built-file.js';
import { HEARTBEAT } from './heartbeat.js';
import type { Reply, Tasks } from './serve.js';

/** How long one call into a plug-in may take, and how long its static `prepare` may. */
const HANG_SECONDS = 10;
const PREPARE_SECONDS = 120;

export function threadCount(wanted: number | undefined): number {
  return wanted === undefined ? availableParallelism() : checkCount('threads', wanted);
}

/** Whom to name if a task hangs or takes its thread down. */
export interface Suspects {
  readonly agents: readonly AgentSpec[];
  readonly seed: Seed;
}

/** Worker threads, started when first needed, with a watch for endless loops in plug-ins. */
export class Pool<Served extends Tasks> {
  private pool: Promise<Tinypool> | undefined;

  constructor(
    private readonly entry: string,
    readonly threads: number,
  ) {}

  async run<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    { agents, seed }: Suspects,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    const pool = await (this.pool ??= this.start());
    const slots = new Int32Array(new SharedArrayBuffer(4 * HEARTBEAT.size));
    const blame = (deed: string, fix: string): AgentError | undefined => {
      const agent = agents[slots[HEARTBEAT.agent] - 1];
      const occasion = { seed, episode: slots[HEARTBEAT.episode], period: slots[HEARTBEAT.period] };
      return (
        agent &&
        new AgentError(`${describeAgent(agent)} ${deed} ${describeOccasion(occasion)}${fix}`)
      );
    };
    let watchdog: NodeJS.Timeout | undefined;
    const hung = new Promise<never>((_, reject) => {
      let [beats, still] = [0, 0];
      // Ticks are counted, not the clock, so that a machine waking from sleep blames nobody.
      watchdog = setInterval(() => {
        const inPlugIn = agents[slots[HEARTBEAT.agent] - 1]?.plugIn;
        still = inPlugIn && slots[HEARTBEAT.beats] === beats ? still + 1 : 0;
        beats = slots[HEARTBEAT.beats];
        if (still < (slots[HEARTBEAT.period] < 0 ? PREPARE_SECONDS : HANG_SECONDS)) return;
        reject(blame(`gave no answer for ${still} s`, '. Look for an endless loop.'));
      }, 1000);
    });
    const running = pool.run({ name, input, slots }).catch((error: unknown) => {
      throw blame('crashed its thread', `: ${messageOf(error)}`) ?? error;
    });
    try {
      const { value, error }: Reply = await Promise.race([running, hung]);
      if (!error) return value as Awaited<ReturnType<Served[Name]>>;
      if (error.name === 'InputError') throw new InputError(error.message);
      if (error.name === 'AgentError') throw new AgentError(error.message);
      throw Object.assign(new Error(error.message), error);
    } finally {
      clearInterval(watchdog);
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const pool = new Tinypool({
      filename: builtFile(this.entry),
      minThreads: 1,
      maxThreads: this.threads,
      idleTimeout: 60_000,
      // Waiting on atomics would hold back what plug-ins print.
      useAtomics: false,
      // The caller's flags, such as --input-type or a loader, are not meant for our workers.
      execArgv: [],
    });
    // An idle thread's failure has no task to fail, and the pool replaces the thread.
    pool.on('error', () => undefined);
    return pool;
  }
}
