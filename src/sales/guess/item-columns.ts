import type { Layout, Measure, Track } from '../apply/grid.js';
import { itemsOf } from '../apply/items.js';
import { isRevenueOf } from './checks.js';
import { hasCents, roughNumber } from './values.js';
import { itemColumnsOf } from './item-candidates.js';
import { repeatsOf, type RowsWithKeys } from './long-table.js';
import { measureOf } from './measures.js';
import { listed, quoted } from '../../files/messages.js';
import { isNone, type SalesOptions } from '../reading/options.js';
import { SALES_ROLES } from '../words/header-words.js';
import {
  findColumn,
  headerFault,
  isEmpty,
  isNumeric,
  label,
  namedColumn,
  rowFault,
  shareOf,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { totalOf } from '../apply/totals.js';
import { compact } from '../words/vocabulary.js';
import { cuts } from './compound-headers.js';

/** A table with a row for each date and a column for each item. */
export function itemColumnsLayout(
  table: Table,
  { dated, keys, rest }: RowsWithKeys,
  options: SalesOptions,
  measure: 'sales' | 'inStock',
  named?: readonly Column[],
): Layout {
  const soldOut =
    options.soldOutColumn === undefined
      ? undefined
      : namedColumn(table, options.soldOutColumn, '--sold-out-column');
  const companions =
    measure === 'sales' ? companionsOf(rest, options) : new Map<Column, Companion>();
  const candidates = itemColumnsOf(rest, dated, measure !== 'sales').filter(
    (column) => !companions.has(column) && column !== soldOut,
  );
  const columns = named ?? withoutRevenues(table, withoutTotals(table, candidates));
  if (columns.length === 0) {
    const fix = 'Name the columns with --item-column and --sales-column.';
    throw headerFault(
      table,
      `no column beside the dates holds ${measure === 'sales' ? `the units sold. ${fix}` : 'true and false.'}`,
    );
  }
  const names = columns.map((column) => itemName(column, companions.size > 0));
  const twice = names.find((name, index) => names.lastIndexOf(name) !== index);
  if (twice !== undefined)
    throw headerFault(table, `two columns are called ${quoted(twice)}. Rename or remove one.`);
  const blank = rest
    .filter((column) => column.role === 'unknown' && isEmpty(column))
    .map(({ name }) => name);
  if (blank.length > 0) warn(table, `left out, as they have no values: ${listed(blank)}.`);

  // "Lager" and "Entrees" are also words for stock and deliveries.
  const aside = rest.filter(
    (column) =>
      (column.exact ? /stock|received|outflow/.test(column.role) : column.role === 'other') &&
      isNumeric(column) &&
      !columns.includes(column),
  );
  if (aside.length > 0 && !named) {
    warn(
      table,
      `not read as items: ${listed(aside.map(({ name }) => name))}. If one is, list all of the items' columns with --sales-column.`,
    );
  }

  const places = itemsOf(table, keys, '');
  const { count, row, twin } = repeatsOf(places.codes, dated.periods);
  if (count > 0 && !dated.timed) {
    const fix =
      'Remove one, or if each row is about one item, give --item-column and --sales-column.';
    throw rowFault(table, row, `this row has the date of line ${table.lines[twin]}. ${fix}`);
  }
  const track = (kind: Measure, column: Column, index: number): Track => ({
    measure: kind,
    column,
    item: (at) => places.codes[at] * columns.length + index,
    period: (at) => dated.periods[at],
  });
  const tracks = columns.map((column, index) => track(measure, column, index));
  for (const [column, { of, kind }] of companions) {
    if (columns.includes(of) && !isNone(options.stockColumn))
      tracks.push(track(kind, column, columns.indexOf(of)));
  }
  for (const column of rest) {
    const shopWide = column.role === 'closed' || column.role === 'open' ? column.role : undefined;
    const shared = column === soldOut ? 'soldOut' : shopWide;
    if (shared) columns.forEach((_, index) => tracks.push(track(shared, column, index)));
  }
  const items = places.names.flatMap((place) =>
    names.map((name) => (keys.length > 0 ? `${place}/${name}` : name)),
  );
  return {
    shape: 'items as columns',
    calendar: dated.calendar,
    dateColumns: dated.columns,
    items,
    keys,
    tracks,
    tracksOf: (driver) =>
      columns.flatMap((own, index) => {
        const name = itemName(own, true);
        const column =
          findColumn(table, `${name} ${driver}`) ?? findColumn(table, `${driver} ${name}`);
        return column ? track('sales', column, index) : [];
      }),
  };
}

interface Companion {
  readonly of: Column;
  readonly kind: Measure;
}

function itemName(column: Column, paired: boolean): string {
  const stem = paired
    ? cuts(column.name).find(({ role }) => SALES_ROLES.includes(role))?.stem
    : undefined;
  return stem ?? (column.name || `column ${column.position}`);
}

/** Columns such as "Rye stock" beside "Rye" or "Rye sales". */
function companionsOf(
  columns: readonly Column[],
  { stockIs }: SalesOptions,
): Map<Column, Companion> {
  const companions = new Map<Column, Companion>();
  const telling = columns.filter(
    ({ role, exact }) => !exact && ['stock', 'opening', 'closing', 'soldOut'].includes(role),
  );
  if (telling.length === 0) return companions;
  const byName = new Map(columns.map((column) => [compact(itemName(column, true)), column]));
  for (const column of telling) {
    for (const { stem, role } of cuts(column.name)) {
      const [of, kind] = [byName.get(compact(stem)), measureOf(column, role)];
      if (of && kind)
        companions.set(column, {
          of,
          kind: kind === 'stock' && stockIs === 'closing' ? stockIs : kind,
        });
    }
  }
  return companions;
}

/** Leaves out the columns of money that are another column times a price. */
function withoutRevenues(table: Table, columns: readonly Column[]): readonly Column[] {
  const whole = columns
    .slice(0, 50)
    .filter((column) => shareOf(column, (text) => /[.,]/.test(text)) === 0);
  const revenues = columns.filter(
    (column) =>
      shareOf(column, hasCents) > 0.3 && whole.some((units) => isRevenueOf(column, units)),
  );
  if (revenues.length > 0) {
    warn(
      table,
      `left out, as they are other columns times a price: ${listed(revenues.map(({ name }) => name))}.`,
    );
  }
  return columns.filter((column) => !revenues.includes(column));
}

/** Leaves out a column that is called a total or has no name, if it is the sum of the others. */
function withoutTotals(table: Table, columns: readonly Column[]): Column[] {
  const amount = ({ values, codes }: Column): number => {
    const numbers = values.map((text) => roughNumber(text) || 0);
    return codes.reduce((sum, code) => sum + numbers[code], 0);
  };
  const named = columns.filter(({ name }) => name !== '');
  const suspect = (column: Column): boolean =>
    column.name === '' ? named.length > 0 : totalOf(column.name) !== undefined;
  const plain = columns.filter((column) => !suspect(column));
  if (plain.length === columns.length || plain.length === 0) return [...columns];
  const amounts = plain.map(amount);
  return columns.filter((column) => {
    if (!suspect(column)) return true;
    // A subtotal is the sum of the columns just before it, and a total of all.
    const before = amounts.filter((_, index) => plain[index].position < column.position).reverse();
    const own = amount(column);
    const sums = [amounts, before].flatMap((list) => {
      let sum = 0;
      return list.map((value) => (sum += value));
    });
    if (sums.some((sum) => Math.abs(sum - own) <= 1e-3 * own)) return false;
    const use =
      column.name === ''
        ? 'has no name, so it is left out'
        : 'is not the sum of other columns, so it is read as an item';
    warn(table, `${label(column)} ${use}.`);
    return column.name !== '';
  });
}
