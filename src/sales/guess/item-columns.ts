import { listed } from '../../files/messages.js';
import type { Measure } from '../apply/grid.js';
import { groupsOf } from '../apply/items.js';
import type { Subject } from '../apply/wide-layouts.js';
import type { Reading } from '../reading/reading.js';
import { repeatsOf } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import { columnCalled, used } from '../table/names.js';
import {
  headerFault,
  isEmpty,
  isNumeric,
  label,
  roughNumber,
  rowFault,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { cuts, soldItem } from '../words/compound-headers.js';
import { totalOf } from '../words/totals.js';
import { compact } from '../words/vocabulary.js';
import { isRevenueOf } from './checks.js';
import { holdsNoLabels } from './clues.js';
import { assign, givenColumns, ruled, using } from './draft.js';
import { itemColumnsOf } from './item-candidates.js';
import type { RowsWithKeys } from './long-table.js';
import { givenMeasures, isSignOfSellOuts, measureOf } from './measures.js';
import { hasCents, recurrence } from './values.js';

/** Reads the rest of a table with a row for each date and a column for each item. Returns those. */
export function guessItemColumns(
  table: Table,
  reading: Reading,
  { dated, keys, rest }: RowsWithKeys,
  subject: Subject,
): Column[] {
  reading.shape = 'items as columns';
  const named = givenColumns(table, reading, 'sales');
  const unused = new Set((reading.unused ?? []).map((name) => columnCalled(table, name)));
  const free = rest.filter(
    (column) => !unused.has(column) && !ruled(table, reading, 'keep', 'drop').includes(column),
  );
  const companions = subject === 'sales' ? companionsOf(free) : new Map<Column, Measure>();
  for (const column of free)
    if (column.role === 'closed' || column.role === 'open') companions.set(column, column.role);
  for (const [column, measure] of companions) {
    const ignored = reading.columns?.stock?.length === 0 && isSignOfSellOuts(measure);
    if (!ignored && !givenMeasures(table, reading).includes(column))
      assign(table, reading, measure, ...used(table, reading, measure), column);
  }
  const measures = givenMeasures(table, reading);
  const candidates = itemColumnsOf(free, dated, subject !== 'sales').filter(
    (column) => !companions.has(column) && !measures.includes(column),
  );
  const columns = named ?? withoutRevenues(table, withoutTotals(table, candidates));
  if (columns.length === 0) {
    const problem = `no column beside the dates holds ${subject === 'sales' ? 'the units sold' : 'true and false'}.`;
    throw headerFault(table, problem, 'item', 'sales');
  }
  if (!named && subject === 'sales') doubtEndings(table, columns);
  // "Lager" and "Entrees" are also words for stock and deliveries.
  const aside = free.filter(
    (column) =>
      (column.exact ? /stock|received|outflow/.test(column.role) : column.role === 'other') &&
      isNumeric(column) &&
      !columns.includes(column) &&
      !measures.includes(column),
  );
  if (aside.length > 0 && !named)
    doubt(table, `not read as items: ${listed(aside.map(({ name }) => name))}.`, 'sales');
  const { count, row, twin } = repeatsOf(groupsOf(table, keys).codes, dated.slots);
  // A table with one item on each row looks wide too, if no header is known.
  const naming = free.filter(
    (column) =>
      keys.length === 0 &&
      column.role === 'unknown' &&
      column.values.length > 1 &&
      !holdsNoLabels(column) &&
      !isNumeric(column) &&
      recurrence(column, dated.periods) >= 0.5,
  );
  const choices = naming.slice(0, 3).map((column) => using(table, 'item', column));
  if (count > 0 && !dated.timed) {
    const problem = `this row has the date of line ${table.lines[twin]}. Remove one, unless each row is about one item.`;
    if (choices.length === 0) throw rowFault(table, row, problem, 'item', 'sales');
    ask(table, row, problem, choices);
  } else if (choices.length > 0 && !named)
    doubt(
      table,
      `each column of numbers is an item, so ${label(naming[0])} is not used.`,
      ...choices,
    );
  // An item that has not sold yet is not to be listed as unused, since it may sell next week.
  return [
    ...columns,
    ...free.filter((column) => !named && column.role === 'unknown' && isEmpty(column)),
  ];
}

/** Headers that come in sets with the same endings may be sizes, or each item's sales and stock. */
function doubtEndings(table: Table, columns: readonly Column[]): void {
  const parts = columns.map(
    ({ name }) => /^(.{2,}?)[ _.:(-]+(\p{L}{3,})\)?$/u.exec(name)?.slice(1) ?? [name, ''],
  );
  const [stems, endings] = [0, 1].map((part) => [...new Set(parts.map((own) => own[part]))]);
  if (stems.length < 2 || endings.length < 2 || endings.length > 4) return;
  if (stems.length * endings.length !== columns.length) return;
  const choices = endings.map((ending) =>
    using(table, 'sales', ...columns.filter((_, at) => parts[at][1] === ending)),
  );
  doubt(
    table,
    `each column is read as an item's sales, whether it ends in ${listed(endings)}.`,
    ...choices,
  );
}

/** The measures of columns such as "Rye stock" beside "Rye" or "Rye sales". */
function companionsOf(columns: readonly Column[]): Map<Column, Measure> {
  const telling = columns.filter(
    ({ role, exact }) => !exact && ['stock', 'opening', 'closing', 'soldOut'].includes(role),
  );
  const items = new Set(
    telling.length > 0 ? columns.map((column) => compact(soldItem(column))) : [],
  );
  return new Map(
    telling.flatMap((column) =>
      cuts(column.name).flatMap(({ stem, role }) => {
        const measure = measureOf(column, role);
        return items.has(compact(stem)) && measure ? [[column, measure] as const] : [];
      }),
    ),
  );
}

/** Leaves out the columns of money that are another column times a price. */
function withoutRevenues(table: Table, columns: readonly Column[]): Column[] {
  const whole = columns
    .slice(0, 50)
    .filter((column) => shareOf(column, (text) => /[.,]/.test(text)) === 0);
  const revenues = columns.filter(
    (column) =>
      shareOf(column, hasCents) > 0.3 && whole.some((units) => isRevenueOf(column, units)),
  );
  if (revenues.length > 0) {
    doubt(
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
    doubt(table, `${label(column)} ${use}.`);
    return column.name !== '';
  });
}
