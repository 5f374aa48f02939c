import { flagsOf } from '../../files/messages.js';
import { isFlag, isMeasure, type Measure } from '../apply/grid.js';
import { parseNumber } from '../../files/number-text.js';
import { isNone, type SalesOptions } from '../reading/options.js';
import {
  columnCalled,
  flagValue,
  isEmpty,
  isNumeric,
  label,
  namedColumn,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { holdsTruths, saysSoldOut } from '../table/truth.js';
import type { Role } from '../words/vocabulary.js';
import type { Facts } from './clues.js';
import { isMostlyZero } from './values.js';
import { ranked } from './scores.js';

const STOCK_LEVELS: readonly string[] = ['stock', 'opening', 'closing'];
const SELL_OUT_FLAGS: readonly string[] = ['soldOut', 'inStock'];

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

/** The columns that the flags name as the stock or as the sign of a sell-out. */
export function signColumns(table: Table, { stockColumn, soldOutColumn }: SalesOptions): Column[] {
  return [stockColumn, soldOutColumn].flatMap((name) =>
    name === undefined || isNone(name) ? [] : (columnCalled(table, name) ?? []),
  );
}

/** The columns of a long table that tell of stock, sell-outs, returns and closed days. */
export function otherMeasures(
  table: Table,
  candidates: readonly Column[],
  options: SalesOptions,
  facts: Partial<Facts> = {},
): Map<Measure, Column> {
  const found = guessedMeasures(table, candidates, options, facts);
  const { stockColumn, soldOutColumn, stockIs } = options;
  const replace = (measures: readonly string[], column?: Column): void => {
    for (const [measure, other] of found) {
      if (measures.includes(measure) || other === column) found.delete(measure);
    }
  };
  if (isNone(stockColumn)) {
    replace([...STOCK_LEVELS, ...SELL_OUT_FLAGS, 'received']);
  } else if (stockColumn !== undefined) {
    const column = namedColumn(table, stockColumn, '--stock-column');
    replace(STOCK_LEVELS, column);
    const role = isSignOfSellOuts(column.role) ? column.role : 'stock';
    found.set(measureOf(column, role) ?? 'stock', column);
  }
  if (soldOutColumn !== undefined) {
    const column = namedColumn(table, soldOutColumn, '--sold-out-column');
    replace(SELL_OUT_FLAGS, column);
    found.set('soldOut', column);
  }
  const levels = [...found].filter(([measure]) => STOCK_LEVELS.includes(measure));
  if (levels.length === 1 && stockIs && (stockIs === 'closing' || levels[0][0] === 'closing')) {
    replace(STOCK_LEVELS);
    found.set(stockIs === 'closing' ? 'closing' : 'stock', levels[0][1]);
  }
  return found;
}

function guessedMeasures(
  table: Table,
  candidates: readonly Column[],
  options: SalesOptions,
  facts: Partial<Facts>,
): Map<Measure, Column> {
  const found = new Map<Measure, Column>();
  const settled = (options.stockColumn ?? options.soldOutColumn) !== undefined;
  const filled = candidates.filter((column) => !isEmpty(column) || column.role === 'soldOut');
  for (const { column, score } of ranked('measure', filled, facts)) {
    const measure = measureOf(column, column.role);
    if (!measure) continue;
    const isLevel = STOCK_LEVELS.includes(measure);
    const taken = found.get(measure) ?? (isLevel && !column.exact ? levelIn(found) : undefined);
    if (score > 0 && !taken) found.set(measure, column);
    else if (settled || score < 0) continue;
    else if (score === 0) warnOfUnused(table, column);
    else if (column.exact) warn(table, `${label(taken!)} is used, and ${label(column)} is not.`);
  }
  const supply = filled.find((column) => column.role === 'supply' && isNumeric(column));
  if (supply && !found.has('received')) found.set(levelIn(found) ? 'received' : 'stock', supply);
  return found;
}

/** A stock is seldom 0, and a count of hours out of stock usually is. */
function warnOfUnused(table: Table, column: Column): void {
  const name = flagValue(table, column);
  const advice = isMostlyZero(column)
    ? `If it is above 0 where an item sold out, give ${flagsOf({ soldOutColumn: name })}.`
    : `If it is the stock, give ${flagsOf({ stockColumn: name })}.`;
  warn(table, `${label(column)} is not used. ${advice}`);
}

export function levelIn(found: ReadonlyMap<Measure, Column>): Column | undefined {
  return found.get('stock') ?? found.get('opening') ?? found.get('closing');
}
