import * as z from 'zod';
import { quoted } from '../../files/messages.js';
import { InputError, suggest, type FieldPath } from '../../model/errors.js';
import { KINDS, SHAPES, type Reading } from './reading.js';

// In YAML and on a command line, a number may stand for a text and a text for a number.
const text = z.union([z.string(), z.number().transform(String)]);
const texts = z.preprocess((given) => [given].flat(), z.array(text));
const truth = z.union([z.boolean(), z.stringbool()]);
const by = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> =>
  z.record(z.string(), value);

const READING = z
  .strictObject({
    encoding: text,
    sheets: texts,
    header: z.coerce.number().int().min(0).max(100_000),
    shape: z.enum(SHAPES),
    columns: by(texts),
    unused: texts,
    dateFormat: text,
    decimal: z.enum(['.', ',']),
    numbered: z.enum(['day', 'week', 'month']),
    firstDate: z.iso.date(),
    perOrder: texts,
    fillDown: texts,
    mayBeEmpty: texts,
    totals: texts,
    lists: by(text),
    keep: by(texts),
    drop: by(texts),
    distinct: texts,
    kinds: by(by(z.enum(KINDS))),
    units: by(by(z.coerce.number().positive().max(1e9))),
    negative: truth,
    stockIs: z.enum(['opening', 'closing']),
    gaps: z.enum(['zero', 'unknown']),
    overlap: z.enum(['once', 'added']),
    sums: texts,
    notGoods: texts,
    allItems: truth,
    keepSlips: truth,
    guessAgain: truth,
  } satisfies Record<keyof Reading, z.ZodType>)
  .partial();

/** The parts in the order in which they are shown and saved. */
export const PARTS = Object.keys(READING.shape) as (keyof Reading)[];

/** A reading that a user wrote. `place` says where, given the path to the part at fault. */
export function checkedReading(
  given: unknown,
  place: string | ((path: FieldPath) => string),
): Reading {
  const { data, error } = READING.safeParse(given);
  if (data) return data;
  const [issue] = error.issues;
  const [unknown] = issue.code === 'unrecognized_keys' ? issue.keys : [];
  const path = unknown ? [unknown] : (issue.path as string[]);
  const problem = unknown
    ? `a reading has no part ${quoted(unknown)}. ${suggest(unknown, PARTS)}`
    : `${path.join('.') || 'the reading'} is not valid: ${issue.message.replace(/^.*?: /, '')}.`;
  throw new InputError(`${typeof place === 'string' ? place : place(path)}: ${problem}`);
}
