import type { DatedRows } from '../apply/dated-rows.js';
import type { Layout, Measure, Track } from '../apply/grid.js';
import { type Items, itemsOf } from '../apply/items.js';
import { unitsFromTotals } from './checks.js';
import { recurrence } from './values.js';
import { byKindOfLine, bySignOfPrice, tellsKindOfLine } from './line-kinds.js';
import { levelIn, otherMeasures, signColumns } from './measures.js';
import { Ambiguity, flagsOf, plural, quoted } from '../../files/messages.js';
import { signOf } from '../../files/number-text.js';
import { isNone, type SalesOptions } from '../reading/options.js';
import { pairCodes } from '../table/pair-codes.js';
import { chooseSalesColumn, type Lines } from './sales-column.js';
import {
  flagValue,
  headerFault,
  isNumeric,
  label,
  namedColumn,
  rowFault,
  warn,
  warnAt,
  type Column,
  type Table,
} from '../table/table.js';
import { holdsTruths } from '../table/truth.js';

export interface RowsWithKeys {
  readonly dated: DatedRows;
  readonly keys: readonly Column[];
  /** The columns that are neither dates nor keys. */
  readonly rest: readonly Column[];
}

/** The rows that repeat an earlier row's item and period: how many, and the first with its twin. */
export function repeatsOf(
  items: Int32Array,
  periods: Int32Array,
): { count: number; row: number; twin: number } {
  const { codes, count } = pairCodes(items, periods);
  const row = codes.findIndex((code, index) => code !== index);
  return { count: codes.length - count, row, twin: codes[row] };
}

/** A table with one row for each item and date, or with a line for each sale. */
export function longLayout(
  table: Table,
  { dated, keys, rest }: RowsWithKeys,
  options: SalesOptions,
): Layout {
  const provisional = itemsOf(table, keys, '');
  const repeats = repeatsOf(provisional.codes, dated.periods);
  const numbered = rest.some(({ role }) => role === 'receipt');
  const perSale = dated.timed || numbered;
  const repeated = repeats.count > 0.02 * table.lines.length;
  const kindColumns = rest.filter(tellsKindOfLine);
  const free = rest.filter((column) => !kindColumns.includes(column));
  const signs = signColumns(table, options);
  const unnamed = free.filter((column) => !signs.includes(column));
  const lines = { periods: dated.periods, items: provisional.codes, perSale, repeated };
  const sales = salesColumnOf(table, unnamed, lines, options);
  const others = free.filter((column) => column !== sales);
  const measures = otherMeasures(table, others, options, { ...lines, sales });
  if (sales && /\bnet(to)?/.test(sales.words)) measures.delete('returned');
  const items = keys.length > 0 ? provisional : { ...provisional, names: [sales?.name || 'sales'] };

  const kinds =
    byKindOfLine(table, kindColumns) ?? (sales ? undefined : bySignOfPrice(table, free));
  const movements =
    repeated && (kinds !== undefined || (measures.has('received') && measures.has('closing')));
  if (movements && measures.has('stock') && !measures.has('closing') && !options.stockIs) {
    // A list of movements shows the stock after each.
    measures.set('closing', measures.get('stock')!).delete('stock');
  }
  const returns = sales?.values.some((text) => signOf(text) < 0);
  const stocked = levelIn(measures) !== undefined;
  const explained =
    perSale || kinds || (movements && !measures.has('opening')) || (returns && !stocked);
  if (sales && repeats.count > 0 && !explained) {
    reportRepeats(table, { dated, keys, rest: free }, items, stocked);
  } else if (
    repeated &&
    keys.length === 0 &&
    free.some(({ role }) => /unknown|kind|group/.test(role))
  ) {
    warn(
      table,
      'all rows are taken for one item. If a column names the items, give it with --item-column.',
    );
  }
  const receipts = !sales || repeated || (numbered && !stocked);
  const tracks = [
    { measure: 'sales' as const, column: sales, adjust: signed(table, sales, kinds) },
    ...[...measures].map(([measure, column]) => ({ measure, column })),
  ];
  if (!sales) table.notes.push('Each line counts as one unit.');
  const shape = receipts ? 'receipt lines' : 'long table';
  return { ...layoutWith(tracks, dated, keys, items), shape, kindColumns };
}

