import { settleDates } from '../../files/date-order.js';
import { isoDate } from '../../files/days.js';
import { listed, plural, quoted } from '../../files/messages.js';
import { isBlank, type DecimalMark } from '../../files/number-text.js';
import type { TableSource } from '../../files/sheets.js';
import type { CalendarEntry } from '../../model/history.js';
import { driverSeries } from '../apply/drivers.js';
import type { KnownItems } from './item-rows.js';
import { itemSelector } from './item-selector.js';
import { numbersOf } from '../table/numbers.js';
import { openTable } from '../table/open-table.js';
import {
  cell,
  findColumn,
  headerFault,
  label,
  rowFault,
  warnAt,
  type Column,
  type Table,
} from '../table/table.js';
import { truthOf, truthsOf } from '../table/truth.js';
import { compact } from '../words/vocabulary.js';

export interface CalendarOptions extends KnownItems {
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  readonly dateFormat?: string;
  /** The drivers asked for, and the series that the sales file gave for them. */
  readonly drivers?: readonly string[];
  readonly knownDrivers?: readonly string[];
}

export interface CalendarFile {
  readonly entries: CalendarEntry[];
  /** Of the drivers asked for, those that it has a column for, and the series that these gave. */
  readonly drivers: string[];
  readonly series: string[];
  readonly warnings: string[];
}

const HEADERS = {
  closed: /^((is|shop|store)?closed|closure|geschlossen|ruhetag)$/,
  ignore: /^(ignored?|excluded?|ignorieren)$/,
  event: /^(events?(name)?|ereignis|anlass)$/,
  demand: /^((expected)?demand|forecast|nachfrage|bedarf|prognose)$/,
};
const KNOWN = 'closed, ignore, event, demand, and those that --drivers names';

type Field = keyof typeof HEADERS;

function dateColumn({ columns }: Table): Column | undefined {
  return (
    columns.find(({ role, exact }) => role === 'date' && exact) ??
    columns.find(({ role }) => ['date', 'day', 'week', 'month'].includes(role))
  );
}

/** By row. */
function datesIn(table: Table, column: Column, dateFormat?: string): string[] {
  const fault = (code: number, problem: string): Error =>
    rowFault(table, column.codes.indexOf(code), problem);
  const weekly = column.role === 'week';
  const { days } = settleDates({ texts: column.values, weekly, fault }, dateFormat);
  const dates = Array.from(days, (day, code) => {
    if (!Number.isNaN(day)) return isoDate(day);
    const problem = `${quoted(column.values[code])} in ${label(column)} is not a date.`;
    throw fault(code, `${problem} Give one date in each row, such as 2025-12-24.`);
  });
  return Array.from(column.codes, (code) => dates[code]);
}

/** For each of the column's values, what it sets in an entry. */
function fieldValues(
  table: Table,
  field: Field,
  column: Column,
  decimal?: DecimalMark,
): CalendarEntry[Field][] {
  if (field === 'event') {
    return column.values.map((text) => (truthOf(text) === false ? undefined : text));
  }
  if (field !== 'demand') return Array.from(truthsOf(table, column, 'closed'), Boolean);
  return Array.from(numbersOf(table, [column], decimal)[0], (demand, code) => {
    if (!(demand < 0)) return Number.isNaN(demand) ? undefined : demand;
    const problem = `${label(column)} is ${demand}. Give 0 or more, or leave the cell empty.`;
    throw rowFault(table, column.codes.indexOf(code), problem);
  });
}

/** Reads closures, dates to ignore, events, the buyer's own figures and the values of drivers. */
export async function readCalendar(
  source: TableSource,
  options: CalendarOptions,
): Promise<CalendarFile> {
  const { encoding, decimal, knownDrivers } = options;
  const fits = (table: Table): boolean => dateColumn(table) !== undefined;
  const table = await openTable(source, { what: 'calendar file', encoding, keepAll: true, fits });
  const dated = dateColumn(table);
  if (!dated) throw headerFault(table, 'no column holds the dates. Add one called "date".');

  const drivers = (options.drivers ?? []).flatMap((name) => {
    const column = findColumn(table, name);
    return column ? { name, column } : [];
  });
  const series = drivers.flatMap(({ name, column }) =>
    driverSeries(table, column, { name, decimal, known: knownDrivers }).map((own) => ({
      ...own,
      column,
    })),
  );
  const fields = (Object.keys(HEADERS) as Field[]).flatMap((field) => {
    const column = table.columns.find(({ name }) => HEADERS[field].test(compact(name)));
    return column ? { field, column, values: fieldValues(table, field, column, decimal) } : [];
  });
  const used = [dated, ...[...drivers, ...fields].map(({ column }) => column)];
  const rest = table.columns.filter((column) => !used.includes(column));
  const { keys, itemsOf } = itemSelector(table, rest, options);
  const unused = rest.filter((column) => !keys.includes(column) && column.name !== '');
  if (unused.length > 0) {
    const names = unused.map(({ name }) => name);
    warnAt(
      table,
      undefined,
      `not used: ${listed(names, Infinity)}. The known columns are ${KNOWN}.`,
    );
  } else if (used.length === 1) {
    throw headerFault(table, `it says nothing of its dates. Add any of the columns ${KNOWN}.`);
  }

  const strangers: string[] = [];
  const entries = datesIn(table, dated, options.dateFormat).flatMap((date, row) => {
    const items = itemsOf(row);
    if (items?.length === 0) {
      strangers.push(
        keys
          .map((key) => cell(key, row))
          .filter(Boolean)
          .join('/'),
      );
      return [];
    }
    const filled = ({ column }: { column: Column }): boolean => !isBlank(cell(column, row));
    const stated = fields
      .filter(filled)
      .map((own) => [own.field, own.values[own.column.codes[row]]]);
    const known = series.filter(filled).map((own) => [own.name, own.values[own.column.codes[row]]]);
    return {
      date,
      ...(items && { items }),
      ...Object.fromEntries(stated),
      ...(known.length > 0 && { drivers: Object.fromEntries(known) }),
    } as CalendarEntry;
  });
  if (strangers.length > 0) {
    const rows = `${plural(strangers.length, 'row')} about items that the sales lack`;
    warnAt(table, undefined, `ignored ${rows}: ${listed([...new Set(strangers)])}.`);
  }
  return {
    entries,
    drivers: drivers.map(({ name }) => name),
    series: series.map(({ name }) => name),
    warnings: table.warnings,
  };
}
