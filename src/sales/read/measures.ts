import { isFlag, isMeasure, type Measure } from './grid.js';
import { parseNumber } from './number-text.js';
import type { SalesOptions } from './options.js';
import {
  headerFault,
  isEmpty,
  isNumeric,
  label,
  namedColumn,
  rowFault,
  shareOf,
  warnAt,
  type Column,
  type Table,
} from './table.js';
import { holdsTruths, saysSoldOut } from './truth.js';
import type { Role } from './vocabulary.js';

/** Headers that can mean sales, the surest first: beside a "Quantity", "Sales" is money. */
export const SALES_ROLES: readonly Role[] = ['units', 'quantity', 'sales', 'demand', 'amount'];
const STOCK_LEVELS: readonly string[] = ['stock', 'opening', 'closing'];

/** The column whose header says that it holds the units sold. */
export function namedSalesColumn(table: Table, candidates: readonly Column[]): Column | undefined {
  const numeric = candidates.filter(
    (column) => SALES_ROLES.includes(column.role) && isNumeric(column),
  );
  const counts = numeric.filter((column) => shareOf(column, (text) => /\p{Sc}/u.test(text)) < 0.5);
  const rank = ({ role, exact }: Column): number =>
    (role === 'amount' ? 10 : 0) + SALES_ROLES.indexOf(role) + (exact ? 0 : 2.5);
  const [best, second] = counts.toSorted((a, b) => rank(a) - rank(b));
  if (second && rank(second) === rank(best)) {
    const problem = `both ${label(best)} and ${label(second)} could be the units sold.`;
    throw headerFault(table, `${problem} Name one with --sales-column.`);
  }
  return best;
}

/** Refuses a loosely named column of a till's lines whose values look like prices. */
export function checkNotMoney(table: Table, column: Column): void {
  const hasCents = (text: string): boolean => /[.,]\d\d?$/.test(text) && !/[.,]0+$/.test(text);
  if (['units', 'quantity'].includes(column.role) || shareOf(column, hasCents) < 0.3) return;
  const code = column.values.findIndex(hasCents);
  const problem = `${label(column)} could be money or units, with values such as ${column.values[code]}.`;
  const fix = `Give --sales-column ${label(column).replace('column ', '')} if they are units, or --sales-column none if each line is one unit.`;
  throw rowFault(table, column.codes.indexOf(code), `${problem} ${fix}`);
}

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
