import type * as z from 'zod';
import { FieldError, suggest, type FieldPath } from './errors.js';

type Issue = z.core.$ZodIssue;
type Fields = Record<string | number, unknown>;

const TYPES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list, such as [0.5, 0.5]',
  object: 'a set of "key: value" fields',
  record: 'a set of "key: value" fields',
};

function valueAt(data: unknown, path: FieldPath): unknown {
  return path.reduce((value, part) => (value as Fields | undefined)?.[part], data);
}

function shown(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a set of fields';
  return typeof value === 'string' ? `"${value.slice(0, 60)}"` : String(value);
}

function problemOf(issue: Issue, value: unknown): string {
  const found = value === undefined ? 'is missing.' : `is ${shown(value)}.`;
  const choose = (names: readonly unknown[]): string =>
    `${found} ${suggest(String(value ?? ''), names.map(String))}`;
  const wantsNumber =
    (issue.code === 'invalid_type' && issue.expected === 'number') ||
    (issue.code === 'invalid_value' && typeof issue.values[0] === 'number');
  if (wantsNumber && typeof value === 'string' && /^-?\d*\.?\d+$/.test(value)) {
    return `is the text "${value}". Write the number without quotes.`;
  }
  switch (issue.code) {
    case 'invalid_type': {
      const comma = typeof value === 'string' && /^\d+,\d+$/.test(value);
      return `${found} Give ${TYPES[issue.expected] ?? issue.expected}${comma ? ' with a decimal point' : ''}.`;
    }
    case 'too_small':
      if (Array.isArray(value)) return 'is an empty list. Give at least one entry.';
      return `${found} It must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
    case 'too_big':
      return `${Array.isArray(value) ? `has ${value.length} entries.` : found} The limit is ${issue.maximum}.`;
    case 'invalid_value':
      return choose(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options
        ? choose(issue.options)
        : `${found} See docs/scenarios.md for the forms that it takes.`;
    default:
      return `${found} ${issue.message}.`;
  }
}

/** Of a union's branches, the one that the value was meant for has the right type. */
function narrowed(issue: Issue, data: unknown): Issue {
  if (issue.code !== 'invalid_union') return issue;
  const value = valueAt(data, issue.path as FieldPath);
  const firsts = issue.errors.map(([first]) => first);
  const numeric =
    typeof value === 'number' || value === undefined || /^[\d.,]+$/.test(String(value))
      ? firsts.find(
          (first) =>
            'origin' in first || ('expected' in first && /^(number|int)$/.test(first.expected)),
        )
      : undefined;
  const meant =
    numeric ??
    firsts.find(
      ({ code, path }) => path.length > 0 || (code === 'invalid_value' && !Array.isArray(value)),
    );
  return meant ? narrowed({ ...meant, path: [...issue.path, ...meant.path] }, data) : issue;
}

/** Checks data against a schema, and words the most telling fault for the person who typed it. */
export function parseFields<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
): z.output<Schema> {
  const knownKeys = new Map<string, string[]>();
  const result = schema.safeParse(data, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const shape = (issue.inst as z.ZodObject).shape;
      knownKeys.set((issue.keys as string[]).join(), Object.keys(shape));
      return undefined;
    },
  });
  if (result.success) return result.data;
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const misspelt = result.error.issues.find((issue) => issue.code === 'unrecognized_keys');
  if (misspelt) {
    const [key] = misspelt.keys;
    const known = knownKeys.get(misspelt.keys.join())!.filter((name) => name !== '$schema');
    const fix = /^\d+$/.test(key) ? 'Write decimals with a point.' : suggest(key, known);
    throw new FieldError([...(misspelt.path as FieldPath), key], `is not a known field. ${fix}`);
  }
  const issue = narrowed(result.error.issues[0], data);
  const path = issue.path as FieldPath;
  throw new FieldError(path, problemOf(issue, valueAt(data, path)));
}
