// The worker that runs a user's policy. It has no origin, so the browser gives it no storage.
import './no-eval.js';
import 'reflect-metadata';
import { BeliefAgent } from '../../agents/belief-agent.js';
import { usePlugIns, type OwnCode } from '../../agents/requests/plug-ins.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import type { Comparison } from '../../sim/results.js';
import { compared, type Settings } from './comparing.js';
import type { Report } from './protocol.js';
import { serve } from './serve.js';

/** The script starts with the policy, so that its lines keep their numbers: see lab/policy-worker.ts. */
declare const POLICY: (exports: { default?: unknown }, require: (name: string) => object) => void;
declare const POLICY_LINES: number;

const FILE = 'policy.ts';

function placeOf(error: unknown): string {
  const frames = String((error as Error | null)?.stack).matchAll(/policy\.js:(\d+):\d+/g);
  const line = [...frames].map(([, number]) => +number).find((number) => number <= POLICY_LINES);
  return line ? `${FILE}, line ${line}` : FILE;
}

function imported(name: string): object {
  if (name === 'fractile') return { BeliefAgent, InputError };
  throw new Error(`"${name}" cannot be imported here. The page offers only "fractile".`);
}

function load(): OwnCode {
  const exports: { default?: unknown } = {};
  try {
    POLICY(exports, imported);
  } catch (error) {
    throw new InputError(`${placeOf(error)}: ${messageOf(error)}`);
  }
  if (typeof exports.default === 'function') return exports.default as OwnCode;
  throw new InputError(
    `${FILE} exports no policy. Write "export default" before a function of the situation.`,
  );
}

const JOBS = {
  async compare(task: Settings & { scenario: Scenario }, report: Report): Promise<Comparison> {
    if (self.origin !== 'null') {
      throw new InputError('This browser cannot keep a policy apart from your shops. Use another.');
    }
    const code = load();
    usePlugIns({
      open: async () => ({ kind: 'agent', file: FILE, inputs: [], bundle: { code: '', map: '' } }),
      load: async () => code,
      placeOf: (_, error) => placeOf(error),
    });
    const agents = [{ agent: FILE, name: 'your-policy' }, ...(task.agents ?? [])];
    return compared(task.scenario, { ...task, agents }, report);
  },
};
export type SandboxJobs = typeof JOBS;

serve(JOBS);
