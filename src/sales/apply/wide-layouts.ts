import { settleDates } from '../../files/date-order.js';
import { dayOf } from '../../files/days.js';
import { quoted } from '../../files/messages.js';
import { monthReader } from '../../files/month-names.js';
import type { Reading } from '../reading/reading.js';
import { note, warn } from '../table/remarks.js';
import { columnCalled, findColumn, used } from '../table/names.js';
import { headerFault, rowFault, type Column, type Table } from '../table/table.js';
import { cuts, datedMeasure, soldItem } from '../words/compound-headers.js';
import { compact } from '../words/vocabulary.js';
import { calendarOf } from './calendar.js';
import type { DatedRows } from './dated-rows.js';
import { isFlag, isMeasure, MEASURE_NAMES, type Layout, type Measure, type Track } from './grid.js';
import { itemsOf } from './items.js';
import { numberedDates } from './numbered-periods.js';

/** What a dated table is about: the sales, or in a second table what was in stock. */
export type Subject = 'sales' | 'inStock';

/** The columns that a reading lists nowhere. In a wide table they are the items or the dates. */
export function unlisted(table: Table, reading: Reading): Column[] {
  const { columns = {}, unused = [], keep, drop } = reading;
  // Where the dates are columns, a measure names a label.
  const isColumn = (use: string): boolean =>
    reading.shape !== 'dates as columns' || !isMeasure(use);
  const names = [
    ...unused,
    ...Object.keys({ ...keep, ...drop }),
    ...Object.keys(columns).flatMap((use) => (isColumn(use) ? columns[use] : [])),
  ];
  const listed = new Set(names.map((name) => columnCalled(table, name)));
  return table.columns.filter((column) => !listed.has(column));
}

/** A table with a row for each date and a column for each item. */
export function itemColumnsLayout(
  table: Table,
  reading: Reading,
  subject: Subject,
  dated: DatedRows,
): Layout {
  const keys = used(table, reading, 'item');
  const columns = reading.columns?.sales ? used(table, reading, 'sales') : unlisted(table, reading);
  const places = itemsOf(table, keys, '');
  const track = (measure: Measure, column: Column, index: number): Track => ({
    measure,
    column,
    item: (row) => places.codes[row] * columns.length + index,
    period: (row) => dated.periods[row],
  });
  const tracks = columns.map((column, index) => track(subject, column, index));
  let byStem: Map<string, number> | undefined;
  let paired = false;
  for (const measure of MEASURE_NAMES.slice(1)) {
    for (const column of used(table, reading, measure)) {
      // "Rye stock" is about "Rye" or "Rye sold", and "Closed" is about all.
      byStem ??= new Map(columns.map((own, index) => [compact(soldItem(own)), index]));
      const own = cuts(column.name)
        .flatMap(({ stem }) => byStem!.get(compact(stem)) ?? [])
        .slice(0, 1);
      paired ||= own.length > 0;
      const about = own.length > 0 || !isFlag(measure) ? own : columns.keys();
      for (const index of about) tracks.push(track(measure, column, index));
    }
  }
  const names = columns.map((column) =>
    paired ? soldItem(column) : column.name || `column ${column.position}`,
  );
  const twice = names.find((name, index) => names.lastIndexOf(name) !== index);
  if (twice !== undefined)
    throw headerFault(table, `two columns are called ${quoted(twice)}. Rename or remove one.`);
  return {
    shape: 'items as columns',
    calendar: dated.calendar,
    items: places.names.flatMap((place) =>
      names.map((name) => (keys.length > 0 ? `${place}/${name}` : name)),
    ),
    keys,
    tracks,
    tracksOf: (driver) =>
      columns.flatMap((own, index) => {
        const name = soldItem(own);
        const column =
          findColumn(table, `${name} ${driver}`) ?? findColumn(table, `${driver} ${name}`);
        return column ? track('sales', column, index) : [];
      }),
  };
}

/** A table with a row for each item and a column for each date. Its measures name labels. */
export function dateColumnsLayout(table: Table, reading: Reading, subject: Subject): Layout {
  const keys = used(table, reading, 'item');
  const [[labels], [years]] = ['label', 'year'].map((use) => used(table, reading, use));
  const word = labels ? undefined : reading.columns?.sales?.join();
  const all = unlisted(table, reading).map((column) => ({
    column,
    parts: word ? datedMeasure(column.name) : undefined,
  }));
  const own = all.filter(({ parts }) => parts && compact(parts[1]) === compact(word!));
  if (own.length > 0)
    note(table, `Of each date's columns, those called ${quoted(word!)} are read.`);
  const columns = (own.length > 0 ? own : all).map(({ column }) => column);
  const headers =
    own.length > 0 ? own.map(({ parts }) => parts![0]) : columns.map(({ name }) => name);
  if (headers.length === 0) throw headerFault(table, 'no header is a date.', 'shape');
  const { days, unit } = years
    ? daysByYear(table, headers, years)
    : daysInHeader(table, headers, reading);
  const calendar = calendarOf({
    days: days.flat(),
    unit,
    fault: (_, problem) => headerFault(table, problem),
    warn: (_, problem) => warn(table, problem),
  });
  const items = itemsOf(table, keys, 'sales');
  const tracksFor = (measure: Measure, names: readonly string[] = []): Track[] => {
    const wanted = labels?.values.map((text) => compact(text) === compact(names.join()));
    if (wanted && (names.length === 0 || !wanted.includes(true))) return [];
    const item = (row: number): number =>
      !labels || wanted[labels.codes[row]] ? items.codes[row] : -1;
    return columns.map((column, index) => {
      const periods = days[index].map(calendar.periodOf);
      return { measure, column, item, period: (row) => periods[years ? years.codes[row] : 0] };
    });
  };
  return {
    shape: 'dates as columns',
    calendar,
    items: items.names,
    keys,
    tracks: labels
      ? MEASURE_NAMES.flatMap((measure) => tracksFor(measure, reading.columns?.[measure]))
      : tracksFor(subject),
    tracksOf: (driver) => (labels ? tracksFor('sales', [driver]) : []),
  };
}

/** By column, its day for each value of the year column, or its only day. */
interface ColumnDays {
  readonly days: number[][];
  readonly unit?: 'week' | 'month';
}

function daysByYear(table: Table, headers: readonly string[], years: Column): ColumnDays {
  const wrong = years.values.findIndex((text) => !/^(19|20)\d\d$/.test(text));
  if (wrong >= 0) {
    throw rowFault(
      table,
      years.codes.indexOf(wrong),
      `${quoted(years.values[wrong])} is not a year. Write it like 2024.`,
    );
  }
  const monthOf = monthReader(headers);
  return {
    days: headers.map((name) => years.values.map((year) => dayOf(Number(year), monthOf(name), 1))),
    unit: 'month',
  };
}

function daysInHeader(table: Table, headers: readonly string[], reading: Reading): ColumnDays {
  const texts = reading.numbered ? numberedDates(table, headers, reading) : headers;
  const { days, unit, format, trouble } = settleDates(texts, reading.dateFormat);
  if (trouble) throw headerFault(table, trouble.problem, 'dateFormat');
  const wrong = days.findIndex((day, index) => days.indexOf(day) !== index);
  if (wrong >= 0) {
    const problem = days[wrong]
      ? 'is the date of two columns'
      : 'stands among the dates but is not one';
    throw headerFault(table, `${quoted(texts[wrong])} ${problem}. Correct or remove it.`);
  }
  if (format) note(table, `Dates are read as ${format}.`);
  return { days: [...days].map((day) => [day]), unit };
}
