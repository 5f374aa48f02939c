import { settleDates } from '../../files/date-order.js';
import { parseDate } from '../../files/date-text.js';
import type { TableSource } from '../../files/sheets.js';
import { itemRows, type KnownItems } from './item-rows.js';
import { listed, plural, quoted } from '../../files/messages.js';
import type { DecimalMark } from '../../files/number-text.js';
import { numbersOf } from '../table/numbers.js';
import { openTable } from '../table/open-table.js';
import {
  cell,
  headerFault,
  isEmpty,
  isNumeric,
  isRowNumber,
  label,
  namedColumn,
  rowFault,
  shareOf,
  warnAt,
  type Column,
  type Table,
} from '../table/table.js';
import { wordsOf, type Role } from '../words/vocabulary.js';

export interface StockOptions extends KnownItems {
  readonly onHandColumn?: string;
  /** Soonest first. `none` ignores columns whose headers say that they are on order. */
  readonly onOrderColumns?: readonly string[];
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
}

export interface ItemStock {
  readonly onHand: number;
  /** Soonest first. */
  readonly onOrder: number[];
}

/** Headers that can mean stock on hand, the surest first. */
const ON_HAND_ROLES: readonly Role[] = [
  'closing',
  'stock',
  'inStock',
  'quantity',
  'opening',
  'amount',
];
const ON_ORDER =
  /\b(on ?order|in ?transit|ordered|incoming|inbound|arriv\w+|open (orders?|po)|pipeline|bestellt\w*|unterwegs|\w*zulauf|offene? bestell\w*|bestellbestand)\b/;

/** Reads each item's stock and open orders. Items that the file lacks are not in the map. */
export async function readStock(
  source: TableSource,
  options: StockOptions,
): Promise<{ stock: Map<string, ItemStock>; warnings: string[] }> {
  const fits = ({ columns }: Table): boolean =>
    columns.some(({ role }) => ['stock', 'closing'].includes(role));
  const table = await openTable(source, {
    what: 'stock file',
    encoding: options.encoding,
    keepAll: true,
    fits,
  });
  const named =
    options.onHandColumn === undefined
      ? undefined
      : namedColumn(table, options.onHandColumn, '--on-hand-column');
  const ordered = onOrderColumns(table, named, options);
  const free = table.columns.filter((column) => !ordered.includes(column));
  const known = named ?? knownOnHandColumn(table, free);
  const candidates = free.filter((column) => column !== known);
  const fallback = 'taken to have no stock';
  const { keys, rows } = itemRows(table, { ...options, candidates, shared: false, fallback });
  const rest = candidates.filter((column) => !keys.includes(column));
  const columns = [known ?? soleNumberColumn(table, rest), ...ordered];
  const numbers = numbersOf(table, columns, options.decimal);
  const amount = (index: number, row: number): number => numbers[index][columns[index].codes[row]];
  const counted = countedRows(table, rows, rest);

  const stock = new Map<string, ItemStock>();
  const [blank, negative]: string[][] = [[], []];
  for (const [item, own] of counted) {
    const sums = columns.map((_, index) =>
      own.reduce((sum, row) => sum + (amount(index, row) || 0), 0),
    );
    if (own.every((row) => Number.isNaN(amount(0, row)))) blank.push(item);
    if (sums.some((sum) => sum < 0)) negative.push(item);
    const [onHand, ...onOrder] = sums.map((sum) => Math.max(0, sum));
    stock.set(item, { onHand, onOrder });
  }
  if (blank.length > 0) warnAt(table, undefined, `an empty stock counts as 0: ${listed(blank)}.`);
  if (negative.length > 0)
    warnAt(table, undefined, `a negative amount counts as 0: ${listed(negative)}.`);
  return { stock, warnings: table.warnings };
}

