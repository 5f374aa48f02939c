import { settleDates } from '../../files/date-order.js';
import { areDates, parseDate } from '../../files/date-text.js';
import { distinctDays } from '../../files/days.js';
import { listed } from '../../files/messages.js';
import { monthNamed } from '../../files/month-names.js';
import type { Frequency } from '../../model/history.js';
import { datesIn } from '../apply/dated-rows.js';
import type { Reading } from '../reading/reading.js';
import { ask, doubt } from '../table/remarks.js';
import {
  HEADER,
  headerFault,
  isNumeric,
  label,
  sampledValues,
  type Column,
  type Table,
} from '../table/table.js';
import { datedMeasure } from '../words/compound-headers.js';
import type { Role } from '../words/header-words.js';
import { compact, meaningOf } from '../words/vocabulary.js';
import { assign, givenColumns, using } from './draft.js';
import { numberedColumn, numberedHeaders } from './numbered-periods.js';
import { ranked } from './scores.js';

export function hasDates(table: Table): boolean {
  return (
    findDateColumns({ ...table, doubts: [] }).length > 0 ||
    dateHeadersOf(table, true).length > 1 ||
    monthHeadersOf(table).length > 1
  );
}

/** The first and the last day of a table, as far as a quick look shows them. */
export function spanOf(table: Table): [first: number, last: number] {
  const columns = findDateColumns({ ...table, doubts: [] });
  const headers = dateHeadersOf(table, false).map(({ name }) => name);
  const { days } =
    headers.length > 2 || columns.length === 0 ? settleDates(headers) : datesIn(columns);
  const known = distinctDays(days).filter(Number.isFinite);
  return [known[0], known.at(-1)!];
}

/** Finds the dates. Returns the columns that are a period each, or else records those that date the rows. */
export function guessDates(
  table: Table,
  reading: Reading,
  period?: Frequency,
): Column[] | undefined {
  const given = givenColumns(table, reading, 'date');
  const inRows = (columns: Column[]): undefined => void assign(table, reading, 'date', ...columns);
  const byRows = given?.length || (reading.shape && reading.shape !== 'dates as columns');
  const compound = byRows ? undefined : compoundHeaders(table, reading);
  if (compound) return compound;
  const inHeader = byRows ? [] : dateHeadersOf(table, false);
  const byHeader = reading.shape === 'dates as columns' || inHeader.length > 2;
  const columns = given ?? (byHeader ? [] : findDateColumns(table));
  const undated =
    columns.length === 1 && !reading.dateFormat && !areDates(sampledValues(columns[0]), true);
  if (undated && numberedColumn(table, reading, columns, period)) return inRows(columns);
  const headers =
    inHeader.length > 1 || columns.length > 0 || byRows ? inHeader : dateHeadersOf(table, true);
  if (columns.length > 0 || headers.length > 1) {
    if (reading.firstDate && !reading.numbered)
      doubt(table, 'it has dates, so the given first date is not used.');
    return columns.length > 0 ? inRows(columns) : headers;
  }
  const months = monthHeadersOf(table);
  if (months.length > 1) {
    assign(
      table,
      reading,
      'year',
      table.columns.find(({ role }) => role === 'year')!,
    );
    return months;
  }
  const numbered = numberedHeaders(table, reading, period);
  if (numbered) return numbered;
  // A column that is called a date is refused later, with the value that is none.
  const column =
    numberedColumn(table, reading, table.columns, period) ??
    table.columns.find(({ role, exact }) => role === 'date' && exact);
  if (column) return inRows([column]);
  const names = listed(table.columns.map(({ name, values }) => name || values[0]));
  throw headerFault(
    table,
    `there are no dates in or under ${names}. Write dates with their year, like 2024-03-04.`,
    'date',
    'firstDate',
  );
}

