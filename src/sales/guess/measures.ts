import { parseNumber } from '../../files/number-text.js';
import { isFlag, isMeasure, MEASURE_NAMES, type Measure } from '../apply/grid.js';
import { SELL_OUT_FLAGS, STOCK_LEVELS, type Reading } from '../reading/reading.js';
import { doubt } from '../table/remarks.js';
import { columnCalled, used } from '../table/names.js';
import { isEmpty, isNumeric, label, type Column, type Table } from '../table/table.js';
import { holdsTruths, saysSoldOut } from '../table/truth.js';
import type { Role } from '../words/header-words.js';
import type { Facts } from './clues.js';
import { assign, using } from './draft.js';
import { ranked } from './scores.js';
import { isMostlyZero } from './values.js';

export const isSignOfSellOuts = (role: string): boolean =>
  STOCK_LEVELS.includes(role) || SELL_OUT_FLAGS.includes(role);

/** The measure of a column with this role, going by its values where the header could mean two. */
export function measureOf(column: Column, role: Role): Measure | undefined {
  if (saysSoldOut(column)) return 'soldOut';
  if (role === 'stock' && holdsTruths(column)) return 'inStock';
  const isCount = (text: string): boolean => parseNumber(text, '.') > 1;
  if (role === 'inStock' && column.values.some(isCount)) return 'stock';
  if (role === 'sales' || !isMeasure(role)) return undefined;
  return isFlag(role) || isNumeric(column) ? role : undefined;
}

/** The columns that are given as the stock, or as another measure beside the sales. */
export function givenMeasures(table: Table, reading: Reading): Column[] {
  return MEASURE_NAMES.slice(1).flatMap((measure) => used(table, reading, measure));
}

/** Records the columns of a long table that tell of stock, sell-outs, returns and closed days. */
export function guessMeasures(
  table: Table,
  reading: Reading,
  candidates: readonly Column[],
  facts: Partial<Facts> = {},
): void {
  const given = { ...reading.columns };
  const [stock] = used(table, reading, 'stock');
  const measured =
    stock && isSignOfSellOuts(stock.role)
      ? measureOf(stock, stock.role)
      : stock && measureOf(stock, 'stock');
  if (measured && measured !== 'stock' && !given[measured]) moveUse(reading, 'stock', measured);
  const isSettled = (measure: string): boolean =>
    measure in given ||
    (STOCK_LEVELS.includes(measure) && 'stock' in given) ||
    (SELL_OUT_FLAGS.includes(measure) && 'soldOut' in given) ||
    (given.stock?.length === 0 && (SELL_OUT_FLAGS.includes(measure) || measure === 'received'));
  const taken = new Set([
    ...givenMeasures(table, reading),
    ...(reading.unused ?? []).map((name) => columnCalled(table, name)),
  ]);
  const filled = candidates.filter(
    (column) => !taken.has(column) && (!isEmpty(column) || column.role === 'soldOut'),
  );
  const level = (): Column | undefined =>
    STOCK_LEVELS.flatMap((use) => used(table, reading, use))[0];
  for (const { column, score } of ranked('measure', filled, facts)) {
    const measure = measureOf(column, column.role);
    if (!measure || isSettled(measure)) continue;
    const rival =
      used(table, reading, measure)[0] ??
      (STOCK_LEVELS.includes(measure) && !column.exact ? level() : undefined);
    if (score > 0 && !rival) assign(table, reading, measure, column);
    else if (given.stock || given.soldOut || score < 0) continue;
    // A stock is seldom 0, and a count of hours out of stock usually is.
    else if (score === 0)
      doubt(
        table,
        `${label(column)} is not used.`,
        using(table, isMostlyZero(column) ? 'soldOut' : 'stock', column),
      );
    else if (column.exact)
      doubt(
        table,
        `${label(rival)} is used, and ${label(column)} is not.`,
        using(table, measure, column),
      );
  }
  const supply = filled.find((column) => column.role === 'supply' && isNumeric(column));
  const use = level() ? 'received' : 'stock';
  if (supply && !reading.columns?.received && !isSettled(use)) assign(table, reading, use, supply);
}

export function moveUse(reading: Reading, from: string, to: string): void {
  const { [from]: names, ...others } = reading.columns ?? {};
  reading.columns = { ...others, [to]: names };
}

export function has(reading: Reading, ...uses: readonly string[]): boolean {
  return uses.some((use) => reading.columns?.[use]?.length);
}
