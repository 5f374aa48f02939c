import { listed } from '../../files/messages.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import {
  HEADER,
  headerFault,
  isNumeric,
  isPrice,
  isRowNumber,
  label,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { ESTIMATE } from '../words/header-words.js';
import { compact } from '../words/vocabulary.js';
import { impliedPrice } from './checks.js';
import { holdsStock, type Facts } from './clues.js';
import { using } from './draft.js';
import { ranked } from './scores.js';
import { hasCents, hasTwoDecimals, isOftenOne, sampleOf } from './values.js';

/** What is known of a long table's rows before its column of sales is. */
export interface Lines extends Required<Pick<Facts, 'periods' | 'items' | 'repeated'>> {
  /** They have a time of day or a receipt number. */
  readonly perSale: boolean;
}

const EACH_LINE: Reading = { columns: { sales: [] } };

const choiceOf = (table: Table, ...columns: Column[]): Reading => using(table, 'sales', ...columns);

/** The column of the units sold. Undefined if each line is one unit. */
export function chooseSalesColumn(
  table: Table,
  columns: readonly Column[],
  lines: Lines,
): Column | undefined {
  const [best, ...others] = ranked('sales', columns);
  // "Stock out" is a sell-out, except beside "Stock in".
  const called = (name: string): Column | undefined =>
    columns.find((column) => compact(column.name) === name);
  if (!best)
    return (called('stockin') && called('stockout')) ?? guessFromValues(table, columns, lines);
  const close = others.filter(({ score }) => best.score - score < 0.5).map(({ column }) => column);
  if (close.length > 0) {
    const problem = `both ${label(best.column)} and ${label(close[0])} could be the units sold.`;
    const choices = [best.column, ...close].map((column) => choiceOf(table, column));
    ask(table, HEADER, problem, choices);
    return best.column;
  }
  const { column } = best;
  if (others[0]?.score > 0 && !column.exact && !column.proven) {
    doubt(
      table,
      `${label(column)} is taken for the units sold.`,
      choiceOf(table, others[0].column),
    );
  } else if (ESTIMATE.test(column.words)) {
    doubt(table, `${label(column)} is taken for the units sold, but may be an estimate.`, 'sales');
  }
  checkNotMoney(table, column, lines);
  return column;
}

/** "Sales" and "Amount" may be money. Where the values show that well enough, this asks. */
function checkNotMoney(table: Table, column: Column, { perSale, repeated, items }: Lines): void {
  if (
    /units|quantity/.test(column.role) ||
    /count|volume|orders|^n$/.test(column.words) ||
    column.proven
  )
    return;
  const sample = sampleOf(column)
    .filter((value) => value > 0)
    .sort();
  const median = sample[sample.length >> 1];
  const [decimals, cents] = [hasCents, hasTwoDecimals].map((test) => shareOf(column, test) >= 0.3);
  const numbered = table.columns.some(({ role }) => role === 'receipt');
  const price = impliedPrice(column, items);
  const example = column.values.find(hasCents) ?? column.values[0];
  const evidence = price
    ? `as each item's values are multiples of a price, such as ${price}`
    : `with values such as ${example}`;
  const problem = `${label(column)} could be money or units, ${evidence}.`;
  const likeReceipts = numbered || column.role === 'amount';
  const large = perSale && likeReceipts && repeated && median >= 20 && sample[0] >= 10;
  // Items differ in price, so they do not all show the same few amounts of money.
  const areAlike = (): boolean =>
    pairCodes(items, column.codes).count >
    Math.max(3, new Set(items).size / 3) * column.values.length;
  const signs = [
    repeated && cents && median >= 5,
    repeated && decimals && isFixedWithin(column, items),
    perSale && decimals && (repeated || numbered),
    large && !areAlike(),
    // A whole price could as well be the size of a case.
    price !== undefined && price % 1 > 0,
  ];
  if (signs.includes(true)) {
    const row = column.codes.indexOf(column.values.indexOf(example));
    const choices = [...(perSale || repeated ? [EACH_LINE] : []), choiceOf(table, column)];
    ask(table, row, problem, choices);
  } else if (price || large || (median >= 20 && cents)) {
    doubt(table, `${problem} It is read as units. If it is money, so are the orders.`);
  }
}

/** With no known header: the one column that could be a quantity, or none if each line is a unit. */
function guessFromValues(
  table: Table,
  columns: readonly Column[],
  lines: Lines,
): Column | undefined {
  const stocked = columns.some(holdsStock);
  const numeric = columns.filter(
    (column) => isNumeric(column) && !(column.codes.length > 9 && isRowNumber(column)),
  );
  const scores = ranked('count', numeric, { ...lines, columns });
  const possible = scores.map(({ column }) => column);
  const [only, second] = possible.filter((_, place) => scores[place].score === scores[0].score);
  if (
    only &&
    !second &&
    (only.proven || !lines.repeated || only.role !== 'unknown' || isOftenOne(only))
  ) {
    doubt(table, `${label(only)} is taken for the units sold.`, 'sales');
    return only;
  }
  const countsLines = !stocked && (lines.perSale || lines.repeated);
  if (possible.length === 0 && countsLines) {
    const total = numeric.find(
      (column) =>
        /money|total/.test(column.role) && !isPrice(column) && impliedPrice(column, lines.items),
    );
    if (total)
      doubt(
        table,
        `each line counts as one unit, but ${label(total)} suggests that some are for more. Export the quantities too.`,
      );
    return undefined;
  }
  const names = numeric.map(({ name, position }) => name || `${position}`);
  const problem = `no column is known as the units sold${names.length > 0 ? ` among ${listed(names)}` : ''}.`;
  if (possible.length === 0) {
    throw headerFault(table, `${problem} Export the sales in units.`, 'sales');
  }
  const choices = possible.slice(0, 8).map((column) => choiceOf(table, column));
  const others = countsLines ? [EACH_LINE] : second ? [choiceOf(table, ...possible)] : [];
  ask(table, HEADER, problem, [...choices, ...others]);
  return only;
}
