// The engine: serves docs/protocol.md on standard input and output until its client goes away.
import { readSync, writeSync } from 'node:fs';
import { Readable } from 'node:stream';
import { format } from 'node:util';
import { Worker } from 'node:worker_threads';
import '../../host/node.js';
import { Channel, failureOf, type Call, type Frame } from '../../host/remote/channel.js';
import { divertOutput } from '../../host/serve.js';
import { serveEnvironments } from './environments.js';

/**
 * This thread may be busy for long, so another one ends the process if the client dies. The client
 * may give its process id, in case it is dead before this starts.
 */
const WATCH_CLIENT = `
  setInterval(() => {
    try {
      if (process.ppid === ${process.ppid}) return process.kill(${Number(process.argv[2]) || process.ppid}, 0);
    } catch (error) {
      if (error.code === 'EPERM') return;
    }
    process.kill(process.pid, 'SIGKILL');
  }, 200);`;

const pause = new Int32Array(new SharedArrayBuffer(4));
const incoming = Buffer.allocUnsafe(1 << 16);

/** The bytes moved. Some clients' pipes do not wait by themselves, and are tried again. */
function transfer(move: () => number): number {
  for (;;) {
    try {
      return move() || process.exit();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') process.exit();
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

const channel = new Channel({
  read: () =>
    Buffer.from(
      incoming.subarray(
        0,
        transfer(() => readSync(0, incoming)),
      ),
    ),
  write: (bytes) => {
    for (let done = 0; done < bytes.length;) done += transfer(() => writeSync(1, bytes, done));
  },
});

async function runCommand(call: Call): Promise<Frame<object>> {
  const { commandResult } = await import('./commands.js');
  return { fields: { result: await commandResult(call, channel) } };
}

divertOutput();
Object.defineProperty(process, 'stdin', { value: Readable.from([]) });
console.warn = (...parts): void => {
  channel.call({ fields: { call: 'warn', message: format(...parts).replace(/^Warning: /, '') } });
};
new Worker(WATCH_CLIENT, { eval: true }).unref();

for (;;) {
  const call = channel.receive() as Call;
  let reply: Frame<object>;
  try {
    reply = (await serveEnvironments(call)) ?? (await runCommand(call));
  } catch (error) {
    reply = failureOf(error);
  }
  channel.send(reply);
}
