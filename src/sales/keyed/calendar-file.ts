import { addDays, daysBetween, isoDate } from '../../files/days.js';
import { listed, plural } from '../../files/messages.js';
import { isBlank, type DecimalMark } from '../../files/number-text.js';
import type { CalendarEntry } from '../../model/history.js';
import { driverSeries } from '../apply/drivers.js';
import { assign, givenColumns } from '../guess/draft.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { numbersOf } from '../table/numbers.js';
import { warn } from '../table/remarks.js';
import { findColumn, used } from '../table/names.js';
import { cell, headerFault, label, rowFault, type Column, type Table } from '../table/table.js';
import { truthOf, truthsOf } from '../table/truth.js';
import { guessItemKeys, itemSelector, type KnownItems } from './item-rows.js';
import { daysBy, headed, keyedReader, useNames } from './keyed-table.js';

export interface CalendarOptions extends KnownItems {
  /** The drivers asked for, and the series that the sales file gave for them. */
  readonly drivers?: readonly string[];
  readonly knownDrivers?: readonly string[];
}

export interface CalendarFile {
  readonly entries: CalendarEntry[];
  /** Of the drivers asked for, those that it has a column for, and the series that these gave. */
  readonly drivers: string[];
  readonly series: string[];
}

const STATEMENTS = {
  closed: headed('(is|shop|store)?closed|closure|geschlossen|ruhetag'),
  ignore: headed('ignored?|excluded?|ignorieren'),
  event: headed('events?(name)?|ereignis|anlass'),
  demand: headed('(expected)?demand|forecast|nachfrage|bedarf|prognose'),
  booked: headed(
    '(firm)?(booked|bookings?|preorder(s|ed)?)(qty|quantity|units)?|firm(demand|orders?)|vorbestellt|gebucht',
  ),
};

type Statement = keyof typeof STATEMENTS;

const START = headed(
  '(valid|date)?(start|starts|from|begin|first|von|ab|beginn)(date|day|on|datum)?',
);
const END = headed('(valid|date)?(end|ends|to|until|through|last|bis|ende)(date|day|on|datum)?', {
  dated: true,
});

/** In days. */
export const LONGEST_RANGE = 731;

/** The entry for each day from its date to `end`. A booking is for the whole range, and is spread over it. */
export function entriesOver(entry: CalendarEntry, end: string): CalendarEntry[] {
  const length = daysBetween(entry.date, end) + 1;
  const share = (days: number): number => Math.ceil((entry.booked! * days) / length);
  if (length === 1) return [entry];
  return Array.from({ length }, (_, at) => ({
    ...entry,
    date: addDays(entry.date, at),
    ...(entry.booked && { booked: share(at + 1) - share(at) }),
  }));
}

function dateColumn(table: Table): Column | undefined {
  const columns = table.columns.filter((column) => !END.fits(column));
  return (
    columns.find(START.fits) ??
    columns.find(({ role, exact }) => role === 'date' && exact) ??
    columns.find(({ role }) => ['date', 'day', 'week', 'month'].includes(role))
  );
}

/** For each of the column's values, what it sets in an entry. */
function fieldValues(
  table: Table,
  field: Statement,
  column: Column,
  decimal?: DecimalMark,
): CalendarEntry[Statement][] {
  if (field === 'event') {
    return column.values.map((text) => (truthOf(text) === false ? undefined : text));
  }
  if (field === 'closed' || field === 'ignore')
    return Array.from(truthsOf(table, column, 'closed'), Boolean);
  return Array.from(numbersOf(table, [column], decimal)[0], (demand, code) => {
    if (!(demand < 0)) return Number.isNaN(demand) ? undefined : demand;
    const problem = `${label(column)} is ${demand}. Give 0 or more, or leave the cell empty.`;
    throw rowFault(table, column.codes.indexOf(code), problem);
  });
}