/** The column of dates; or the year and the month, week or day; or none. */
function findDateColumns(table: Table): Column[] {
  const candidates = ranked('date', table.columns);
  const parts = dateParts((role) =>
    table.columns.filter((column) => column.role === role && column.exact),
  );
  if (candidates.length === 0) return parts;
  const [{ column, score }] = candidates;
  const named = column.exact && /^(date|day|time|week|month)$/.test(column.role);
  if (parts.length > 0 && (!named || (parts.length === 3 && column.role !== 'date'))) return parts;
  if (named || table.columns.length >= 200) return [column];
  const close = candidates
    .flatMap((other) => (score - other.score <= 1.5 ? other.column : []))
    .slice(0, 8);
  // A sale comes before its payment, its shipping and their deadlines.
  const first = close.reduce((best, other) => (comesBefore(other, best) ? other : best));
  const others = close.filter((other) => other !== first && !comesBefore(first, other));
  const alternatives = (
    others.length > 0 ? others : close.filter((other) => other !== first)
  ).slice(0, 2);
  if (alternatives.length > 0) {
    doubt(
      table,
      `the dates are taken from ${label(first)}.`,
      ...alternatives.map((other) => using(table, 'date', other)),
    );
  }
  return [first];
}

/** Whether a column's dates are seldom missing, never later than another's, and at most weeks earlier. */
function comesBefore(one: Column, other: Column): boolean {
  const [own, others] = [one, other].map((column) => {
    const { days } = datesIn([column]);
    return Float64Array.from(column.codes.subarray(0, 2000), (code) => days[code]);
  });
  const waits = others
    .map((day, row) => day - own[row])
    .filter(Number.isFinite)
    .sort();
  const [dated, othersDated] = [own, others].map((days) => days.filter(Number.isFinite).length);
  const earlier = waits.at(-1)! > 0 || dated > othersDated;
  return (
    dated >= othersDated &&
    earlier &&
    waits[Math.floor(waits.length / 20)] >= 0 &&
    waits[waits.length >> 1] <= 60
  );
}

function dateParts(having: (role: Role) => Column[]): Column[] {
  const [year] = having('year');
  const [month] = having('month');
  const day = having('day').find(isNumeric);
  // Beside a month, weeks up to 5 are counted within it.
  const week = having('week').find(
    ({ values }) => !month || values.some((text) => Number(text) > 5),
  );
  if (!year) return [];
  if (month && day) return [year, month, day];
  return week ? [year, week] : month ? [year, month] : [];
}

function dateHeadersOf(table: Table, digitsAlone: boolean): Column[] {
  const dated = table.columns.filter(({ name }) => parseDate(name, digitsAlone));
  return areDates(
    dated.map(({ name }) => name),
    digitsAlone,
  )
    ? dated
    : [];
}

/** The columns whose header is a month, where another column has the year. */
function monthHeadersOf({ columns }: Table): Column[] {
  return columns.some(({ role }) => role === 'year')
    ? columns.filter(({ name }) => monthNamed(name))
    : [];
}

/** Where each date has several columns, such as "March 2024 Qty" and "March 2024 Amount": all of those. */
function compoundHeaders(table: Table, reading: Reading): Column[] | undefined {
  const byWord = new Map<string, Map<Column, string>>();
  for (const column of table.columns) {
    const [date, word] = datedMeasure(column.name) ?? [];
    if (word) byWord.set(word, (byWord.get(word) ?? new Map()).set(column, date));
  }
  const measures = [...byWord]
    .filter(([, columns]) => columns.size > 1)
    .map(([name, columns]) => ({ ...[...columns.keys()][0], name, ...meaningOf(name) }));
  const words = measures.map(({ name }) => name);
  // In "Mon 4 March 2024" the word is a weekday, and each date has one column.
  const dates = words.flatMap((word) => [...byWord.get(word)!.values()]);
  if (new Set(dates).size === dates.length) return undefined;
  const [best, second] = ranked('sales', measures);
  const given = reading.columns?.sales?.join();
  const clear = best && best.column.role !== 'amount' && !(best.score - second?.score < 0.5);
  const chosen =
    given === undefined
      ? clear && best.column.name
      : words.find((word) => compact(word) === compact(given));
  if (!chosen) {
    const problem = `each date has the columns ${listed(words)}, and it is not clear which holds the units sold.`;
    ask(
      table,
      HEADER,
      problem,
      words.map((word) => ({ columns: { sales: [word] } })),
    );
  }
  reading.columns = { ...reading.columns, sales: [chosen || words[0]] };
  return words
    .flatMap((word) => [...byWord.get(word)!.keys()])
    .sort((a, b) => a.position - b.position);
}
