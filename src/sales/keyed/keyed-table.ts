import { settleDates } from '../../files/date-order.js';
import { listed } from '../../files/messages.js';
import { checkedDates } from '../apply/dated-rows.js';
import { itemsOf } from '../apply/items.js';
import { filterRows, unitFactors } from '../apply/rows.js';
import { fillDown } from '../apply/tidy.js';
import { assign, listUnused, using } from '../guess/draft.js';
import { guessDateFormat, guessDecimal } from '../guess/formats.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { numbersOf } from '../table/numbers.js';
import { ask, doubt, leaveOut } from '../table/remarks.js';
import { namedColumns, used } from '../table/names.js';
import {
  cell,
  HEADER,
  isNumeric,
  isRowNumber,
  label,
  type Column,
  type Table,
} from '../table/table.js';
import { totalOf } from '../words/totals.js';
import { compact, wordsOf } from '../words/vocabulary.js';

/** How a use of a column is recognised. */
export interface Field {
  fits(column: Column): boolean;
  /** Several columns may have this use. Otherwise a second one is a question. */
  readonly several?: boolean;
  /** It holds dates, whose order of day and month is then a part of the reading. */
  readonly dated?: boolean;
}

/** A field whose whole header matches this pattern, in lower case and without spaces or accents. */
export function headed(pattern: string, more: Partial<Field> = {}): Field {
  const whole = RegExp(`^(${pattern})$`);
  return {
    fits: ({ name }) => whole.test(compact(name).replace(/(in)?(eur|usd|gbp|chf)$/, '')),
    ...more,
  };
}

/** A table with rows about items, suppliers or dates, such as a stock file. */
export interface KeyedFile<Result> {
  readonly what: string;
  /** By use. A column gets the first use that fits it. */
  readonly fields: Readonly<Record<string, Field>>;
  /** Whether a sheet is this kind of file. Default: any field fits. */
  fits?(table: Table): boolean;
  /** Fills in what headers do not show, such as the keys, from the columns that are left. */
  guess(table: Table, reading: Reading, rest: readonly Column[], given: Reading): void;
  /** Makes the result from the table and the reading alone. `used` gives a use's columns. */
  read(table: Table, reading: Reading): Result;
  totals(result: Result): string;
}

/** The names of some uses as a user would write them: "lead time and order days". */
export function useNames(uses: readonly string[]): string {
  const names = uses.map(wordsOf);
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** Drops a second line of the header, such as the units, and a last row of sums. */
function dropMargins(table: Table): void {
  const { columns, lines } = table;
  const isUnits =
    cell(columns[0], 0) === '' &&
    columns.every((column) => !/\d/.test(cell(column, 0))) &&
    lines.length > 1;
  // The sales vouch for an item that is called "Total".
  const isSums =
    !/^item/.test(columns[0].role) &&
    lines.length > 2 &&
    totalOf(cell(columns[0], lines.length - 1)) === '';
  leaveOut(table, (row) => (row === 0 && isUnits) || (row === lines.length - 1 && isSums), {
    what: 'units and totals',
  });
}

/** Gives a keyed file all that a sales file has: sheets, rows to keep, formats, questions and saving. */
export function keyedReader<Result>(file: KeyedFile<Result>): Reader<Result> {
  const fields = Object.entries(file.fields);
  return {
    what: file.what,
    whole: 'all',
    uses: ['item', ...Object.keys(file.fields)],
    fits:
      file.fits ??
      (({ columns }) => columns.some((column) => fields.some(([, field]) => field.fits(column)))),
    guess(table, given) {
      const reading = structuredClone(given);
      const rest = (): Column[] => {
        const taken = Object.keys(reading.columns ?? {}).flatMap((use) =>
          used(table, reading, use),
        );
        return table.columns.filter((column) => !taken.includes(column));
      };
      for (const [use, { fits, several }] of fields.filter(([own]) => !given.columns?.[own])) {
        const found = rest().filter(
          (column) => fits(column) && !given.unused?.includes(column.name),
        );
        if (found.length > 1 && !several) {
          ask(
            table,
            HEADER,
            `${label(found[0])} and ${label(found[1])} could each be the ${wordsOf(use)}.`,
            found.map((column) => using(table, use, column)),
          );
        }
        if (found.length > 0) assign(table, reading, use, ...(several ? found : found.slice(0, 1)));
      }
      file.guess(table, reading, rest(), given);
      const amounts = fields.flatMap(([use, { dated }]) =>
        dated ? [] : [used(table, reading, use)],
      );
      guessDecimal(
        table,
        reading,
        amounts
          .flat()
          .filter(isNumeric)
          .map((column) => [column]),
      );
      const dates = fields.flatMap(([use, { dated }]) => (dated ? used(table, reading, use) : []));
      const owners = dates.flatMap((column) => column.values.map((_, code) => ({ column, code })));
      const settled = settleDates(
        dates.flatMap(({ values }) => values),
        reading.dateFormat,
      );
      guessDateFormat(table, reading, settled, (index) =>
        owners[index].column.codes.indexOf(owners[index].code),
      );
      listUnused(table, reading);
      // Any of them may be a misspelt header. Once the reading is saved, only a new one is news.
      const unused = namedColumns(table, reading.unused, 'unused').filter(
        (column) => column.name || !isRowNumber(column),
      );
      if (unused.length > 0 && !given.unused) {
        const names = unused.map(({ name, position }) => name || `column ${position}`);
        doubt(
          table,
          `not used: ${listed(names, Infinity)}. The known columns are ${useNames(Object.keys(file.fields))}.`,
        );
      }
      return reading;
    },
    apply(table, reading) {
      for (const column of namedColumns(table, reading.fillDown, 'fillDown'))
        fillDown(table, column);
      filterRows(table, reading);
      dropMargins(table);
      return file.read(table, reading);
    },
    totals: file.totals,
    fingerprint: (result) =>
      JSON.stringify(result, (_, value) => (value instanceof Map ? [...value] : value)),
  };
}

/** For each column with this use, its number by row. NaN where the cell is empty. */
export function numbersBy(table: Table, reading: Reading, use: string): Float64Array[] {
  return used(table, reading, use).map((column) => {
    const [numbers] = numbersOf(table, [column], reading.decimal);
    return Float64Array.from(column.codes, (code) => numbers[code]);
  });
}

/** By row, the day from 1970 in the column with this use. NaN where the cell is empty. */
export function daysBy(table: Table, reading: Reading, use: string): Float64Array | undefined {
  const [column] = used(table, reading, use);
  const days = column && checkedDates(table, [column], reading.dateFormat).days;
  return days && Float64Array.from(column.codes, (code) => days[code]);
}

/** By row, how many units of the sales a quantity of 1 is. Undefined if the reading converts none. */
export function factorsBy(table: Table, reading: Reading): Float64Array | undefined {
  const items = itemsOf({ ...table, remarks: [] }, used(table, reading, 'item'), '');
  return unitFactors(table, reading, items);
}
