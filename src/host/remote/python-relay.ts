// A thread that passes bytes to and from a Python process, while the thread that started it waits.
import { spawn } from 'node:child_process';
import { workerData, type MessagePort } from 'node:worker_threads';

export interface RelaySetup {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly port: MessagePort;
  /** Goes up after each message, to wake the thread that waits. */
  readonly signal: Int32Array;
}

/** Bytes from Python, or how it ended: with a signal or an exit code, or without starting. */
export type Relayed = Uint8Array | { readonly ending: string | null };

const { command, args, env, port, signal } = workerData as RelaySetup;

function relay(message: Relayed): void {
  port.postMessage(message);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

const python = spawn(command, args, { env, stdio: ['pipe', 'pipe', 2] });
python.on('error', () => relay({ ending: null }));
python.on('exit', (code, name) => relay({ ending: name ?? `exit code ${code}` }));
python.stdin?.on('error', () => undefined);
python.stdout?.on('data', relay);
port.on('message', (bytes: Uint8Array) => python.stdin?.write(bytes));
