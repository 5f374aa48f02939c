import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import { messageOf } from '../model/errors.js';
import { builtFile } from './built-file.js';
import { HEARTBEAT } from '../agents/requests/heartbeat.js';
import type { Mishap, Reply, Task, Workers } from '../model/machine.js';

/** How long one call into a plug-in may take, and how long its static `prepare` may. */
const HANG_SECONDS = 10;
const PREPARE_SECONDS = 120;

function mishapAt(slots: Int32Array, kind: Mishap['kind'], detail: string): Reply {
  // A timer may throw, and a reply is copied, after the agent's own code has ended.
  const agent = slots[kind === 'out of memory' ? HEARTBEAT.agent : HEARTBEAT.lastAgent] - 1;
  const [episode, period] = [slots[HEARTBEAT.episode], slots[HEARTBEAT.period]];
  return { mishap: { kind, detail, agent, episode, period } };
}

function crashAt(slots: Int32Array, error: unknown): Reply {
  const detail = messageOf(error);
  if (/could not be cloned/.test(detail)) return mishapAt(slots, 'not plain data', detail);
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return mishapAt(slots, code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'out of memory' : 'crashed', detail);
}

/** Worker threads in this process, with a watch on each task's heartbeat. */
export class Threads implements Workers {
  private readonly pool: Promise<Tinypool>;

  constructor(entry: string, threads: number) {
    this.pool = import('tinypool').then(({ Tinypool }) => {
      const pool = new Tinypool({
        filename: builtFile(entry),
        minThreads: 1,
        maxThreads: threads,
        idleTimeout: 60_000,
        // Waiting on atomics would hold back what plug-ins print.
        useAtomics: false,
        // The caller's flags, such as --input-type or a loader, are not meant for our workers.
        execArgv: [],
      });
      // An idle thread's failure has no task to fail, and the pool replaces the thread.
      return pool.on('error', () => undefined);
    });
  }

  async run({ name, input, watched }: Task, onReport: (report: unknown) => void): Promise<Reply> {
    const pool = await this.pool;
    const slots = new Int32Array(new SharedArrayBuffer(4 * HEARTBEAT.size));
    const { port1: heard, port2: reports } = new MessageChannel();
    heard.on('message', onReport);
    let watchdog: NodeJS.Timeout | undefined;
    const hung = new Promise<Reply>((resolve) => {
      let [beats, still] = [0, 0];
      // Ticks are counted, not the clock, so that a machine waking from sleep blames nobody.
      watchdog = setInterval(() => {
        const inPlugIn = watched[slots[HEARTBEAT.agent] - 1];
        still = inPlugIn && slots[HEARTBEAT.beats] === beats ? still + 1 : 0;
        beats = slots[HEARTBEAT.beats];
        if (still < (slots[HEARTBEAT.period] < 0 ? PREPARE_SECONDS : HANG_SECONDS)) return;
        resolve(mishapAt(slots, 'hung', `${still} s`));
      }, 1000);
    });
    const running = pool
      .run({ name, input, slots, reports }, { transferList: [reports] })
      .catch((error: unknown) => crashAt(slots, error));
    try {
      return await Promise.race([running, hung]);
    } finally {
      clearInterval(watchdog);
      for (let late; (late = receiveMessageOnPort(heard));) onReport(late.message);
      heard.close();
    }
  }

  async close(): Promise<void> {
    await (await this.pool).destroy();
  }
}
