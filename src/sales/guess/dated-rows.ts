import { plural } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { checkedDates, dateRows, datesIn, type DatedRows } from '../apply/dated-rows.js';
import { groupsOf } from '../apply/items.js';
import { tidyUndated } from '../apply/layout.js';
import { listEntries, listTexts, splitLists } from '../apply/lists.js';
import { fillOrderFields, firstLinesOf } from '../apply/order-fields.js';
import { filterRows } from '../apply/rows.js';
import { dropUnnamed } from '../apply/tidy.js';
import type { Reading } from '../reading/reading.js';
import { ask, doubt } from '../table/remarks.js';
import { columnCalled, nameOf, used } from '../table/names.js';
import {
  forgetRole,
  isNumeric,
  label,
  rowsWhere,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { SALES_ROLES } from '../words/header-words.js';
import { mentionsTotal } from '../words/totals.js';
import { checkProducts } from './checks.js';
import { holdsDates } from './clues.js';
import {
  assign,
  extend,
  givenColumns,
  guessFillDown,
  guessTotals,
  ruled,
  using,
  type GuessRequest,
} from './draft.js';
import { guessDateFormat } from './formats.js';
import { itemColumnsOf } from './item-candidates.js';
import { chooseKeys } from './keys.js';
import { guessBookkeeping } from './line-kinds.js';
import type { RowsWithKeys } from './long-table.js';
import { givenMeasures } from './measures.js';
import { fromAndTo } from './movements.js';
import { isMostlyZero } from './values.js';

/** Records the fields that an order export writes on an order's first line only, and fills them in. */
export function guessOrderFields(table: Table, reading: Reading): void {
  const fields = table.columns.filter(
    ({ role, values }) => /^(date|time|place|kind|driver)$/.test(role) && values.includes(''),
  );
  const order =
    givenColumns(table, reading, 'order')?.[0] ??
    table.columns.find(({ role, values }) => role === 'receipt' && values.length > 1) ??
    table.columns.find(({ role, position }) => position === 1 && /unknown|identifier/.test(role));
  // So are a date and a status under headers that are not known.
  const labels = table.columns.filter(
    (column) =>
      column.role === 'unknown' &&
      column.values.indexOf('') > 0 &&
      (column.values.length < 10 || holdsDates(column)),
  );
  if (order && fields.length + labels.length > 0) {
    const firstLines = firstLinesOf(table, order, fields);
    const own = firstLines.some((first, row) => first !== row)
      ? [...fields, ...labels].filter((field) => field !== order && isOrderField(field, firstLines))
      : [];
    if (
      own.length > 0 &&
      extend(
        reading,
        'perOrder',
        own.map((field) => nameOf(table, field)),
      )
    )
      assign(table, reading, 'order', order);
  }
  fillOrderFields(table, reading);
}

function isOrderField({ role, words, values, codes }: Column, firstLines: Int32Array): boolean {
  const filled = values.map((text) => !isBlank(text));
  let [orders, written] = [0, 0];
  for (let row = 0; row < codes.length; row++) {
    if (firstLines[row] !== row && filled[codes[row]]) return false;
    orders += Number(firstLines[row] === row);
    written += Number(filled[codes[row]]);
  }
  // A rare mark such as "void" is about its own line, even if that happens to be the first.
  const isMark =
    role === 'driver' ||
    role === 'unknown' ||
    (role === 'kind' && /void|storno|return|line|item/i.test(`${words} ${values.slice(0, 5)}`));
  return written > (isMark ? orders / 2 : 0);
}

/** Tidies a table that has a date on each row, and finds the columns that name its items. */
export function guessRows(
  table: Table,
  reading: Reading,
  { preferred }: GuessRequest,
): RowsWithKeys {
  const dateColumns = used(table, reading, 'date');
  if (!reading.numbered) {
    const dates = datesIn(dateColumns, reading.dateFormat);
    if (dates.trouble?.formats || !dates.trouble)
      guessDateFormat(table, reading, dates, (code) => dates.column.codes.indexOf(code));
  }
  tidyUndated(table, reading);
  const isOther = (column: Column): boolean =>
    !dateColumns.includes(column) && column.role !== 'driver';
  // The quantities of a list are not there yet.
  const sales = (reading.columns?.sales ?? []).map((name) => columnCalled(table, name));
  const named = [
    ...sales,
    ...givenMeasures(table, reading),
    ...ruled(table, reading, 'kinds', 'units'),
  ];
  const isFree = (column: Column): boolean => isOther(column) && !named.includes(column);
  forgetFalseRoles(
    table.columns.filter(isFree),
    groupsOf(table, dateColumns).count === table.lines.length,
  );
  const labels = table.columns.filter(
    (column) =>
      isFree(column) && column.exact && ['place', 'item', 'itemCode'].includes(column.role),
  );
  guessFillDown(table, reading, [...dateColumns, ...labels]);
  guessBookkeeping(table, reading);
  filterRows(table, reading);
  guessLists(table, reading, table.columns.filter(isFree));
  const [others, candidates] = [table.columns.filter(isOther), table.columns.filter(isFree)];
  checkProducts(others);
  table.quantities = others
    .filter((column) => SALES_ROLES.includes(column.role) && isNumeric(column))
    .slice(0, 1);
  const isText = (column: Column): boolean =>
    (column.role === 'itemName' ? labels.length === 0 : /^(group|unknown)$/.test(column.role)) &&
    !isNumeric(column);
  guessTotals(
    table,
    reading,
    candidates.filter((column) => labels.includes(column) || isText(column)),
  );
  const { length } = table.lines;
  doubtUndated(table, reading, dateColumns);
  let dated = dateRows(table, dateColumns, reading);
  const perSale = dated.timed || candidates.some(({ role }) => role === 'receipt');
  const routes = fromAndTo(others.filter(({ role }) => /^(unknown|place|stock|other)$/.test(role)));
  const naming = (perSale && holdsBaskets(others, dated) ? labels : candidates).filter(
    (column) => !routes.includes(column),
  );
  const keys = chooseKeys(table, reading, {
    preferred,
    candidates: naming,
    periods: dated.slots,
    perSale,
  });
  dropUnnamed(table, keys, reading);
  if (table.lines.length < length) dated = dateRows(table, dateColumns, reading);
  for (const column of keys.length === 0 ? candidates : []) {
    if (!column.role.startsWith('item') || !column.exact || column.values.length < 2) continue;
    doubt(
      table,
      `${label(column)} is not used, as its values do not recur across dates.`,
      using(table, 'item', column),
    );
  }
  return { dated, keys, routes, rest: others.filter((column) => !keys.includes(column)) };
}

/** A few lines without a date are left out. Many are more likely meant to have the date above. */
function doubtUndated(table: Table, reading: Reading, columns: readonly Column[]): void {
  const { column, days } = checkedDates(table, columns, reading.dateFormat);
  const rows = days.includes(NaN)
    ? rowsWhere(table, (row) => Number.isNaN(days[column.codes[row]]))
    : [];
  if (rows.length <= Math.max(2, 0.2 * table.lines.length) || reading.fillDown) return;
  const fillDown = columns.map((own) => nameOf(table, own));
  const problem = `${plural(rows.length, 'line')} of ${table.lines.length} have no date in ${label(column)}.`;
  ask(table, rows[0], problem, [{ fillDown }, { fillDown: [] }, 'date']);
}

/** A cell lists several items if they turn up in any place of the list, or each with a quantity. */
function guessLists(table: Table, reading: Reading, columns: readonly Column[]): void {
  const texts = columns.filter((own) => /^(item|unknown)/.test(own.role) && !isNumeric(own));
  const named = texts.filter(({ role }) => role !== 'unknown');
  for (const column of reading.lists ? [] : named.length > 0 ? named : texts) {
    const separator = ['\n', ';', '|', ',', ' + ', ' / ', '、'].find((mark) => {
      const texts = listTexts(column, mark).slice(0, 2000);
      const lists = texts
        .filter((text) => text.includes(mark))
        .map((text) => listEntries(text, mark).map(([item]) => item));
      const later = new Set(lists.flatMap((list) => list.slice(1)));
      const first = new Set(texts.map((text) => listEntries(text, mark)[0]?.[0]));
      const both = [...later].filter((item) => first.has(item));
      return (
        lists.length >= Math.max(3, 0.3 * texts.length) &&
        both.length >= Math.max(2, 0.5 * later.size)
      );
    });
    // "Cells x4" beside a quantity is a name.
    const counted = columns.some(({ role }) => SALES_ROLES.includes(role))
      ? /^\d+ ?(×|x )/
      : /^\d+ ?(×|x )|(×| x) ?\d+$/;
    const alone =
      !separator && named.length <= 1 && shareOf(column, (text) => counted.test(text)) > 0.9;
    const elsewhere = named.some(
      (other) => other !== column && other.values.length < 0.7 * column.values.length,
    );
    if ((separator || alone) && !elsewhere)
      reading.lists ??= { [nameOf(table, column)]: separator ?? ';' };
  }
  splitLists(table, reading);
}

/** "Line" over names is no row number, and "Product A" over amounts beside "Product B" is no key. */
function forgetFalseRoles(columns: readonly Column[], oneADate: boolean): void {
  for (const column of columns) {
    const numbers =
      column.role === 'rowNumber' || (!column.exact && SALES_ROLES.includes(column.role));
    if (numbers && !isNumeric(column)) forgetRole(column);
    // "Nombre" is a name in Spanish, and a count in French.
    if (/^nombre\b/i.test(column.name) && column.role === 'itemName' && isNumeric(column))
      column.role = 'quantity';
  }
  const isKey = ({ role }: Column): boolean => /^(item|place|group)/.test(role);
  const long = columns.some(
    ({ role, exact, name }) =>
      exact && (role.startsWith('item') || (SALES_ROLES.includes(role) && !mentionsTotal(name))),
  );
  const amounts = columns.filter((column) => !column.exact && isNumeric(column));
  const keyLike = amounts.filter(isKey);
  if (!long && (keyLike.length > 1 || (keyLike.length === 1 && oneADate)))
    keyLike.forEach(forgetRole);
}

/** A row for each sale and a column for each item, most of which the customer did not buy. */
function holdsBaskets(columns: readonly Column[], dated: DatedRows): boolean {
  if (columns.some(({ role, exact }) => exact && /^(item|units|quantity)/.test(role))) return false;
  return itemColumnsOf(columns, dated, false).filter(isMostlyZero).length > 3;
}
