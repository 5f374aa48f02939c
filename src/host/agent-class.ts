import type { AgentClass } from '../agents/contract.js';
import { AgentFailure } from '../agents/failure.js';
import { isInjectionError } from '../agents/injection.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { TOKENS } from '../agents/tokens.js';
import { AgentError, messageOf } from '../model/errors.js';
import type { Seed } from '../model/random.js';
import type { AgentSpec, Registry } from './agent-request.js';
import { loadPlugIn, placeOf } from './plug-in.js';

/** The class behind a request. A file's code runs here for the first time. */
export async function classOf(
  spec: AgentSpec,
  copy = 0,
  registry: Registry = BUILT_IN_AGENTS,
): Promise<AgentClass> {
  if (spec.plugIn?.bundle) return loadPlugIn(spec.plugIn, copy);
  if (spec.plugIn) return (await import('./remote/python.js')).loadPythonAgent(spec.plugIn, copy);
  return spec.agentClass ?? registry.get(spec.builtIn!)!.agentClass;
}

/** When an agent failed. Episode 0 is the work before the episodes, such as tuning. */
export interface Occasion {
  readonly seed: Seed;
  readonly episode: number;
  readonly period: number;
}

export function describeAgent({ label, plugIn }: AgentSpec, error?: unknown): string {
  return `The agent "${label}"${plugIn ? ` (${placeOf(plugIn, error)})` : ''}`;
}

export function describeOccasion({ seed, episode, period }: Occasion): string {
  const when = period > 0 ? `in period ${period}` : 'at the start';
  const during = episode > 0 ? `episode ${episode}` : 'its preparation';
  return `${when} of ${during}, with seed ${seed}`;
}

/** Follows the agent's name. What a file prepares has to be copied to other threads. */
export const NOT_PLAIN_DATA =
  'returned a function, or something else that is not plain data, from its static prepare(). Keep only numbers, text, arrays and plain objects in "prepared", and build the rest in the constructor.';

const INJECTION_HINT = `Something that it asks for cannot be injected. Mark each constructor argument with @inject(TOKENS.NAME), where NAME is one of ${Object.keys(TOKENS).join(', ')}.`;

/** What an agent threw, in plain words where the container's would not help. */
export function explained(cause: unknown): string {
  return isInjectionError(cause) ? INJECTION_HINT : messageOf(cause);
}

/** One message for whatever an agent's code threw. */
export function agentError(spec: AgentSpec, error: unknown, seed: Seed, episode = 0): AgentError {
  const { cause, period } = error instanceof AgentFailure ? error : { cause: error, period: 0 };
  const occasion = describeOccasion({ seed, episode, period });
  return new AgentError(`${describeAgent(spec, cause)} failed ${occasion}: ${explained(cause)}`, {
    cause,
  });
}
