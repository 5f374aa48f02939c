import { monthReader } from '../../files/month-names.js';
import { calendarOf, type Calendar } from './calendar.js';
import { settleDates, type SettledDates } from '../../files/date-order.js';
import { hasTimeOfDay } from '../../files/date-text.js';
import { flagsOf, quoted } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import type { SalesOptions } from '../reading/options.js';
import { pairCodes } from '../table/pair-codes.js';
import { ranked } from '../guess/scores.js';
import {
  cell,
  flagValue,
  headerFault,
  isNumeric,
  label,
  namedColumns,
  rowFault,
  shareOf,
  warn,
  warnAt,
  type Column,
  type Table,
} from '../table/table.js';
import { dropUndatedSummaries, fillDown } from './tidy.js';
import type { Role } from '../words/vocabulary.js';

/** A table with a date on each row. */
export interface DatedRows {
  readonly calendar: Calendar;
  readonly columns: readonly Column[];
  /** By row. */
  readonly days: Int32Array;
  readonly periods: Int32Array;
  /** The rows have a time of day. */
  readonly timed: boolean;
}

/** The column of dates; or the year and the month, week or day; or none. */
export function findDateColumns(table: Table, dateColumn?: string): Column[] {
  if (dateColumn !== undefined) return namedColumns(table, dateColumn, '--date-column');
  const [best, second] = ranked('date', table.columns);
  const parts = dateParts((role) =>
    table.columns.filter((column) => column.role === role && column.exact),
  );
  if (!best) return parts;
  const { column } = best;
  const named = column.exact && /^(date|day|time|week|month)$/.test(column.role);
  if (parts.length > 0 && (!named || (parts.length === 3 && column.role !== 'date'))) return parts;
  if (second && best.score - second.score < 0.5 && !named && table.columns.length < 100) {
    const other = flagsOf({ dateColumn: flagValue(table, second.column) });
    warn(
      table,
      `the dates are taken from ${label(column)}. To take them from ${label(second.column)}, give ${other}.`,
    );
  }
  return [column];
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

/** Dates every row. Drops totals and footers, and refuses any other row without a date. */
export function dateRows(
  table: Table,
  columns: readonly Column[],
  options: SalesOptions,
): DatedRows {
  const read = (): SettledDates & { column: Column } => {
    const column = joined(columns);
    const fault = (code: number, problem: string): Error =>
      rowFault(table, column.codes.indexOf(code), problem);
    const source = { texts: column.values, weekly: /week|woche|kw/i.test(column.name), fault };
    return { column, ...settleDates(source, options.dateFormat) };
  };
  let dates = read();
  if (dates.days.includes(NaN)) {
    const { column, days } = dates;
    if (days.every(Number.isNaN)) {
      const problem = `${label(column)} holds no dates, but values such as ${quoted(column.values[0])}.`;
      throw rowFault(
        table,
        0,
        `${problem} Write them with their year, like 2024-03-04. If another column has the dates, name it with --date-column.`,
      );
    }
    dropUndatedSummaries(table, columns, (row) => !Number.isNaN(days[column.codes[row]]));
    for (const part of columns) fillDown(table, part);
    dates = read();
  }
  const { column, unit, format } = dates;
  const undated = column.codes.findIndex((code) => Number.isNaN(dates.days[code]));
  if (undated >= 0) {
    const text = cell(column, undated);
    const problem = text === '' ? 'this row has no date' : `${quoted(text)} is not a date`;
    throw rowFault(
      table,
      undated,
      `${problem} in ${label(column)}. Write one like 2024-03-04, or remove the row.`,
    );
  }
  if (table.lines.length === 0) throw headerFault(table, 'no row has a date. Check the export.');
  if (format) table.notes.push(`Dates are read as ${format}.`);
  const days = column.codes.map((code) => dates.days[code]);
  const calendar = calendarOf({
    days: dates.days,
    unit,
    fault: (day, problem) => rowFault(table, days.indexOf(day), problem),
    warn: (day, problem) => warnAt(table, days.indexOf(day), problem),
  });
  const periodByCode = Int32Array.from(dates.days, calendar.periodOf);
  const timed =
    shareOf(column, hasTimeOfDay) > 0 ||
    table.columns.some(
      (other) => other.role === 'time' && other !== column && other.values.length > 1,
    );
  return {
    calendar,
    columns,
    days,
    periods: column.codes.map((code) => periodByCode[code]),
    timed,
  };
}
