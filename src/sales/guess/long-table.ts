import { signOf } from '../../files/number-text.js';
import type { DatedRows } from '../apply/dated-rows.js';
import { itemsOf } from '../apply/items.js';
import { unitsFromMoney } from '../apply/layout.js';
import { kindsOfRows } from '../apply/rows.js';
import { doubtPurchases } from '../doubts/purchases.js';
import { doubtRepeats } from '../doubts/repeats.js';
import type { Look } from '../doubts/tallies.js';
import { doubtColumns } from '../doubts/unused.js';
import { SELL_OUT_FLAGS, STOCK_LEVELS, type Reading } from '../reading/reading.js';
import { repeatsOf } from '../table/pair-codes.js';
import { doubt } from '../table/remarks.js';
import { used } from '../table/names.js';
import {
  headerFault,
  label,
  roughNumber,
  rowsWhere,
  type Column,
  type Table,
} from '../table/table.js';
import { holdsTruths } from '../table/truth.js';
import { moneyAndPrice } from './checks.js';
import { assign, givenColumns, ruled, using } from './draft.js';
import { guessDetails } from './keys.js';
import { guessKinds, tellsKindOfLine } from './line-kinds.js';
import { givenMeasures, guessMeasures, has, moveUse } from './measures.js';
import { askWhichAreSales, guessDirections, guessRoutes } from './movements.js';
import { chooseSalesColumn, type Lines } from './sales-column.js';

export interface RowsWithKeys {
  readonly dated: DatedRows;
  readonly keys: readonly Column[];
  /** The columns that are neither dates nor keys. */
  readonly rest: readonly Column[];
  /** A "From" and a "To", if the lines are moves of stock. */
  readonly routes: readonly Column[];
}

/** Reads the rest of a table with one row for each item and date, or with a line for each sale. */
export function guessLongTable(table: Table, reading: Reading, rows: RowsWithKeys): void {
  const { dated, keys, rest, routes } = rows;
  const items = itemsOf(table, keys, '');
  const repeats = repeatsOf(items.codes, dated.slots);
  const numbered = rest.some(({ role }) => role === 'receipt');
  const repeated = repeats.count > 0.02 * table.lines.length;
  const lines = {
    periods: dated.slots,
    items: items.codes,
    perSale: dated.timed || numbered,
    repeated,
  };
  const answered = ruled(table, reading, 'kinds');
  const free = rest.filter((column) => !tellsKindOfLine(column) && !answered.includes(column));
  const signs = givenMeasures(table, reading);
  const isGiven = has(reading, 'sales');
  const sales = guessSalesColumn(
    table,
    reading,
    free.filter((column) => !signs.includes(column)),
    lines,
  );
  table.quantities = sales ? [sales] : [];

  guessKinds(
    table,
    reading,
    rest.filter((column) => column !== sales && !routes.includes(column)),
  );
  guessRoutes(table, reading, routes);
  const kinds = kindsOfRows(table, reading);
  const [kindColumn] = ruled(table, reading, 'kinds');
  if (kindColumn && !kinds.includes(0))
    askWhichAreSales(
      table,
      kindColumn,
      kindColumn.values,
      `by ${label(kindColumn)}, no line is known as a sale`,
    );
  if (sales && reading.negative === undefined && isMostlyNegative(sales, kinds))
    reading.negative = true;
  const others = free.filter((column) => column !== sales);
  const balance =
    sales &&
    guessDirections(
      table,
      reading,
      sales,
      rest.filter((column) => column !== sales),
      lines,
    );
  const isNet = sales && /\bnet(to)?|- ?refund/.test(`${sales.words} ${sales.name.toLowerCase()}`);
  guessMeasures(
    table,
    reading,
    others.filter(({ role }) => !(isNet && role === 'returned')),
    { ...lines, sales },
  );
  if (balance && !has(reading, ...STOCK_LEVELS) && !reading.columns?.stock && !reading.unused)
    assign(table, reading, 'closing', balance);
  const marked = Object.values(reading.kinds ?? {}).length > 0 || has(reading, 'sign');
  const movements = repeated && (marked || (has(reading, 'received') && has(reading, 'closing')));
  // A list of movements shows the stock after each.
  if (
    (movements || balance) &&
    has(reading, 'stock') &&
    !has(reading, 'closing') &&
    !reading.stockIs
  )
    moveUse(reading, 'stock', 'closing');
  const stocked = has(reading, ...STOCK_LEVELS);
  const returns = sales?.values.some((text) => signOf(text) < 0);
  const explained =
    lines.perSale ||
    marked ||
    reading.lists ||
    (movements && !has(reading, 'opening')) ||
    (returns && !stocked);
  reading.shape ??=
    !sales || repeated || reading.lists || (numbered && !stocked) ? 'receipt lines' : 'long table';
  guessDetails(table, reading, others, items.codes);
  const taken = [
    ...Object.keys(reading.columns!).flatMap((use) =>
      /order|description/.test(use) ? [] : used(table, reading, use),
    ),
    ...answered,
    ...routes,
  ];
  const columns = rest.filter((column) => !taken.includes(column));
  const look = { ...lines, ...soldLines(table, reading, sales), table, keys, sales, columns };
  if (!(isGiven && reading.unused) && !balance && !reading.negative)
    doubtPurchases({ ...look, columns: others }, dated.columns, isGiven);
  doubtColumns(look, reading);
  if (sales && repeats.count > 0 && !explained)
    doubtRepeats({ ...look, columns: free }, dated.periods, stocked);
  else if (
    repeated &&
    keys.length === 0 &&
    free.some(({ role }) => /unknown|kind|group/.test(role))
  )
    doubt(table, 'all rows are taken for one item.', 'item');
}

