import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';
import { messageOf } from '../model/errors.js';
import './node.js';
import { heartbeat, watch } from '../agents/requests/heartbeat.js';
import type { Reply, Tasks } from '../model/machine.js';

export interface Message {
  readonly name: string;
  readonly input: never;
  readonly slots: Int32Array;
  /** A `MessagePort`. It is not named, so that the package's types do not need Node's. */
  readonly reports: { postMessage(value: unknown): void };
}

let caller: Message['reports'] | undefined;

/** Tells whoever runs this task how far it is. The report arrives even if the thread then hangs. */
export function report(value: unknown): void {
  caller?.postMessage(value);
}

/** Standard output is for results, so what a plug-in prints goes to standard error, at once. */
export function divertOutput(): void {
  const diverted = new Writable({
    write(chunk: Buffer, _, done): void {
      try {
        writeSync(2, chunk);
      } catch {
        // A full or closed pipe loses the line, and must not fail the agent.
      }
      done();
    },
  });
  globalThis.console = new Console(diverted);
  Object.defineProperty(process, 'stdout', { value: diverted });
}

/** Makes `process.exit` an error like any other, which names the line that called it. */
function refuseToExit(): void {
  const { exit } = process;
  process.exit = (): never => {
    throw new Error('It called process.exit.');
  };
  process.once('uncaughtException', (error) => {
    // Node ends the thread with it, and can pass on only an ordinary error.
    process.exit = exit;
    throw new Error(messageOf(error));
  });
}

/** The worker's side of a `Pool`. */
export function serve(tasks: Tasks): (message: Message) => Promise<Reply> {
  divertOutput();
  refuseToExit();
  return async ({ name, input, slots, reports }) => {
    caller = reports;
    heartbeat.slots = slots;
    try {
      return { value: await tasks[name](input) };
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      return { error: { name, message, stack } };
    } finally {
      watch(null);
    }
  };
}
