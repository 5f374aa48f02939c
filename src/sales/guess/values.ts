// What a column's values look like, and how they go with those of another.
import { hasCurrency } from '../../files/number-text.js';
import { pairCodes } from '../table/pair-codes.js';
import { roughNumber, sampledValues, shareOf, type Column } from '../table/table.js';

/** Numbers are judged by this many rows from the top. */
const SAMPLE = 2000;

export const hasCents = (text: string): boolean => /[.,]\d\d?$/.test(text) && !/[.,]0+$/.test(text);

export const hasTwoDecimals = (text: string): boolean => /[.,]\d[1-9]$/.test(text);

export function showsCurrency(column: Column): boolean {
  return shareOf(column, hasCurrency) >= 0.5;
}

/** A column of people has a fair share of these. They are the commonest in several countries. */
const GIVEN_NAMES = RegExp(
  `^((mrs?|ms|miss|herr|frau|mme|sra?)\\.?|${[
    'john|james|robert|michael|william|david|richard|joseph|thomas|charles|daniel|matthew|mark|paul',
    'andrew|steven?|brian|kevin|george|peter|chris(topher)?|alex|sam|tom|bob|bill|dan|ben|joe|jon|mike',
    'mary|patricia|jennifer|linda|elizabeth|barbara|susan|jessica|sarah?|karen|lisa|nancy|emily|emma',
    'ann[ae]?|amy|jane|kate|laura|julia|maria|marie|sophie|sofia|olivia|hannah|eva|eve|alice|claire',
    'jose|juan|carlos|luis|pedro|ana|jean|pierre|marco|giuseppe|hans|stefan|jan|ivan|ali|ahmed|priya',
  ].join('|')}) \\p{L}[\\p{L}. '-]+$`,
  'iu',
);

export function holdsPeople(column: Column): boolean {
  const people = sampledValues(column).filter((text) => GIVEN_NAMES.test(text));
  // A brand such as "John Deere" repeats one name, and people have several.
  const givenNames = new Set(people.map((text) => text.split(' ')[0]));
  return givenNames.size > 1 && people.length >= 0.15 * sampledValues(column).length;
}

export function isMostlyZero(column: Column): boolean {
  const sample = sampleOf(column);
  return sample.filter((value) => value > 0).length < sample.length / 2;
}

/** Customers often buy one. That tells a quantity from a price or the number of a table. */
export function isOftenOne(column: Column): boolean {
  const sample = sampleOf(column);
  return (
    column.values.length !== 2 && sample.filter((value) => value === 1).length > sample.length / 5
  );
}

export function sampleOf({ values, codes }: Column, rows = SAMPLE): Float64Array {
  const numbers: number[] = [];
  return Float64Array.from(
    codes.subarray(0, rows),
    (code) => (numbers[code] ??= roughNumber(values[code])),
  );
}

/** The share of rows whose value also stands on another date. */
export function recurrence({ values, codes, overflow }: Column, periods: Int32Array): number {
  const seenIn = new Int32Array(values.length).fill(-1);
  const recurs = new Uint8Array(values.length);
  const counts = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    if (seenIn[codes[row]] >= 0 && seenIn[codes[row]] !== periods[row]) recurs[codes[row]] = 1;
    seenIn[codes[row]] = periods[row];
    counts[codes[row]]++;
  }
  let [recurring, rows] = [0, 0];
  counts.forEach((count, code) => {
    if (overflow !== undefined && values[code] === values[overflow]) return;
    recurring += recurs[code] * count;
    rows += count;
  });
  return recurring / rows;
}

/** Whether two columns divide the rows in unrelated ways, as products and customers do. */
export function areUnrelated(one: Column, other: Column): boolean {
  const most = Math.max(one.values.length, other.values.length);
  return pairCodes(one.codes, other.codes).count > 1.3 * most;
}

/** Receipt numbers do not recur across dates, and they come in runs or fill their range. */
export function isSerial(column: Column, periods: Int32Array): boolean {
  const { values, codes } = column;
  if (values.length < 4 || recurrence(column, periods) >= 0.1) return false;
  if (codes.every((code, row) => row === 0 || code >= codes[row - 1])) return true;
  const numbers = Float64Array.from(values, Number).sort();
  return (
    numbers.at(-1)! - numbers[0] < 20 * values.length ||
    (numbers[0] > 1000 && numbers.at(-1)! < 2 * numbers[0])
  );
}

export function isMostlyFalls(column: Column): boolean {
  const sample = sampleOf(column);
  return sample.filter((value) => value < 0).length > sample.length / 2;
}