function onOrderColumns(table: Table, onHand: Column | undefined, options: StockOptions): Column[] {
  const { onOrderColumns: names = [] } = options;
  if (names.length === 1 && names[0].toLowerCase() === 'none') return [];
  if (names.length > 0) return names.map((name) => namedColumn(table, name, '--on-order-columns'));
  const found = table.columns.filter(
    (column) =>
      column !== onHand &&
      !['date', 'money'].includes(column.role) &&
      ON_ORDER.test(wordsOf(column.name)) &&
      isNumeric(column),
  );
  const week = ({ name }: Column): number => Number(/\d+/.exec(name)?.[0]);
  if (found.length > 1 && found.some((column) => Number.isNaN(week(column)))) {
    const problem = `${listed(found.map(({ name }) => name))} could each be on order.`;
    throw headerFault(
      table,
      `${problem} Name those that are, soonest first, with --on-order-columns.`,
    );
  }
  found.sort((a, b) => week(a) - week(b));
  if (found.length > 0) {
    const when = found.length > 1 ? 'one a period from the next' : 'in the next period';
    warnAt(
      table,
      undefined,
      `taken to be on order, arriving ${when}: ${listed(found.map(({ name }) => name))}. --on-order-columns names others, or none.`,
    );
  }
  return found;
}

function knownOnHandColumn(table: Table, columns: readonly Column[]): Column | undefined {
  const rank = ({ role, exact }: Column): number => ON_HAND_ROLES.indexOf(role) + (exact ? 0 : 10);
  const [best, second] = columns
    .filter(
      (column) => ON_HAND_ROLES.includes(column.role) && (isNumeric(column) || isEmpty(column)),
    )
    .sort((a, b) => rank(a) - rank(b));
  if (second && rank(second) === rank(best)) {
    const problem = `both ${label(best)} and ${label(second)} could be the stock on hand.`;
    throw headerFault(table, `${problem} Name one with --on-hand-column.`);
  }
  if (best && !best.exact) warnOfGuess(table, best);
  return best;
}

function soleNumberColumn(table: Table, columns: readonly Column[]): Column {
  const numeric = columns.filter(
    (column) =>
      column.role === 'unknown' &&
      isNumeric(column) &&
      !(column.position === 1 && isRowNumber(column)),
  );
  if (numeric.length !== 1) {
    const names = listed(table.columns.map(({ name, position }) => name || `${position}`));
    throw headerFault(
      table,
      `no column is known as the stock on hand among ${names}. Name it with --on-hand-column.`,
    );
  }
  warnOfGuess(table, numeric[0]);
  return numeric[0];
}

function warnOfGuess(table: Table, column: Column): void {
  warnAt(
    table,
    undefined,
    `${label(column)} is taken for the stock on hand. --on-hand-column names another.`,
  );
}

/** Of an item's several rows, the latest count holds, and those of its bins or batches add up. */
function countedRows(
  table: Table,
  rows: ReadonlyMap<string, number[]>,
  rest: readonly Column[],
): ReadonlyMap<string, number[]> {
  if ([...rows.values()].every((own) => own.length === 1)) return rows;
  const dates = rest.find(
    (column) =>
      column.role === 'date' &&
      column.exact &&
      shareOf(column, (text) => !!parseDate(text, true)) > 0.5,
  );
  const dayOfRow = dates ? daysOf(table, dates) : (): number => 0;
  const labels = rest.filter(
    (column) =>
      column !== dates &&
      !isRowNumber(column) &&
      (!isNumeric(column) || column.role === 'place' || /batch|lot|charge|bin/i.test(column.name)),
  );
  let summed = 0;
  const counted = [...rows].map(([item, all]) => {
    const latest = all.reduce((most, row) => Math.max(most, dayOfRow(row)), -Infinity);
    const own = all.filter((row) => dayOfRow(row) === latest);
    const seen = new Map<string, number>();
    for (const row of own) {
      const place = labels.map((column) => cell(column, row)).join('\n');
      if (seen.has(place)) {
        throw rowFault(
          table,
          row,
          `${quoted(item)} is on line ${table.lines[seen.get(place)!]} too. Remove one row, or add them up.`,
        );
      }
      seen.set(place, row);
    }
    if (own.length > 1) summed++;
    return [item, own] as const;
  });
  if (dates) warnAt(table, undefined, `each item's latest row by ${label(dates)} is used.`);
  if (summed > 0)
    warnAt(
      table,
      undefined,
      `the rows of ${plural(summed, 'item')} in several places or batches are added up.`,
    );
  return new Map(counted);
}

function daysOf(table: Table, column: Column): (row: number) => number {
  const fault = (code: number, problem: string): Error =>
    rowFault(table, column.codes.indexOf(code), problem);
  const { days } = settleDates({ texts: column.values, weekly: false, fault });
  return (row) => days[column.codes[row]] || -Infinity;
}
