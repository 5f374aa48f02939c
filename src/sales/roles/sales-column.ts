import { recurrence } from './keys.js';
import { listed } from '../../files/messages.js';
import {
  headerFault,
  isNumeric,
  isRowNumber,
  label,
  rowFault,
  shareOf,
  warnAt,
  type Column,
  type Table,
} from '../table.js';
import { compact, type Role } from '../vocabulary.js';

/** Headers that can mean sales, the surest first: beside a "Quantity", "Sales" is money. */
export const SALES_ROLES: readonly Role[] = [
  'units',
  'quantity',
  'sales',
  'demand',
  'outflow',
  'amount',
];

/** What is known of a long table's rows before its column of sales is. */
export interface Lines {
  readonly periods: Int32Array;
  /** They have a time of day or a receipt number. */
  readonly perSale: boolean;
  /** Items often have several on one date. */
  readonly repeated: boolean;
}

const hasCents = (text: string): boolean => /[.,]\d\d?$/.test(text) && !/[.,]0+$/.test(text);
const holdsStock = ({ role, exact }: Column): boolean =>
  exact && ['stock', 'opening', 'closing', 'supply'].includes(role);

/** The column whose header says that it holds the units sold. */
export function namedSalesColumn(table: Table, candidates: readonly Column[]): Column | undefined {
  const counts = candidates.filter(
    (column) =>
      SALES_ROLES.includes(column.role) &&
      isNumeric(column) &&
      shareOf(column, (text) => /\p{Sc}/u.test(text)) < 0.5,
  );
  const stocked = candidates.some(holdsStock);
  const counted = counts.some(({ role }) => role === 'units' || role === 'quantity');
  const rank = (column: Column): number => {
    const { role, exact, name } = column;
    // Beside a stock, what is ordered comes from the supplier.
    if (role === 'quantity' && stocked && /order|bestell/i.test(name)) return 9;
    const loose = exact ? 0 : role === 'units' ? 1.5 : 2.5;
    const money = role === 'sales' && counted && shareOf(column, hasCents) > 0.3 ? 2 : 0;
    return (role === 'amount' ? 10 : 0) + SALES_ROLES.indexOf(role) + loose + money;
  };
  const [best, second] = counts.toSorted((a, b) => rank(a) - rank(b));
  if (second && rank(second) === rank(best)) {
    const problem = `both ${label(best)} and ${label(second)} could be the units sold.`;
    throw headerFault(table, `${problem} Name one with --sales-column.`);
  }
  if (second && !best.exact) {
    warnAt(
      table,
      undefined,
      `${label(best)} is taken for the units sold, not ${label(second)}. --sales-column chooses.`,
    );
  }
  // "Stock out" is a sell-out, except beside "Stock in".
  const called = (name: string): Column | undefined =>
    candidates.find((column) => compact(column.name) === name);
  return best ?? (called('stockin') && called('stockout'));
}

/** Refuses a loosely named column of a till's lines whose values look like prices. */
export function checkNotMoney(table: Table, column: Column): void {
  if (['units', 'quantity'].includes(column.role) || shareOf(column, hasCents) < 0.3) return;
  const code = column.values.findIndex(hasCents);
  const problem = `${label(column)} could be money or units, with values such as ${column.values[code]}.`;
  const fix = `Give --sales-column ${label(column).replace('column ', '')} if they are units, or --sales-column none if each line is one unit.`;
  throw rowFault(table, column.codes.indexOf(code), `${problem} ${fix}`);
}

/** With no known header: the one column that could be a quantity, or none if each line is a unit. */
export function guessSalesColumn(
  table: Table,
  columns: readonly Column[],
  lines: Lines,
): Column | undefined {
  const stocked = columns.some(holdsStock);
  const numeric = columns.filter(
    (column) => isNumeric(column) && !(column.codes.length > 9 && isRowNumber(column)),
  );
  const possible = numeric.filter((column) => {
    const { role, name } = column;
    if (role === 'unknown') return !(lines.repeated && isSerial(column, lines.periods));
    if (role === 'total') return !lines.repeated && shareOf(column, hasCents) === 0;
    // What a customer "purchased" or "ordered" is what the shop sold.
    return (
      !stocked &&
      (role === 'received' || (role === 'other' && /quantity|qty|units|menge/i.test(name)))
    );
  });
  const [only] = possible;
  if (possible.length === 1 && (!lines.repeated || only.role !== 'unknown' || isOftenOne(only))) {
    warnAt(
      table,
      undefined,
      `${label(only)} is taken for the units sold. --sales-column names another.`,
    );
    return only;
  }
  if (possible.length === 0 && !stocked && (lines.perSale || lines.repeated)) return undefined;
  const names = numeric.map(({ name, position }) => name || `${position}`);
  const choices = names.length > 0 ? ` among ${listed(names)}` : '';
  const fix =
    'Name it with --sales-column; or several, A,B, if each is an item; or none if each line is one unit.';
  throw headerFault(table, `no column is known as the units sold${choices}. ${fix}`);
}

/** Receipt numbers do not recur across dates, and they come in runs or fill their range. */
function isSerial(column: Column, periods: Int32Array): boolean {
  const { values, codes } = column;
  if (values.length < 4 || recurrence(column, periods) >= 0.1) return false;
  if (codes.every((code, row) => row === 0 || code >= codes[row - 1])) return true;
  const numbers = Float64Array.from(values, Number).sort();
  return (
    numbers.at(-1)! - numbers[0] < 20 * values.length ||
    (numbers[0] > 1000 && numbers.at(-1)! < 2 * numbers[0])
  );
}

/** Customers often buy one. That tells a quantity from a price or the number of a table. */
function isOftenOne({ values, codes }: Column): boolean {
  const ones = values.map((text) => Number(/^1([.,]0+)?$/.test(text)));
  return (
    values.length !== 2 && codes.reduce((sum, code) => sum + ones[code], 0) > 0.25 * codes.length
  );
}
