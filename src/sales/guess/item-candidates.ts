import { dayOf, partsOf, weekdayOf } from '../../files/days.js';
import { listed } from '../../files/messages.js';
import type { DatedRows } from '../apply/dated-rows.js';
import { groupsOf } from '../apply/items.js';
import type { Reading } from '../reading/reading.js';
import { repeatsOf } from '../table/pair-codes.js';
import { doubt } from '../table/remarks.js';
import { cell, isNumeric, isRowNumber, label, type Column, type Table } from '../table/table.js';
import { holdsTruths } from '../table/truth.js';
import { cuts } from '../words/compound-headers.js';
import { SALES_ROLES } from '../words/header-words.js';
import { mentionsTotal } from '../words/totals.js';
import { isAllKnown } from '../words/vocabulary.js';
import type { RowsWithKeys } from './long-table.js';
import { givenMeasures, isSignOfSellOuts } from './measures.js';
import { ranked } from './scores.js';
import { showsCurrency } from './values.js';

const MONEY = /price|preis|money|revenue|umsatz|erl(ö|oe)s|turnover|cost|kosten|betrag|\p{Sc}/iu;

/** The columns of numbers, or of truths for an in-stock table, that could each be an item. */
export function itemColumnsOf(
  columns: readonly Column[],
  dated: DatedRows,
  flags: boolean,
): Column[] {
  return columns.filter((column) => {
    const { exact, name } = column;
    // One letter, such as "N" or "Y", is more likely an item than an abbreviation.
    if ((exact && name.length > 1) || isSideColumn(column, columns)) return false;
    if (name === '' && isRowNumber(column)) return false;
    // Left of the dates, numbers that never recur are those of rows or receipts.
    const leads = column.position < dated.columns[0].position;
    if (leads && column.values.length >= Math.max(8, column.codes.length)) return false;
    if (!isNumeric(column) && !(flags && holdsTruths(column))) return false;
    return flags || (!showsCurrency(column) && !followsCalendar(column, dated.days));
  });
}

const CALENDAR_FIELDS: readonly ((day: number) => number)[] = [
  (day) => partsOf(day).year,
  (day) => partsOf(day).month,
  (day) => partsOf(day).date,
  (day) => Math.ceil(partsOf(day).month / 3),
  (day) => day - dayOf(partsOf(day).year, 1, 0),
  (day) => weekdayOf(day),
  (day) => weekdayOf(day) + 1,
  (day) => weekdayOf(day + 1),
  (day) => weekdayOf(day + 1) + 1,
  (day) => {
    const thursday = day - weekdayOf(day) + 3;
    return Math.ceil((thursday - dayOf(partsOf(thursday).year, 1, 0)) / 7);
  },
];

/** A calendar field under a header that is not known. */
function followsCalendar(column: Column, days: Int32Array): boolean {
  if (days.length < 14 || (column.values.length < 2 && Number(column.values[0]) < 1900))
    return false;
  return CALENDAR_FIELDS.some((field) =>
    days.every((day, row) => Number(cell(column, row)) === field(day)),
  );
}

/** "Tea price" and "School holiday" are no items, but "Value bread" and "Holiday blend" are. */
function isSideColumn({ role, name, words }: Column, columns: readonly Column[]): boolean {
  if (role !== 'money' && role !== 'other') return false;
  const aboutAnother = (other: Column): boolean =>
    (other.name !== name && other.name.length > 2 && name.includes(other.name)) ||
    (SALES_ROLES.includes(other.role) &&
      cuts(other.name).some(({ stem }) => stem.length > 1 && name.endsWith(stem)));
  return MONEY.test(`${name} ${words}`) || isAllKnown(name) || columns.some(aboutAnother);
}

/** Whether each column of numbers is an item, and not a measure of one. */
export function hasItemColumns(
  table: Table,
  { dated, keys, rest }: RowsWithKeys,
  reading: Reading,
  measure: string,
): boolean {
  if (reading.columns?.sales || rest.some(({ proven }) => proven)) return false;
  const signs = givenMeasures(table, reading);
  const columns = itemColumnsOf(rest, dated, measure !== 'sales').filter(
    (column) => !signs.includes(column),
  );
  const placesOnly = keys.every(({ role }) => role === 'place' || role === 'group');
  const constant = keys.every(({ role, values }) => role === 'unknown' && values.length === 1);
  if (columns.length === 0 || !(placesOnly || (constant && columns.length > 1))) return false;
  if (measure !== 'sales')
    return !rest.some(({ role, exact }) => exact && ['inStock', 'soldOut'].includes(role));
  const isTotal = ({ name }: Column): boolean => columns.length > 1 && mentionsTotal(name);
  const sales = ranked(
    'sales',
    rest.filter(
      (column) =>
        column.exact && column.name.length > 1 && column.role !== 'amount' && !isTotal(column),
    ),
  )[0]?.column;
  const forecasting =
    rest.find(({ name }) => name === 'y') &&
    /^(ds|date)$/.test(dated.columns[0].name) &&
    !rest.some(({ name }) => name === 'x');
  const others = columns.filter(({ name }) => name !== 'y');
  // One price beside the keys is that of the item which they name.
  if (keys.length > 0 && rest.some(({ words }) => /^(unit )?price$/.test(words))) return false;
  if (!sales && !forecasting)
    return (
      columns.length > 1 ||
      (keys.length === 0 &&
        signs.length === 0 &&
        !rest.some(({ role, exact }) => exact && isSignOfSellOuts(role)))
    );
  if (others.length > 0 && repeatsOf(groupsOf(table, keys).codes, dated.slots).count === 0) {
    doubt(
      table,
      `${sales ? label(sales) : '"y"'} is taken for the units sold, so ${listed(others.map(({ name }) => name))} are not read as items.`,
    );
  }
  return false;
}
