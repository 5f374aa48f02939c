import { isTableSource } from '../files/sheets.js';
import type { ForecasterClass } from '../forecast/forecasters/contract.js';
import { InputError } from '../model/errors.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { DELAY_WANTED, parseDelay } from '../sales/words/delays.js';
import { parseWeekdays, WEEKDAYS_WANTED } from '../sales/words/weekdays.js';

/** Reads an option from a program's value or a flag's text. Undefined if it is not valid. */
export interface Check<Value> {
  /** Completes the sentence "Give …". */
  readonly wanted: string;
  read(value: unknown): Value | undefined;
}

export type Checked<Checks> = {
  readonly [Name in keyof Checks]?: Checks[Name] extends Check<infer Value> ? Value : never;
};

function check<Value>(wanted: string, read: (value: unknown) => Value | undefined): Check<Value> {
  return { wanted, read };
}

function numberIn(value: unknown): number {
  if (typeof value === 'string' && value.trim() !== '') return Number(value);
  return typeof value === 'number' ? value : NaN;
}

export function number(least: number, most = Infinity, whole = false): Check<number> {
  const range =
    most === Infinity ? `of at least ${least}` : `from ${least} to ${most.toLocaleString('en-US')}`;
  return check(`a ${whole ? 'whole ' : ''}number ${range}`, (given) => {
    const value = numberIn(given);
    const fits = Number.isFinite(value) && value >= least && value <= most;
    return fits && (!whole || Number.isInteger(value)) ? value : undefined;
  });
}

export function whole(least: number, most = Infinity): Check<number> {
  return number(least, most, true);
}

export function oneOf<const Value extends string>(...values: Value[]): Check<Value> {
  return check(values.join(' or '), (given) => values.find((value) => value === given));
}

export const share = check('a share above 0 and below 1, such as 0.95 or 95%', (given) => {
  const marked = typeof given === 'string' && given.endsWith('%');
  const value = numberIn(marked ? given.slice(0, -1) : given);
  const part = marked || value >= 50 ? Number((value / 100).toPrecision(12)) : value;
  return part > 0 && part < 1 ? part : undefined;
});

export const shares = check('shares above 0 and below 1, such as 0.5,0.9', (given) => {
  const parts = typeof given === 'string' ? given.split(',') : [given].flat();
  const read = parts.map((part) => share.read(typeof part === 'string' ? part.trim() : part));
  return read.length === 0 || read.includes(undefined) ? undefined : (read as number[]);
});

export const text = check('text', (given) => (typeof given === 'string' ? given : undefined));

export const path = check('the path of a file', (given) => text.read(given) || undefined);

export const truth = check('true or false', (given) =>
  typeof given === 'boolean' ? given : undefined,
);

export const table = check('the path of a file, its bytes, or an array of rows', (given) =>
  isTableSource(given) ? given : undefined,
);

export const forecaster = check('a name, a file or a class', (given) =>
  typeof given === 'function' ? (given as ForecasterClass) : path.read(given),
);

export const date = check('a date as YYYY-MM-DD, such as 2024-04-15', (given) => {
  const written = given instanceof Date ? given.toJSON()?.slice(0, 10) : text.read(given);
  const day = written?.replace(/^\d{4}-\d\d$/, '$&-01');
  return day && new Date(day).toJSON()?.slice(0, 10) === day ? day : undefined;
});

/** Headers or positions, as one text with commas between them. */
export const columns = check('names of columns, as a list or with commas between them', (given) => {
  const parts = [given].flat();
  const valid = parts.every((part) => typeof part === 'string' || Number.isInteger(part));
  return valid && parts.length > 0 ? parts.join(',') : undefined;
});

export const names = check('names, as a list or with commas between them', (given) => {
  const parts: unknown = typeof given === 'string' ? given.split(',') : given;
  if (!Array.isArray(parts) || parts.some((part) => typeof part !== 'string')) return undefined;
  return (parts as string[]).map((part) => part.trim()).filter(Boolean);
});

export const weekdays = check(WEEKDAYS_WANTED, (given) =>
  parseWeekdays(names.read(given)?.join(',') ?? ''),
);

export const delay = check(DELAY_WANTED, (given) => parseDelay([given].flat().join(' ')));

/** Its parts are checked where they are used. */
export function fields<Value>(example: string): Check<Value> {
  return check(`an object, such as ${example}`, (given) =>
    typeof given === 'object' && !Array.isArray(given) ? (given as Value) : undefined,
  );
}

export const decimalMark = check('point or comma', (given): '.' | ',' | undefined => {
  if (/^(\.|point|dot|period)$/i.test(text.read(given) ?? '')) return '.';
  return /^(,|comma)$/i.test(text.read(given) ?? '') ? ',' : undefined;
});

/** The flag that an option is named after: `--lead-time` for `leadTime`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Refuses a bad value and warns of an unknown name. An option that is null is left out. */
export function checked<Checks extends Record<string, Check<unknown>>>(
  caller: string,
  options: object,
  checks: Checks,
): Checked<Checks> {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`The options of ${caller} are an object, such as { leadTime: 2 }.`);
  }
  warnOfUnknownOptions(caller, options, Object.keys(checks));
  const values: Record<string, unknown> = {};
  for (const [name, given] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name) || given === undefined || given === null) continue;
    values[name] = checks[name].read(given);
    if (values[name] !== undefined) continue;
    const shown =
      typeof given === 'object' ? JSON.stringify(given).slice(0, 60) : `"${String(given)}"`;
    throw new InputError(
      `The option ${name} (${flagOf(name)}) is ${shown}. Give ${checks[name].wanted}.`,
    );
  }
  return values as Checked<Checks>;
}
