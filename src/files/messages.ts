import { InputError } from '../model/errors.js';

/** Bad input at a place in a file. */
export function fault(path: string, line: number | undefined, problem: string): InputError {
  return new InputError(`${path}${line === undefined ? '' : `, line ${line}`}: ${problem}`);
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

/** Values for some options, by the options' names, such as `{ salesColumn: 'Qty' }`. */
export type Choice = Readonly<Record<string, string>>;

/** A file can be read in several ways, and each choice of options selects one. */
export class Ambiguity extends InputError {
  /** The message without the choices. */
  readonly problem: string;

  constructor(
    { message }: Error,
    readonly choices: readonly Choice[],
  ) {
    super(`${message} Give ${choices.map(flagsOf).join(' or ')}.`);
    this.problem = message;
  }
}

export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The choice as it is typed on the command line. */
export function flagsOf(choice: Choice): string {
  const marks: Choice = { '.': 'point', ',': 'comma' };
  const flags = Object.entries(choice).map(([option, value]) => {
    const word = option === 'decimal' ? marks[value] : value;
    if (/^[\p{L}\d_,./-]+$/u.test(word)) return `${flagName(option)} ${word}`;
    return `${flagName(option)} ${/["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`}`;
  });
  return flags.join(' ');
}
