import { dayOf, firstDayOf, isoDate, monthOf, partsOf } from '../../files/days.js';
import { quoted } from '../../files/messages.js';
import { monthNamed } from '../../files/month-names.js';
import { InputError } from '../../model/errors.js';
import type { Frequency } from '../../model/history.js';
import type { SalesOptions } from '../reading/options.js';
import { determines } from './values.js';
import {
  forgetRole,
  headerFault,
  sampledValues,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { meaningOf } from '../words/vocabulary.js';

const NUMBERED = /^(\D*?)[ _.-]?(\d{1,5})(\.0)?$/;
const FREQUENCIES: readonly Frequency[] = ['day', 'week', 'month'];
const PERIOD = /^(|t|p|x|v|f|periode?|time|step|date|date block num)$/;

/** What a word such as "d", "wk" or "Semana" says that a period is. Null if it names no period. */
function frequencyOf(word: string): Frequency | undefined | null {
  const { role, words } = meaningOf(word);
  const named = FREQUENCIES.find(
    (unit) => role === unit || words === unit[0] || words.split(' ').includes(unit),
  );
  return named ?? (PERIOD.test(words) ? undefined : null);
}

const prefixOf = (text: string): string | undefined => NUMBERED.exec(text)?.[1];
const numberOf = (text: string): number =>
  Number(NUMBERED.exec(text)?.[2] ?? (monthNamed(text) || NaN));

/** A column that numbers the periods, with its values rewritten as dates from `firstDate` on. */
export function dateNumberedRows(
  table: Table,
  columns: readonly Column[],
  options: SalesOptions,
): Column | undefined {
  const numbered = columns.filter((column) => {
    const sample = sampledValues(column);
    const named =
      options.dateColumn !== undefined || (column.name !== '' && frequencyOf(column.name) !== null);
    return (
      named &&
      sample.length > 1 &&
      sample.filter((text) => numberOf(text) >= 0).length > 0.7 * sample.length
    );
  });
  // The days of a month beside the month do not number the periods of the whole file.
  const column = numbered.find((finest) => numbered.every((other) => determines(finest, other)));
  if (!column) return undefined;
  const frequency = frequencyOf(prefixOf(column.values[0]) ?? 'month') ?? frequencyOf(column.name);
  column.values = datesFor(table, column.values, frequency ?? undefined, options);
  return Object.assign(column, { role: 'date', exact: true });
}

/** The columns whose headers number the periods, renamed to dates from `firstDate` on. */
export function dateNumberedHeaders(table: Table, options: SalesOptions): Column[] {
  const groups = new Map<string, Column[]>();
  for (const column of table.columns) {
    const prefix = prefixOf(column.name) ?? (monthNamed(column.name) ? 'month' : undefined);
    if (prefix === undefined) continue;
    if (!groups.has(prefix)) groups.set(prefix, []);
    groups.get(prefix)!.push(column);
  }
  // The table has no dates, so a long run of numbers under any word must be its periods.
  const [prefix, columns] =
    [...groups].find(([word, group]) => group.length > 1 && frequencyOf(word) !== null) ??
    [...groups].find(([, group]) => group.length > 5) ??
    [];
  if (prefix === undefined || !columns) return [];
  const dates = datesFor(
    table,
    columns.map(({ name }) => name),
    frequencyOf(prefix) ?? undefined,
    options,
  );
  return columns.map((column, index) => Object.assign(forgetRole(column), { name: dates[index] }));
}

function datesFor(
  table: Table,
  texts: readonly string[],
  named: Frequency | undefined,
  options: SalesOptions,
): string[] {
  const numbers = withoutRestarts(texts.map(numberOf));
  const least = numbers.reduce((low, number) => (number < low ? number : low), Infinity);
  const firstText = texts[numbers.indexOf(least)];
  const month = prefixOf(firstText) === undefined ? monthNamed(firstText) : 0;
  const example = named === 'month' ? isoDate(dayOf(2025, month || 1, 1)) : '2025-03-10';
  const fix = `Give the date on which ${quoted(firstText)} starts, as in --first-date ${example}.`;
  if (options.firstDate === undefined) {
    const problem = month
      ? 'the months have no year.'
      : 'the periods are numbered, and have no dates.';
    throw headerFault(table, `${problem} ${fix}`);
  }
  const first = firstDay(options.firstDate);
  if (month && partsOf(first).month !== month) {
    throw headerFault(table, `${options.firstDate} is not in the first month of the sales. ${fix}`);
  }
  const frequency = named ?? options.period ?? 'day';
  if (!named && !options.period) {
    warn(
      table,
      'the numbered periods are taken for days. If they are not, give --period week or --period month.',
    );
  }
  table.notes.push(
    `The periods are numbered, and ${quoted(firstText)} starts on ${isoDate(first)}.`,
  );
  const dayAfter = (periods: number): number =>
    frequency === 'month'
      ? firstDayOf(monthOf(first) + periods)
      : first + periods * (frequency === 'week' ? 7 : 1);
  return numbers.map((number, index) =>
    number >= 0 ? isoDate(dayAfter(number - least)) : texts[index],
  );
}

/** Weeks 51, 52, 1, 2 become 51, 52, 53, 54, and months likewise. */
function withoutRestarts(numbers: readonly number[]): number[] {
  const rising = numbers.every(
    (number, index) =>
      !(number < numbers[index - 1]) || (number === 1 && [12, 52, 53].includes(numbers[index - 1])),
  );
  let offset = 0;
  return numbers.map((number, index) => {
    if (rising && number < numbers[index - 1]) offset += numbers[index - 1];
    return number + offset;
  });
}

function firstDay(text: string): number {
  const parts = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text);
  const day = parts ? dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 1)) : NaN;
  if (!Number.isNaN(day)) return day;
  throw new InputError(`--first-date ${quoted(text)} is not a date. Write it like 2025-03-10.`);
}
