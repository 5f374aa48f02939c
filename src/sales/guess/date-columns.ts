import { monthNamed, monthReader } from '../../files/month-names.js';
import { calendarOf } from '../apply/calendar.js';
import { settleDates } from '../../files/date-order.js';
import { areDates, parseDate } from '../../files/date-text.js';
import { dayOf } from '../../files/days.js';
import { type Layout, type Measure, type Track } from '../apply/grid.js';
import { itemsOf } from '../apply/items.js';
import { repeatsOf } from './long-table.js';
import { Ambiguity, quoted } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import type { SalesOptions } from '../reading/options.js';
import { keyedRows } from './keyed-rows.js';
import { showsCurrency } from './values.js';
import { SALES_ROLES } from '../words/header-words.js';
import {
  cell,
  dropRows,
  flagValue,
  forgetRole,
  headerFault,
  label,
  rowFault,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { totalOf } from '../apply/totals.js';
import { compact } from '../words/vocabulary.js';
import { rowLabelsOf } from './row-labels.js';

export function dateHeadersOf(table: Table, digitsAlone: boolean): Column[] {
  const dated = table.columns.filter(({ name }) => parseDate(name, digitsAlone));
  return areDates(
    dated.map(({ name }) => name),
    digitsAlone,
  )
    ? dated
    : [];
}

/** The columns whose header is a month, where another column has the year. */
export function monthHeadersOf({ columns }: Table): Column[] {
  return columns.some(({ role }) => role === 'year')
    ? columns.filter(({ name }) => monthNamed(name))
    : [];
}

/** A table with a row for each item and a column for each date. */
export function dateColumnsLayout(
  table: Table,
  columns: readonly Column[],
  options: SalesOptions & { readonly preferred?: readonly string[] },
  measure: 'sales' | 'inStock',
): Layout {
  const dated = new Set(columns);
  const others = table.columns.filter((column) => !dated.has(column));
  checkHeaders(table, columns, others);
  const years = parseDate(columns[0].name, true)
    ? undefined
    : others.find(({ role }) => role === 'year');
  const labels = measure === 'sales' ? rowLabelsOf(table, others, options) : undefined;
  const kinds = labels?.column;
  const candidates = others.filter((column) => column !== kinds && column !== years).map(asKey);
  const lastFilled = table.lines.findLastIndex((_, row) =>
    columns.some((column) => !isBlank(cell(column, row))),
  );
  const isFooter = (row: number): boolean =>
    row > lastFilled && /[:]|\S+ \S+ \S+/.test(cell(table.columns[0], row));
  dropRows(table, isFooter);
  const apart = [kinds, years].filter((column) => column !== undefined);
  const keys = keyedRows(table, { ...options, candidates, apart });
  const items = itemsOf(table, keys, 'sales');
  const within = itemsOf({ ...table, warnings: [] }, apart, '').codes;
  const { count, row, twin } = repeatsOf(items.codes, within);
  if (count > 0) {
    const problem =
      keys.length > 0
        ? `${quoted(items.names[items.codes[row]])} is on line ${table.lines[twin]} too.`
        : `no column names an item, so this row repeats line ${table.lines[twin]}.`;
    const refusal = rowFault(table, row, `${problem} If one of the rows is a mistake, remove it.`);
    const choices = candidates
      .filter(
        (column) =>
          column.values.length < column.codes.length && cell(column, row) !== cell(column, twin),
      )
      .map((column) => ({
        itemColumn: flagValue(table, ...[...keys, column].sort((a, b) => a.position - b.position)),
      }));
    throw choices.length > 0 ? new Ambiguity(refusal, choices.slice(0, 3)) : refusal;
  }
  if (!labels && columns.filter(showsCurrency).length > columns.length / 2) {
    throw rowFault(table, 0, 'the cells hold money, and not units. Export the sales in units.');
  }

  const { days, unit } = years
    ? daysByYear(table, columns, years)
    : daysInHeader(table, columns, options);
  const calendar = calendarOf({
    days: days.flat(),
    unit,
    fault: (_, problem) => headerFault(table, problem),
    warn: (_, problem) => warn(table, problem),
  });
  const tracksFor = (kind: Measure, isWanted: (text: string) => boolean): Track[] => {
    const wanted = kinds?.values.map(isWanted);
    if (wanted && !wanted.includes(true)) return [];
    const item = (at: number): number =>
      !kinds || wanted![kinds.codes[at]] ? items.codes[at] : -1;
    return columns.map((column, index) => {
      const periods = days[index].map(calendar.periodOf);
      return { measure: kind, column, item, period: (at) => periods[years ? years.codes[at] : 0] };
    });
  };
  const tracks = [...new Set(labels?.measures.values() ?? [measure])].flatMap((kind) =>
    tracksFor(kind, (text) => labels!.measures.get(text) === kind),
  );
  return {
    shape: 'dates as columns',
    calendar,
    items: items.names,
    keys,
    dateColumns: years ? [years] : [],
    kindColumns: kinds && [kinds],
    tracks,
    tracksOf: (driver) =>
      kinds ? tracksFor('sales', (text) => compact(text) === compact(driver)) : [],
  };
}

/** The corner of a pivot table often names the header row, or the values, and not its own column. */
function asKey(column: Column): Column {
  const misnamed = ['date', 'day', 'week', 'month', 'rowNumber', ...SALES_ROLES].includes(
    column.role,
  );
  return column.position === 1 && misnamed ? forgetRole(column) : column;
}

/** A header among the dates that is neither a date nor a total is a slip that would lose sales. */
function checkHeaders(table: Table, columns: readonly Column[], others: readonly Column[]): void {
  const [first, last] = [columns[0].position, columns.at(-1)!.position];
  const shape = (name: string): string => name.replace(/\d+/g, '0');
  const slip = others.find(({ name, position, role }) => {
    if (
      role !== 'unknown' ||
      totalOf(name) !== undefined ||
      /^(fy ?)?\d{4}$|\b[qh][1-4]\b/i.test(name)
    )
      return false;
    return (
      (position > first && position < last) ||
      (/\d/.test(name) && shape(name) === shape(columns[0].name))
    );
  });
  if (slip)
    throw headerFault(
      table,
      `${label(slip)} stands among the dates but is not one. Correct or remove it.`,
    );
}

/** By column, its day for each value of the year column, or its only day. */
interface ColumnDays {
  readonly days: number[][];
  readonly unit?: 'week' | 'month';
}

function daysByYear(table: Table, columns: readonly Column[], years: Column): ColumnDays {
  const wrong = years.values.findIndex((text) => !/^(19|20)\d\d$/.test(text));
  if (wrong >= 0) {
    throw rowFault(
      table,
      years.codes.indexOf(wrong),
      `${quoted(years.values[wrong])} is not a year. Write it like 2024.`,
    );
  }
  const monthOf = monthReader(columns.map(({ name }) => name));
  const days = columns.map(({ name }) =>
    years.values.map((year) => dayOf(Number(year), monthOf(name), 1)),
  );
  return { days, unit: 'month' };
}

function daysInHeader(
  table: Table,
  columns: readonly Column[],
  { dateFormat }: SalesOptions,
): ColumnDays {
  const texts = columns.map(({ name }) => name);
  const fault = (_: number, problem: string): Error => headerFault(table, problem);
  const { days, unit, format } = settleDates({ texts, weekly: false, fault }, dateFormat);
  const twice = days.findIndex((day, index) => days.indexOf(day) !== index);
  if (twice >= 0)
    throw fault(twice, `two columns have the date ${quoted(texts[twice])}. Correct or remove one.`);
  if (format) table.notes.push(`Dates are read as ${format}.`);
  return { days: [...days].map((day) => [day]), unit };
}
