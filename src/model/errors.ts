import { distance } from 'fastest-levenshtein';

/** Bad input. The message names the place, the cause and the fix; the command exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** An agent's `prepare` threw an `InputError`: it does not play this scenario. */
export class DeclinedError extends InputError {}

/** An agent threw, hung or ordered nonsense. The command exits with 1. */
export class AgentError extends Error {
  override readonly name: string = 'AgentError';
}

/** A sentence that offers the nearest of the right names, or lists them if none is near. */
export function suggest(wrong: string, names: readonly string[]): string {
  const distances = names.map((name) => distance(wrong.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= Math.max(2, wrong.length / 3)) {
    return `Did you mean "${names[distances.indexOf(least)]}"?`;
  }
  return `Choose from ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export type FieldPath = readonly (string | number)[];

/** A fault in one field of a scenario. Whoever read the file can turn the path into a line. */
export class FieldError extends InputError {
  constructor(
    readonly path: FieldPath,
    readonly problem: string,
  ) {
    super(describeField(path, problem));
  }
}

function describeField(path: FieldPath, problem: string): string {
  const name = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`)).join('');
  return `${name.slice(1) || 'the scenario'} ${problem}`;
}