/** Rows of one item and date are summed, with a warning. Stock cannot be, so then they are refused. */
function reportRepeats(
  table: Table,
  { dated, keys, rest }: RowsWithKeys,
  items: Items,
  stocked: boolean,
): void {
  const { row, twin, count } = repeatsOf(items.codes, dated.periods);
  const subject =
    keys.length > 0
      ? quoted(items.names[items.codes[row]])
      : 'no column names an item, and another row';
  const problem = `${subject} has this date on line ${table.lines[twin]} too.`;
  const cells = pairCodes(items.codes, dated.periods).codes;
  const apart = rest
    .filter(
      (column) =>
        /^(unknown|other|group|place|item|identifier)/.test(column.role) && !column.proven,
    )
    .filter(
      (column) =>
        pairCodes(cells, column.codes).count === cells.length &&
        recurrence(column, dated.periods) >= 0.5,
    )
    .filter((column) => !isNumeric(column) || /\b(id|code|no|number)$/.test(column.words))
    .map((column) => ({ itemColumn: flagValue(table, ...keys, column) }));
  if (stocked) {
    const refusal = rowFault(
      table,
      row,
      `${problem} Stock cannot be summed. If one of the rows is a mistake, remove it.`,
    );
    throw new Ambiguity(refusal, [...apart.slice(0, 2), { stockColumn: 'none' }]);
  }
  // Beside a customer or a total, many such rows are plainly separate sales.
  const sold = rest.some(({ role, proven }) => role === 'other' || proven);
  if (sold && keys.length > 0 && apart.length === 0 && count > 0.02 * cells.length) return;
  const fix = apart.length > 0 ? ` To keep them apart, give ${flagsOf(apart[0])}.` : '';
  warnAt(table, row, `${problem} Such rows are summed (${plural(count, 'row')}).${fix}`);
}

/** A long table that says when each item was in stock. */
export function longFlagLayout(table: Table, { dated, keys, rest }: RowsWithKeys): Layout {
  const measures = otherMeasures(table, rest, {});
  const [measure, column] = (['inStock', 'soldOut', 'closing', 'stock'] as const)
    .map((kind): [Measure, Column | undefined] => [
      kind === 'soldOut' ? kind : 'inStock',
      measures.get(kind),
    ])
    .find(([, found]) => found) ?? ['inStock', soleFlagColumn(rest)];
  if (!column)
    throw headerFault(table, 'no column says what was in stock. Call it "in stock" or "sold out".');
  return layoutWith([{ measure, column }], dated, keys, itemsOf(table, keys, ''));
}

function soleFlagColumn(columns: readonly Column[]): Column | undefined {
  const flags = columns.filter(
    (column) => holdsTruths(column) || column.values.every((text) => /^[01]?$/.test(text)),
  );
  return flags.length === 1 ? flags[0] : undefined;
}

function layoutWith(
  tracks: readonly Omit<Track, 'item' | 'period'>[],
  dated: DatedRows,
  keys: readonly Column[],
  items: Items,
): Layout {
  const place = keys.find(({ role }) => role === 'place');
  const shops = new Int32Array(items.names.length);
  place?.codes.forEach((code, row) => (shops[items.codes[row]] = code));
  const item = (row: number): number => items.codes[row];
  const period = (row: number): number => dated.periods[row];
  return {
    shape: 'long table',
    tracks: tracks.map((track) => ({ ...track, item, period })),
    calendar: dated.calendar,
    dateColumns: dated.columns,
    items: items.names,
    keys,
    shops: place && shops,
  };
}

/** Undefined if each line is one unit. */
function salesColumnOf(
  table: Table,
  columns: readonly Column[],
  lines: Lines,
  { salesColumn }: SalesOptions,
): Column | undefined {
  if (isNone(salesColumn)) return undefined;
  if (salesColumn !== undefined) return namedColumn(table, salesColumn, '--sales-column');
  return unitsFromTotals(table, columns) ?? chooseSalesColumn(table, columns, lines);
}

/** Stock systems write what leaves as a negative number. */
function signed(table: Table, sales: Column | undefined, kinds: Track['adjust']): Track['adjust'] {
  if (!sales) return kinds;
  const signs = sales.values.map(signOf);
  const counts = { negative: 0, positive: 0 };
  sales.codes.forEach((code, row) => {
    // A return is negative either way, so it does not vote.
    if (kinds && kinds(1, row) <= 0) return;
    if (signs[code] < 0) counts.negative++;
    if (signs[code] > 0) counts.positive++;
  });
  if (counts.negative <= Math.max(2, counts.positive)) return kinds;
  warn(table, `most of ${label(sales)} is negative, so a negative number is taken for a sale.`);
  if (kinds) return (value, row) => kinds(-value, row);
  return (value) => (Number.isNaN(value) ? value : Math.max(0, -value));
}
