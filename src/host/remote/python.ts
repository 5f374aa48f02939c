import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { AgentError, InputError, messageOf } from '../../model/errors.js';
import { builtFile } from '../built-file.js';
import { beat } from '../../agents/requests/heartbeat.js';
import type { OwnCode, PlugIn } from '../../agents/requests/plug-ins.js';
import { remoteClass, type RemoteAgent } from './agents.js';
import { Channel, type Transport } from './channel.js';
import { Peer } from './peer.js';
import type { Relayed, RelaySetup } from './python-relay.js';

/** The exit code of a Python that cannot run the package. */
const TOO_OLD = 78;
/** Imports the build's own copy of the Python package, so that none has to be installed. */
const START = `import sys
if sys.version_info < (3, 10): sys.exit(${TOO_OLD})
sys.path[0] = sys.argv.pop()
from fractile._host import main
main()`;

let peer: Peer | undefined;

function failureOf(command: string, ending: string | null): Error {
  if (ending && ending !== `exit code ${TOO_OLD}`) return new Error(`Python ended with ${ending}.`);
  const problem = ending ? `"${command}" is too old` : `Cannot start Python as "${command}"`;
  return new InputError(
    `${problem}. Install Python 3.10 or later, or give its path in the environment variable FRACTILE_PYTHON.`,
  );
}

/** Node cannot wait for a child's pipe, so a second thread holds the pipes and this one waits for it. */
function startPython(): Transport {
  const command =
    process.env.FRACTILE_PYTHON || (process.platform === 'win32' ? 'python' : 'python3');
  const built = (path: string): string => fileURLToPath(new URL(path, builtFile('index')));
  const { port1: port, port2: relayPort } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: RelaySetup = {
    command,
    args: ['-B', '-u', '-c', START, built('../python')],
    env: { ...process.env, FRACTILE_NODE: process.execPath, FRACTILE_DIST: built('..') },
    port: relayPort,
    signal,
  };
  const settings = { workerData, transferList: [relayPort], execArgv: [] };
  new Worker(new URL(builtFile('python-relay')), settings).unref();
  let failure: Error | undefined;
  return {
    write: (bytes) => port.postMessage(new Uint8Array(bytes)),
    read: () => {
      while (!failure) {
        const seen = Atomics.load(signal, 0);
        const message: Relayed | undefined = receiveMessageOnPort(port)?.message;
        if (!message) Atomics.wait(signal, 0, seen);
        else if (!('ending' in message)) return message;
        else {
          peer = undefined;
          failure = failureOf(command, message.ending);
        }
      }
      throw failure;
    },
  };
}

/** The agent or forecaster in a Python file. Each thread has one Python process, which ends when its pipes close. */
export function loadPythonAgent({ kind, file, inputs: [path] }: PlugIn, copy: number): OwnCode {
  const own = (peer ??= new Peer(new Channel(startPython())));
  const fields = { call: 'load', kind, path, file, version: `${statSync(path).mtimeMs}/${copy}` };
  // Importing a large library may take as long as a `prepare`.
  beat(-1);
  try {
    return remoteClass(own, own.call<RemoteAgent>({ fields }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new AgentError(`${file} failed while it was loaded: ${messageOf(error)}`);
  } finally {
    beat(0);
  }
}
