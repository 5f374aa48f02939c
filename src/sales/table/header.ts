import { cleanCell, type Sheet } from '../../files/cells.js';
import { parseDate } from '../../files/date-text.js';
import { commonMonthNamed, monthNamed } from '../../files/month-names.js';
import { isBlank, isNumber } from '../../files/number-text.js';
import { meaningOf } from '../words/vocabulary.js';

export interface Header {
  /** As many as the table has columns. Empty where a column has no name. */
  readonly names: readonly string[];
  /** The data starts after this line. */
  readonly line: number;
  /** The cells that a row may have, empty ones at its end included. */
  readonly width: number;
  /** False if the first row is data already. */
  readonly present: boolean;
}

interface Row {
  readonly cells: string[];
  readonly line: number;
  readonly filled: number;
}

const ROWS_SEARCHED = 60;

/** The header on the given line, or else the one under any title rows. Undefined without rows. */
export function findHeader(source: Sheet, given?: number): Header | undefined {
  const rows: Row[] = [];
  source.forEach(
    (raw, line) => {
      const cells = raw.map(cleanCell);
      const filled = cells.filter(Boolean).length;
      if (filled > 0) rows.push({ cells, line, filled });
    },
    ROWS_SEARCHED + (given ?? 0),
  );
  if (rows.length === 0) return undefined;
  if (source.separator === undefined) padToOneWidth(rows);
  if (source.headed) {
    const [{ cells, line }] = rows;
    return { names: cells, line, width: cells.length, present: true };
  }
  const usual = rows.map(({ filled }) => filled).sort((a, b) => a - b)[
    Math.floor(rows.length * 0.7)
  ];
  const full = (row: Row): boolean =>
    row.filled >= Math.max(Math.min(2, usual), 0.6 * usual) ||
    (row.filled === 1 && usual === 2 && row.cells[0] === '');
  const scores = rows.map((row, index) =>
    full(row) ? score(row, rows[index + 1], rows[index - 1]) : -Infinity,
  );
  const index = given
    ? rows.findIndex(({ line }) => line >= given)
    : scores.indexOf(Math.max(...scores));
  if (index < 0) return undefined;
  // A header with no known word must at least come before the data.
  const firstFull = rows.findIndex((row) => row.filled >= usual);
  const present =
    given !== undefined
      ? given > 0
      : scores[index] >= 1 || (scores[index] >= 0 && !scores.slice(firstFull, index).includes(-1));
  const top = rows[present ? index : firstFull];
  const body = rows.filter(({ line }) => line > top.line);
  const names = present
    ? withGroups(withYears(top, rows[index - 1]), rows[index - 1])
    : top.cells.map(() => '');
  if (present && hasRowNames(top, body)) names.unshift('');
  const used = [top, ...body].map(({ cells }) => cells.findLastIndex(Boolean) + 1);
  const columns = names.slice(0, Math.max(...used));
  return { names: columns, line: top.line - Number(!present), width: names.length, present };
}

/** A worksheet's row ends at its last value. */
function padToOneWidth(rows: readonly Row[]): void {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  for (const { cells } of rows) while (cells.length < width) cells.push('');
}

/** How much a row looks like a header: -1 for data, and otherwise 1 for each telling cell. */
function score({ cells, filled }: Row, next: Row | undefined, above: Row | undefined): number {
  const sample = cells.slice(0, 40);
  // Other languages' months are slow to load, and a row with a plain date has no need of them.
  const isPlain = sample.some((text) => parseDate(text, false, commonMonthNamed));
  const isDate = (text = ''): boolean =>
    parseDate(text, false, isPlain ? commonMonthNamed : monthNamed) !== undefined;
  // A row with a start and an end is data, even if it is the last or only one.
  const isAlone = (column: number): boolean =>
    next
      ? !isDate(next.cells[column]) &&
        !(isDate(above?.cells[column]) && above!.filled >= filled - 2)
      : !above;
  const dates = sample.filter((cell, column) => isDate(cell) && isAlone(column)).length;
  const months = sample.filter(commonMonthNamed).length;
  const known = [...new Set(sample)].filter(
    (cell) =>
      cell !== '' &&
      !isBlank(cell) &&
      !['unknown', 'total', 'other'].includes(meaningOf(cell).role),
  ).length;
  const numbers = sample.filter((cell) => isNumber(cell) && !isDate(cell)).length;
  if (dates + months >= 2 && numbers < dates + months) return known + dates + months;
  // "Set 10" is a month in Italian, but beside "Date" it is an item.
  if (sample.some(isDate) && !sample.some((cell) => meaningOf(cell).words === 'date')) return -1;
  const headsNumbers =
    next?.cells.some(isDate) || sample.filter((cell) => parseDate(cell, true)).length > 1;
  if (numbers > 0 && known === 0 && !headsNumbers) return -1;
  // Numbers in a header are item codes. They count against it only where a row has both.
  const words =
    numbers > 0 && known < 2 ? Math.min(known, Number(meaningOf(cells[0]).exact)) * 0.9 : known;
  return words + (Math.min(filled, 40) / 1000) * Number(numbers === 0);
}

/** A row of month names takes its years from the row above, where each is written once. */
function withYears(header: Row, above: Row | undefined): string[] {
  let [year, lastMonth] = [0, 0];
  return header.cells.map((name, column) => {
    const written = /^(?:\p{L}+ )?((?:19|20)\d\d)(?: ?\p{L}+\.?)?$/u.exec(
      above?.cells[column] ?? '',
    );
    if (written) [year, lastMonth] = [Number(written[1]), 0];
    const month = year && monthNamed(name);
    if (!month) return name;
    if (lastMonth === 12 && month === 1) year++;
    lastMonth = month;
    return `${name} ${year}`;
  });
}

/** "Sold, Stock, Sold, Stock" takes the items' names from merged cells in the row above. */
function withGroups(names: string[], above: Row | undefined): string[] {
  const repeats = (list: string[]): boolean =>
    new Set(list.filter(Boolean)).size < list.filter(Boolean).length;
  if (!above || !repeats(names)) return names;
  let group = '';
  const joined = names.map((name, column) => {
    group = above.cells[column] || group;
    return name && names.indexOf(name) !== names.lastIndexOf(name)
      ? `${group} ${name}`.trim()
      : name;
  });
  return repeats(joined) ? names : joined;
}

/** R writes row numbers with no header cell above them. */
function hasRowNames(header: Row, body: readonly Row[]): boolean {
  const longer = ({ cells }: Row, index: number): boolean =>
    cells.length === header.cells.length + 1 &&
    cells[0] === String(index + 1) &&
    cells.at(-1) !== '';
  return body.length > 0 && body.every(longer);
}
