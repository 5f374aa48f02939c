import { settleDates, type SettledDates } from '../../files/date-order.js';
import { hasTimeOfDay } from '../../files/date-text.js';
import { distinctDays, isoDate } from '../../files/days.js';
import { quoted } from '../../files/messages.js';
import { monthReader } from '../../files/month-names.js';
import { isBlank } from '../../files/number-text.js';
import type { Reading } from '../reading/reading.js';
import { pairCodes } from '../table/pair-codes.js';
import { leaveOut, note, warn, warnAt } from '../table/remarks.js';
import { nameOf } from '../table/names.js';
import {
  cell,
  headerFault,
  label,
  lookedUp,
  rowFault,
  rowsWhere,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { calendarOf, type Calendar } from './calendar.js';

/** A table with a date on each row. */
export interface DatedRows {
  readonly calendar: Calendar;
  readonly columns: readonly Column[];
  /** By row. */
  readonly days: Int32Array;
  readonly periods: Int32Array;
  /** Like the periods, but apart for each file that has the period, as a row may be in both. */
  readonly slots: Int32Array;
  /** The rows have a time of day. */
  readonly timed: boolean;
}

/** One column of dates from the year, then the month and day or the week. */
function joined(columns: readonly Column[]): Column {
  if (columns.length === 1) return columns[0];
  const codes = columns
    .map((column) => column.codes)
    .reduce((left, right) => pairCodes(left, right).codes);
  const values: string[] = [];
  const monthOf = monthReader(columns[1].values);
  codes.forEach((code, row) => {
    if (code < values.length) return;
    const parts = columns.map((column) => cell(column, row).replace(/[.,]0+$/, ''));
    const [year, part, ...day] = parts;
    const fullYear = year.length === 2 ? `20${year}` : year.replace(/^(\d)[.,](\d{3})$/, '$1$2');
    const middle =
      columns[1].role === 'week' ? `W${part.replace(/^\D+/, '')}` : monthOf(part) || part;
    values.push(parts.every(isBlank) ? '' : [fullYear, middle, ...day].join('-'));
  });
  return { ...columns[1], name: columns.map(({ name }) => name).join(', '), values, codes };
}

/** A large file has many dates, and the guess has parsed the same ones. */
const parsed = new WeakMap<readonly string[], Map<string | undefined, SettledDates>>();

/** The dates in one column, or in those of their parts. */
export function datesIn(
  columns: readonly Column[],
  dateFormat?: string,
): SettledDates & { column: Column } {
  const column = joined(columns);
  const known = parsed.get(column.values) ?? new Map<string | undefined, SettledDates>();
  const dates =
    known.get(dateFormat) ??
    settleDates(column.values, dateFormat, /week|woche|kw/i.test(column.name));
  parsed.set(column.values, known.set(dateFormat, dates));
  return { ...dates, column };
}

/** Like `datesIn`, and refuses a cell that is neither a date nor empty. */
export function checkedDates(
  table: Table,
  columns: readonly Column[],
  dateFormat?: string,
): ReturnType<typeof datesIn> {
  const dates = datesIn(columns, dateFormat);
  const { column, days, trouble } = dates;
  if (trouble)
    throw rowFault(table, column.codes.indexOf(trouble.index), trouble.problem, 'dateFormat');
  const wrong = column.values.findIndex(
    (text, code) => Number.isNaN(days[code]) && !isNoDate(text),
  );
  if (wrong < 0) return dates;
  const problem = `${quoted(column.values[wrong])} is not a date in ${label(column)}. Write one with its year, like 2024-03-04.`;
  throw rowFault(
    table,
    column.codes.indexOf(wrong),
    problem,
    days.every(Number.isNaN) ? 'date' : 'drop',
  );
}

/** What programs write where there is no date yet. */
function isNoDate(text: string): boolean {
  return isBlank(text) || /^(false|nat|[0 :./-]+)$/i.test(text);
}

/** A line or two that are dated weeks after all the rest, in a file that has lines on most days. */
function lateStray(
  days: readonly number[],
  rowsAfter: (day: number) => number,
): number | undefined {
  const at = days.findLastIndex(
    (day, index) => index >= days.length - 2 && day - days[index - 1] > 7,
  );
  const gaps = days.slice(1, at).map((day, index) => day - days[index]);
  const longest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const gap = days[at] - days[at - 1];
  const lone = at >= 20 && gap > 3 * longest && gap <= 300 && rowsAfter(days[at - 1]) <= 2;
  return lone ? days[at - 1] : undefined;
}

/** Dates every row, and leaves out those that have no date. */
export function dateRows(table: Table, columns: readonly Column[], reading: Reading): DatedRows {
  let dates = checkedDates(table, columns, reading.dateFormat);
  if (dates.days.every(Number.isNaN))
    throw headerFault(table, 'no row has a date. Check the export.', 'date');
  const dayOfRow = (row: number): number => dates.days[dates.column.codes[row]];
  const drop = (test: (row: number) => boolean, what: string, back: Reading): void => {
    leaveOut(table, test, { what, back, tell: warn });
    dates = datesIn(columns, reading.dateFormat);
  };
  if (dates.days.includes(NaN)) {
    const fillDown = [
      ...(reading.fillDown ?? []),
      ...columns.map((column) => nameOf(table, column)),
    ];
    drop((row) => Number.isNaN(dayOfRow(row)), 'for lack of a date', { fillDown });
  }
  const rowsAfter = (day: number): number => rowsWhere(table, (row) => dayOfRow(row) > day).length;
  const last = reading.keepSlips ? undefined : lateStray(distinctDays(dates.days), rowsAfter);
  if (last !== undefined) {
    const what = `as mistyped, since all other dates end on ${isoDate(last)}`;
    drop((row) => dayOfRow(row) > last, what, { keepSlips: true });
  }
  const { column, unit, format } = dates;
  if (format) note(table, `Dates are read as ${format}.`);
  const days = lookedUp(column.codes, dates.days);
  const calendar = calendarOf({
    days: dates.days,
    unit,
    fault: (day, problem) => rowFault(table, days.indexOf(day), problem),
    warn: (day, problem) => warnAt(table, days.indexOf(day), problem),
  });
  const periodByCode = Int32Array.from(dates.days, calendar.periodOf);
  const periods = lookedUp(column.codes, periodByCode);
  const slots = table.origin ? pairCodes(periods, table.origin.codes).codes : periods;
  const timed =
    shareOf(column, hasTimeOfDay) > 0 ||
    table.columns.some(
      (other) => other.role === 'time' && other !== column && other.values.length > 1,
    );
  return { calendar, columns, days, periods, slots, timed };
}
