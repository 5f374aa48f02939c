import type { DatedRows } from './dated-rows.js';
import type { Layout, Measure, Track } from './grid.js';
import { itemsOf, type Items } from './keys.js';
import { byKindOfLine } from './line-kinds.js';
import { checkNotMoney, namedSalesColumn, otherMeasures } from './measures.js';
import { listed, plural, quoted } from './messages.js';
import { parseNumber } from './number-text.js';
import type { SalesOptions } from './options.js';
import {
  headerFault,
  isNumeric,
  isRowNumber,
  label,
  namedColumn,
  pairCodes,
  rowFault,
  warnAt,
  type Column,
  type Table,
} from './table.js';
import { holdsTruths } from './truth.js';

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
  const named = salesColumnOf(table, rest, options);
  const measures = otherMeasures(
    table,
    rest.filter((column) => column !== named),
    options,
  );
  const free = rest.filter((column) => ![...measures.values()].includes(column));
  const numbered = rest.some(({ role }) => role === 'receipt');
  const provisional = itemsOf(table, keys, '');
  const repeats = repeatsOf(provisional.codes, dated.periods);
  const perSale = dated.timed || numbered;
  const sales =
    named ??
    (options.salesColumn ? undefined : unnamedSalesColumn(table, free, perSale, repeats.count));
  const items = keys.length > 0 ? provisional : { ...provisional, names: [sales?.name || 'sales'] };
  if (sales && !options.salesColumn && perSale && repeats.count > 0) checkNotMoney(table, sales);

  const kinds = byKindOfLine(table, free);
  const returns = sales?.values.some(
    (text) => parseNumber(text, '.') < 0 || parseNumber(text, ',') < 0,
  );
  const stocked = ['stock', 'opening', 'closing'].some((measure) =>
    measures.has(measure as Measure),
  );
  if (sales && repeats.count > 0 && !perSale && !kinds && !(returns && !stocked)) {
    const { row, twin, count } = repeats;
    const problem = `${quoted(items.names[items.codes[row]])} has this date on line ${table.lines[twin]} too.`;
    const fix = 'If a column tells them apart, name all key columns: --item-column A,B.';
    if (stocked)
      throw rowFault(table, row, `${problem} Stock cannot be summed, so remove one row. ${fix}`);
    warnAt(table, row, `${problem} Such rows are summed (${plural(count, 'row')}). ${fix}`);
  }
  const receipts = !sales || repeats.count > 0.02 * table.lines.length || (numbered && !stocked);
  const place = {
    item: (row: number) => items.codes[row],
    period: (row: number) => dated.periods[row],
  };
  const tracks: Track[] = [
    { measure: 'sales', column: sales, ...place, adjust: signed(table, sales, kinds) },
    ...[...measures].map(([measure, column]) => ({ measure, column, ...place })),
  ];
  if (!sales) table.notes.push('Each line counts as one unit.');
  const shape = receipts ? 'receipt lines' : 'long table';
  return { ...frameOf(dated, keys, items), shape, tracks };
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
  const items = itemsOf(table, keys, '');
  const track = {
    measure,
    column,
    item: (row: number) => items.codes[row],
    period: (row: number) => dated.periods[row],
  };
  return { ...frameOf(dated, keys, items), shape: 'long table', tracks: [track] };
}

function soleFlagColumn(columns: readonly Column[]): Column | undefined {
  const flags = columns.filter(
    (column) => holdsTruths(column) || column.values.every((text) => /^[01]?$/.test(text)),
  );
  return flags.length === 1 ? flags[0] : undefined;
}

function frameOf(
  dated: DatedRows,
  keys: readonly Column[],
  items: Items,
): Omit<Layout, 'shape' | 'tracks'> {
  const place = keys.find(({ role }) => role === 'place');
  const shops = new Int32Array(items.names.length);
  place?.codes.forEach((code, row) => (shops[items.codes[row]] = code));
  return {
    calendar: dated.calendar,
    dateColumns: dated.columns,
    items: items.names,
    keys,
    shops: place && shops,
  };
}

function salesColumnOf(
  table: Table,
  rest: readonly Column[],
  { salesColumn }: SalesOptions,
): Column | undefined {
  if (salesColumn === undefined) return namedSalesColumn(table, rest);
  return salesColumn.toLowerCase() === 'none'
    ? undefined
    : namedColumn(table, salesColumn, '--sales-column');
}

/** With no known header: the one column of numbers, or none if each line is one unit. */
function unnamedSalesColumn(
  table: Table,
  free: readonly Column[],
  perSale: boolean,
  repeats: number,
): Column | undefined {
  const numeric = free.filter(
    (column) => isNumeric(column) && !(column.codes.length > 9 && isRowNumber(column)),
  );
  const unknown = numeric.filter(
    ({ role, values, codes }) => role === 'unknown' && !(repeats > 0 && ascends(values, codes)),
  );
  if (
    unknown.length === 1 &&
    (repeats === 0 || unknown[0].values.length < 0.5 * table.lines.length || !perSale)
  ) {
    warnAt(
      table,
      undefined,
      `${label(unknown[0])} is taken for the units sold. --sales-column names another.`,
    );
    return unknown[0];
  }
  if (unknown.length === 0 && (perSale || repeats > 0)) return undefined;
  const choices =
    numeric.length > 0
      ? ` among ${listed(numeric.map(({ name, position }) => name || `${position}`))}`
      : '';
  const fix = 'Name it with --sales-column, or give --sales-column none if each line is one unit.';
  throw headerFault(table, `no column is known as the units sold${choices}. ${fix}`);
}

/** Receipt numbers come in runs that do not return; quantities do. */
function ascends(values: readonly string[], codes: Int32Array): boolean {
  return values.length > 3 && codes.every((code, row) => row === 0 || code >= codes[row - 1]);
}

/** Stock systems write what leaves as a negative number. */
function signed(table: Table, sales: Column | undefined, kinds: Track['adjust']): Track['adjust'] {
  if (!sales) return kinds;
  const signs = sales.values.map((text) => Math.sign(parseNumber(text.replace(/[.,]/g, ''), '.')));
  const counts = { negative: 0, positive: 0 };
  sales.codes.forEach((code, row) => {
    // A return is negative either way, so it does not vote.
    if (kinds && kinds(1, row) <= 0) return;
    if (signs[code] < 0) counts.negative++;
    if (signs[code] > 0) counts.positive++;
  });
  if (counts.negative <= Math.max(2, counts.positive)) return kinds;
  warnAt(
    table,
    undefined,
    `most of ${label(sales)} is negative, so a negative number is taken for a sale.`,
  );
  if (kinds) return (value, row) => kinds(-value, row);
  return (value) => (Number.isNaN(value) ? value : Math.max(0, -value));
}