function soldLines(
  table: Table,
  reading: Reading,
  sales?: Column,
): Pick<Look, 'sold' | 'quantity'> {
  const kinds = kindsOfRows(table, reading);
  const numbers = sales?.values.map((text) => (reading.negative ? -1 : 1) * roughNumber(text));
  const quantity = (row: number): number => numbers?.[sales!.codes[row]] ?? 1;
  return { quantity, sold: rowsWhere(table, (row) => kinds[row] === 0 && quantity(row) > 0) };
}

/** Undefined if each line is one unit, or if the units are money divided by a price. */
function guessSalesColumn(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  lines: Lines,
): Column | undefined {
  const given = givenColumns(table, reading, 'sales');
  const [money, price] = (!given && moneyAndPrice(columns)) || [];
  if (money && price) {
    assign(table, reading, 'money', money);
    assign(table, reading, 'price', price);
    const problem = `${label(money)} is a multiple of ${label(price)}, so it is taken for money, and divided by the price to give the units sold.`;
    doubt(table, problem, using(table, 'sales', money));
  }
  const sales = given ? given[0] : money ? undefined : chooseSalesColumn(table, columns, lines);
  assign(table, reading, 'sales', ...(sales ? [sales] : []));
  if (sales || has(reading, 'money')) return sales ?? unitsFromMoney(table, reading);
  // On a till's lines of one unit each, a negative price is a return.
  const sign = columns.find(
    ({ words }) =>
      /price|preis|amount|betrag|money|total/.test(words) && !/discount|rabatt/.test(words),
  );
  if (!reading.columns?.sign && sign?.values.some((text) => signOf(text) < 0))
    assign(table, reading, 'sign', sign);
  return undefined;
}

/** Stock systems write what leaves as a negative number. Only the lines that count as sales vote. */
function isMostlyNegative({ values, codes }: Column, kinds: Uint8Array): boolean {
  const signs = values.map(signOf);
  if (!signs.includes(-1)) return false;
  let [negative, positive] = [0, 0];
  codes.forEach((code, row) => {
    if (kinds[row] === 0 && signs[code] < 0) negative++;
    if (kinds[row] === 0 && signs[code] > 0) positive++;
  });
  return negative > Math.max(2, positive);
}

/** Reads the rest of a long table that says when each item was in stock. */
export function guessLongFlags(table: Table, reading: Reading, { rest }: RowsWithKeys): void {
  reading.shape = 'long table';
  if (has(reading, ...SELL_OUT_FLAGS)) return;
  const found: Reading = {};
  guessMeasures(table, found, rest);
  const use = ['inStock', 'soldOut', 'closing', 'stock'].find((own) => has(found, own));
  const flags = use
    ? used(table, found, use)
    : rest.filter(
        (column) => holdsTruths(column) || column.values.every((text) => /^[01]?$/.test(text)),
      );
  if (flags.length !== 1)
    throw headerFault(table, 'no column says what was in stock. Call it "in stock" or "sold out".');
  assign(table, reading, use === 'soldOut' ? use : 'inStock', ...flags);
}
