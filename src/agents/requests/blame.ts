import { AgentError, messageOf } from '../../model/errors.js';
import type { Seed } from '../../model/random.js';
import { AgentFailure } from '../failure.js';
import { isInjectionError } from '../injection.js';
import { TOKENS } from '../tokens.js';
import { plugIns } from './plug-ins.js';
import type { AgentSpec } from './spec.js';

/** When an agent failed. Episode 0 is the work before the episodes, such as tuning. */
export interface Occasion {
  readonly seed: Seed;
  readonly episode: number;
  readonly period: number;
}

export function describeAgent({ label, plugIn }: AgentSpec, error?: unknown): string {
  return `The agent "${label}"${plugIn ? ` (${plugIns().placeOf(plugIn, error)})` : ''}`;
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
