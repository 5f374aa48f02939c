import { isFlag, isMeasure, type Measure } from '../grid.js';
import { parseNumber } from '../../files/number-text.js';
import type { SalesOptions } from '../options.js';
import {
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

const STOCK_LEVELS: readonly string[] = ['stock', 'opening', 'closing'];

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

/** The columns of a long table that tell of stock, sell-outs, returns and closed days. */
export function otherMeasures(
  table: Table,
  candidates: readonly Column[],
  options: SalesOptions,
): Map<Measure, Column> {
  const found = new Map<Measure, Column>();
  const filled = candidates.filter((column) => !isEmpty(column) || column.role === 'soldOut');
  for (const column of filled.toSorted((a, b) => Number(b.exact) - Number(a.exact))) {
    const measure = measureOf(column, column.role);
    if (!measure) continue;
    const taken = found.get(measure) ?? (column.exact ? undefined : levelIn(found));
    if (
      !column.exact &&
      measure === 'stock' &&
      !/^\S+( \S+)?$/.test(column.name.replace(/[_.]/g, ' '))
    ) {
      warnAt(
        table,
        undefined,
        `${label(column)} is not used. If it is the stock, name it with --stock-column.`,
      );
    } else if (taken && (found.has(measure) || STOCK_LEVELS.includes(measure))) {
      if (column.exact)
        warnAt(table, undefined, `${label(taken)} is used, and ${label(column)} is not.`);
    } else found.set(measure, column);
  }
  const supply = filled.find((column) => column.role === 'supply' && isNumeric(column));
  if (supply && !found.has('received')) found.set(levelIn(found) ? 'received' : 'stock', supply);
  const { stockColumn, stockIs } = options;
  if (stockColumn !== undefined) {
    const ignored = stockColumn.toLowerCase() === 'none';
    const column = ignored ? undefined : namedColumn(table, stockColumn, '--stock-column');
    for (const [measure, other] of found) {
      const isSign =
        STOCK_LEVELS.includes(measure) ||
        (ignored && ['soldOut', 'inStock', 'received'].includes(measure));
      if (isSign || other === column) found.delete(measure);
    }
    const role =
      column && [...STOCK_LEVELS, 'soldOut', 'inStock'].includes(column.role)
        ? column.role
        : 'stock';
    if (column) found.set(measureOf(column, role) ?? 'stock', column);
  }
  const levels = [...found].filter(([measure]) => STOCK_LEVELS.includes(measure));
  if (stockIs === 'closing' && levels.length === 1) found.delete(levels[0][0]);
  if (stockIs === 'closing' && levels.length === 1) found.set('closing', levels[0][1]);
  if (stockIs === 'opening' && levels.length === 1 && levels[0][0] === 'closing') {
    found.delete('closing');
    found.set('stock', levels[0][1]);
  }
  return found;
}

function levelIn(found: ReadonlyMap<Measure, Column>): Column | undefined {
  return found.get('stock') ?? found.get('opening') ?? found.get('closing');
}