/** Reads closures, dates to ignore, events, the buyer's own figures and the values of drivers. */
export function calendarReader(options: CalendarOptions): Reader<CalendarFile> {
  return keyedReader({
    what: 'calendar file',
    fields: {
      date: { fits: () => false, dated: true },
      end: END,
      ...STATEMENTS,
      driver: { fits: () => false },
    },
    fits: (table) => dateColumn(table) !== undefined,
    guess(table, reading, all) {
      const dated = givenColumns(table, reading, 'date')?.[0] ?? dateColumn(table);
      if (!dated) throw headerFault(table, 'no column holds the dates. Add one called "date".');
      assign(table, reading, 'date', dated);
      const drivers = (options.drivers ?? []).flatMap((name) => findColumn(table, name) ?? []);
      if (drivers.length > 0) assign(table, reading, 'driver', ...drivers);
      const rest = all.filter((column) => column !== dated && !drivers.includes(column));
      // Rows about unknown items must not be taken for rows about all.
      const keys = guessItemKeys(table, reading, rest, { ...options, shared: true, lenient: true });
      // A calendar that names no item this week may do so next week.
      if (keys.length === 0) delete reading.columns!.item;
      if (table.columns.length - keys.length - used(table, reading, 'end').length > 1) return;
      throw headerFault(
        table,
        `it says nothing of its dates. Add any of the columns ${useNames([...Object.keys(STATEMENTS), 'drivers'])}.`,
      );
    },
    read: (table, reading) => calendarIn(table, reading, options),
    totals: ({ entries }) =>
      `${plural(entries.length, 'row')}${entries.length > 0 ? `, the first for ${entries[0].date}` : ''}`,
  });
}

function calendarIn(table: Table, reading: Reading, options: CalendarOptions): CalendarFile {
  const { decimal } = reading;
  const drivers = (options.drivers ?? []).filter((name) => findColumn(table, name));
  const series = drivers.flatMap((name) => {
    const column = findColumn(table, name)!;
    return driverSeries(table, column, { name, decimal, known: options.knownDrivers }).map(
      (own) => ({ ...own, column }),
    );
  });
  const statements = (Object.keys(STATEMENTS) as Statement[]).flatMap((name) =>
    used(table, reading, name).map((column) => ({
      name,
      column,
      values: fieldValues(table, name, column, decimal),
    })),
  );
  const itemsIn = itemSelector(table, reading, options);
  const strangers: string[] = [];
  const ends = daysBy(table, reading, 'end');
  const entries = [...daysBy(table, reading, 'date')!].flatMap((day, row) => {
    if (Number.isNaN(day))
      throw rowFault(table, row, 'this row has no date. Give one, such as 2025-12-24.');
    const items = itemsIn(row);
    if (items?.length === 0) {
      strangers.push(
        used(table, reading, 'item')
          .flatMap((key) => cell(key, row) || [])
          .join('/'),
      );
      return [];
    }
    const [stated, known] = [statements, series].map((list) =>
      list.flatMap(({ name, column, values }) =>
        isBlank(cell(column, row)) ? [] : [[name, values[column.codes[row]]]],
      ),
    );
    const end = ends?.[row] || day;
    if (end < day || end > day + LONGEST_RANGE) {
      throw rowFault(
        table,
        row,
        `this row ends on ${isoDate(end)}. Give an end within two years after its start, ${isoDate(day)}.`,
      );
    }
    const entry = {
      date: isoDate(day),
      ...(items && { items }),
      ...Object.fromEntries(stated),
      ...(known.length > 0 && { drivers: Object.fromEntries(known) }),
    } as CalendarEntry;
    if (entry.booked && !items && options.items.length > 1) {
      throw rowFault(table, row, 'this booking names no item. Add one, under "item".');
    }
    return entriesOver(entry, isoDate(end));
  });
  if (strangers.length > 0) {
    warn(
      table,
      `ignored ${plural(strangers.length, 'row')} about items that the sales lack: ${listed([...new Set(strangers)])}.`,
    );
  }
  return { entries, drivers, series: series.map(({ name }) => name) };
}
