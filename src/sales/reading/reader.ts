import { parseDate } from '../../files/date-text.js';
import { fault, listed, quoted } from '../../files/messages.js';
import { partsOfSource, sourceName, type TableSource } from '../../files/sheets.js';
import { suggest } from '../../model/errors.js';
import { openTables } from '../table/open-table.js';
import { doubt, note } from '../table/remarks.js';
import { stacked } from '../table/stacked.js';
import { rejoined } from '../table/names.js';
import type { Table } from '../table/table.js';
import { compact, meaningOf } from '../words/vocabulary.js';
import type { Reading, Remark } from './reading.js';

/** One kind of file: how to guess its reading, and what to make of it. */
export interface Reader<Result> {
  /** What the file is to the user, such as "sales file". */
  readonly what: string;
  /** The columns to keep whole, beside those that the reading names. See `TableRequest`. */
  readonly whole: readonly string[] | 'all';
  /** The uses that its columns may have. */
  readonly uses: readonly string[];
  /** Whether a sheet holds this kind of table. */
  fits(table: Table): boolean;
  /** Its first and last day, if sheets for consecutive periods are to be read as one. */
  spanOf?(table: Table): [first: number, last: number];
  guess(table: Table, given: Reading): Reading;
  apply(table: Table, reading: Reading): Result;
  /** A phrase such as "12 units of 2 items". Undefined if the result is empty. */
  totals(result: Result): string | undefined;
  /** Equal for results that come to the same. */
  fingerprint(result: Result): string;
}

/** The table that a reading is about, with the parts of the reading that found it. */
export interface Opened {
  readonly table: Table;
  readonly found: Pick<Reading, 'encoding' | 'sheets' | 'header'>;
}

const ALL = '*';

/** Opens each file, chooses its sheets, and puts them all into one table. */
export async function openSource(
  source: TableSource,
  reader: Reader<unknown>,
  given: Reading,
): Promise<Opened> {
  const { columns = {}, keep, drop, kinds, units, lists, encoding, header } = given;
  const amounts = Object.keys(columns).flatMap((use) =>
    /item|order|description/.test(use) ? [] : columns[use],
  );
  const named = [
    ...amounts,
    ...(given.distinct ?? []),
    ...Object.keys({ ...keep, ...drop, ...kinds, ...units, ...lists }),
  ];
  const whole = reader.whole === 'all' ? reader.whole : [...reader.whole, ...named];
  const doubts: Remark[] = [];
  const tables: Table[] = [];
  let sheets = given.sheets;
  for (const part of partsOfSource(source)) {
    const wanted = (sheet: string, all: readonly string[]): boolean =>
      !given.sheets ||
      given.sheets[0] === ALL ||
      namedSheets(sourceName(part, reader.what), given.sheets, all).includes(sheet);
    const all = await openTables(part, { what: reader.what, encoding, header, whole, wanted });
    const chosen = given.sheets && given.sheets[0] !== ALL ? all : chooseSheets(all, reader, given);
    if (all.length > 1) {
      sheets ??= chosen.length > 1 ? [ALL] : [chosen[0].sheet!];
      note(
        chosen[0],
        `Read the sheet${chosen.length > 1 ? 's' : ''} ${listed(chosen.map(({ sheet }) => sheet!))}.`,
      );
    }
    doubts.push(...chosen[0].doubts);
    tables.push(...chosen);
  }
  const [first] = tables;
  const found = {
    encoding: encoding ?? (tables.length === 1 ? first.encoding : undefined),
    sheets,
    header: header ?? (tables.length === 1 ? first.headerLine : undefined),
  };
  return { table: { ...stacked(tables), doubts }, found };
}

function namedSheets(path: string, names: readonly string[], all: readonly string[]): string[] {
  const find = (name: string): string | undefined =>
    all.find((sheet) => sheet.toLowerCase() === name.toLowerCase());
  return rejoined(names, (name) => find(name) !== undefined).map((name) => {
    const sheet = find(name);
    if (sheet !== undefined) return sheet;
    throw fault(
      path,
      undefined,
      `there is no sheet ${quoted(name)}. ${suggest(name, all)}`,
      'sheets',
    );
  });
}

/** The sheet that is called the sales, or the first that fits, and those with its headers if they follow one another in time. */
function chooseSheets(all: readonly Table[], reader: Reader<unknown>, given: Reading): Table[] {
  const fitting = all.length > 1 ? all.filter((table) => reader.fits(table)) : [];
  const tables = fitting.length > 0 ? fitting : [...all];
  const isNamed = ({ sheet = '' }: Table): boolean =>
    reader.uses.includes('sales') && /^(sales|units)$/.test(meaningOf(sheet).role);
  const first = tables.find(isNamed) ?? tables[0];
  const headersOf = ({ columns }: Table): string =>
    columns
      .flatMap(({ name }) => (parseDate(name, true) ? [] : compact(name)))
      .sort()
      .join();
  const alike = tables.filter((table) => table === first || headersOf(table) === headersOf(first));
  const spans =
    alike.length > 1 && reader.spanOf ? alike.map(reader.spanOf).sort(([a], [b]) => a - b) : [];
  const follows = ([start, end]: number[], at: number): boolean =>
    at === 0 ||
    (start > spans[at - 1][0] &&
      end > spans[at - 1][1] &&
      2 * start > spans[at - 1][0] + spans[at - 1][1]);
  const chosen = given.sheets || (spans.length > 0 && spans.every(follows)) ? alike : [first];
  const others = tables.filter((table) => !chosen.includes(table)).map(({ sheet }) => sheet!);
  if (others.length > 0) {
    const together = alike.length > chosen.length ? [{ sheets: [ALL] }] : [];
    const problem = `only ${listed(chosen.map(({ sheet }) => sheet!))} of the sheets is read, not ${listed(others)}.`;
    doubt(first, problem, ...others.slice(0, 8).map((sheet) => ({ sheets: [sheet] })), ...together);
  }
  return chosen;
}
