import type { DatedRows } from '../apply/dated-rows.js';
import { dayOf, partsOf, weekdayOf } from '../../files/days.js';
import { cell, isNumeric, isRowNumber, type Column } from '../table/table.js';
import { holdsTruths } from '../table/truth.js';
import { isAllKnown } from '../words/vocabulary.js';
import { showsCurrency } from './values.js';
import { SALES_ROLES } from '../words/header-words.js';
import { cuts } from './compound-headers.js';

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
