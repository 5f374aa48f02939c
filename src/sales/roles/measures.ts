import { flagsOf } from '../../files/messages.js';
import { isFlag, isMeasure, type Measure } from '../grid.js';
import { parseNumber } from '../../files/number-text.js';
import type { SalesOptions } from '../options.js';
import {
  columnCalled,
  flagValue,
  shareOf,
  isEmpty,
  isNumeric,
  label,
  namedColumn,
  warnAt,
  type Column,
  type Table,
} from '../table.js';
import { holdsTruths, saysSoldOut } from '../truth.js';
import type { Role } from '../vocabulary.js';
import { pairCodes } from '../pair-codes.js';
import {
  followsMovements,
  hasCents,
  hasTwoDecimals,
  isMostlyZero,
  showsCurrency,
} from './checks.js';
import { ranked } from './scores.js';

const STOCK_LEVELS: readonly string[] = ['stock', 'opening', 'closing'];
const SELL_OUT_FLAGS: readonly string[] = ['soldOut', 'inStock'];

/** The measure of a column with this role, going by its values where the header could mean two. */
export function measureOf(column: Column, role: Role): Measure | undefined {
  if (saysSoldOut(column)) return 'soldOut';
  if (role === 'stock' && holdsTruths(column)) return 'inStock';
  if (
    role === 'inStock' &&
    column.values.some((text) => parseNumber(text, '.') > 1 && !text.endsWith('%'))
  ) {
    return 'stock';
  }
  if (role === 'sales' || !isMeasure(role)) return undefined;
  return isFlag(role) || isNumeric(column) ? role : undefined;
}

/** The columns that the flags name as the stock or as the sign of a sell-out. */
export function signColumns(table: Table, { stockColumn, soldOutColumn }: SalesOptions): Column[] {
  return [stockColumn, soldOutColumn].flatMap((name) =>
    name === undefined || /^none$/i.test(name) ? [] : (columnCalled(table, name) ?? []),
  );
}

/** The columns of a long table that tell of stock, sell-outs, returns and closed days. */
export function otherMeasures(
  table: Table,
  candidates: readonly Column[],
  options: SalesOptions,
): Map<Measure, Column> {
  const found = guessedMeasures(table, candidates, options);
  const { stockColumn, soldOutColumn, stockIs } = options;
  const replace = (measures: readonly string[], column?: Column): void => {
    for (const [measure, other] of found) {
      if (measures.includes(measure) || other === column) found.delete(measure);
    }
  };
  if (stockColumn?.toLowerCase() === 'none') {
    replace([...STOCK_LEVELS, ...SELL_OUT_FLAGS, 'received']);
  } else if (stockColumn !== undefined) {
    const column = namedColumn(table, stockColumn, '--stock-column');
    replace(STOCK_LEVELS, column);
    const role = [...STOCK_LEVELS, ...SELL_OUT_FLAGS].includes(column.role) ? column.role : 'stock';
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
): Map<Measure, Column> {
  const found = new Map<Measure, Column>();
  const settled = (options.stockColumn ?? options.soldOutColumn) !== undefined;
  const filled = candidates.filter((column) => !isEmpty(column) || column.role === 'soldOut');
  const stockScores = new Map(ranked('stock', filled).map(({ column, score }) => [column, score]));
  for (const column of filled.toSorted((a, b) => Number(b.exact) - Number(a.exact))) {
    const measure = measureOf(column, column.role);
    if (!measure) continue;
    const isLevel = STOCK_LEVELS.includes(measure);
    const score = isLevel && column.role !== 'inStock' ? (stockScores.get(column) ?? -1) : 1;
    const taken = found.get(measure) ?? (isLevel && !column.exact ? levelIn(found) : undefined);
    if (score > 0 && !taken) found.set(measure, column);
    else if (settled || score < 0) continue;
    else if (score === 0) warnOfUnused(table, column);
    else if (column.exact)
      warnAt(table, undefined, `${label(taken!)} is used, and ${label(column)} is not.`);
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
  warnAt(table, undefined, `${label(column)} is not used. ${advice}`);
}

/** Whether a column that is called a stock, a return or the like does not count units of the item. */
export function isNotUnits(
  column: Column,
  table: Table,
  { sales, items, itemised }: { sales?: Column; items: Int32Array; itemised: boolean },
): boolean {
  if (!isMeasure(column.role) || isFlag(column.role)) return false;
  const wholeSales = !sales || shareOf(sales, hasCents) === 0;
  if (showsCurrency(column) || (wholeSales && shareOf(column, hasTwoDecimals) > 0.3)) return true;
  // Order lines that were joined to a list of products repeat today's stock.
  if (
    itemised &&
    column.role === 'stock' &&
    pairCodes(items, column.codes).count === new Set(items).size
  )
    return true;
  // The "Balance" of an accounting report is money. That of a stock card follows the units.
  if (!/^(\w+ )?(balance|saldo)( start| end)?$/.test(column.words)) return false;
  if (/stock|inventory|qty/.test(column.words) || (sales && followsMovements(column, sales, items)))
    return false;
  const amounts = table.columns.filter(
    (other) => /money|amount|total/.test(other.role) && other !== sales,
  );
  if (amounts.some((amount) => followsMovements(column, amount))) return true;
  const ledger = table.columns.some(({ role }) => role === 'received');
  return (
    (wholeSales && shareOf(column, hasCents) > 0.3) || (itemised && amounts.length > 0 && !ledger)
  );
}

function levelIn(found: ReadonlyMap<Measure, Column>): Column | undefined {
  return found.get('stock') ?? found.get('opening') ?? found.get('closing');
}
