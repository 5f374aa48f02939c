import { ForecasterFailure } from '../../forecast/forecasters/contract.js';
import { AgentError, messageOf } from '../../model/errors.js';
import type { Seed } from '../../model/random.js';
import { AgentFailure, isInjectionError } from '../failure.js';
import { TOKENS } from '../tokens.js';
import { plugIns } from './plug-ins.js';
import { plugInsOf, type AgentSpec } from './spec.js';

/** When an agent failed. Episode 0 is the work before the episodes, such as tuning. */
export interface Occasion {
  readonly seed: Seed;
  readonly episode: number;
  readonly period: number;
}

/** The agent with the file, and if the error tells it the line, that is to blame. */
export function describeAgent(spec: AgentSpec, error?: unknown): string {
  const ofForecaster = error instanceof ForecasterFailure;
  const places = plugInsOf(spec)
    .filter(({ kind }) => error === undefined || ofForecaster === (kind === 'forecaster'))
    .filter(({ file }) => !ofForecaster || error.message.includes(file))
    .map((plugIn) => plugIns().placeOf(plugIn, ofForecaster ? error.cause : error));
  return `The agent "${spec.label}"${places.length > 0 ? ` (${places.join(', ')})` : ''}`;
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
