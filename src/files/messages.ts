import { InputError } from '../model/errors.js';

/** Bad input that another reading of the file may mend. */
export class ReadingError extends InputError {
  constructor(
    message: string,
    /** The parts of the reading that bear on it, such as `dateFormat`. */
    readonly parts: readonly string[],
  ) {
    super(message);
  }
}

/** Bad input at a place in a file. */
export function fault(
  path: string,
  line: number | undefined,
  problem: string,
  ...parts: string[]
): InputError {
  return new ReadingError(
    `${path}${line === undefined ? '' : `, line ${line}`}: ${problem}`,
    parts,
  );
}

export function pastLimit(path: string, limit: number, things: string, fix: string): InputError {
  return fault(path, undefined, `it has more than the limit of ${plural(limit, things)}. ${fix}`);
}

/** A user's text in quotes, cut short if it would swamp the message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}

export function listed(texts: readonly string[], most = 10): string {
  const rest = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).map(quoted).join(', ') + rest;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
