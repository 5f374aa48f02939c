// The longer clues of the table in scores.ts.
import { areDates } from '../../files/date-text.js';
import { isNumber } from '../../files/number-text.js';
import { determines } from '../table/pair-codes.js';
import { isEmpty, isNumeric, sampledValues, shareOf, type Column } from '../table/table.js';
import { holdsTruths } from '../table/truth.js';
import { PARTY } from '../words/header-words.js';
import { followsMovements, shareOfSamePrice, unitPrices } from './checks.js';
import { areUnrelated, hasCents, hasTwoDecimals, recurrence, showsCurrency } from './values.js';

/** What is known so far. Dates are chosen first, then the items, then the sales, then the stock. */
export interface Facts {
  /** The columns that have no use yet. */
  readonly columns: readonly Column[];
  /** By row. */
  readonly periods?: Int32Array;
  readonly items?: Int32Array;
  /** Items often have several rows on one date. */
  readonly repeated?: boolean;
  readonly sales?: Column;
}

const NAMING = /^(item|place|variant|identifier)/;

export const says =
  (pattern: RegExp) =>
  (column: Column): boolean =>
    pattern.test(column.words);
export const isMemo = says(/\bmemo\b/);
const isCode = says(/(id|code|no|nr|nbr|num|number|nummer|key)$/);
const isName = ({ role }: Column): boolean => role === 'item' || role === 'itemName';
const hasBlanks = ({ values }: Column): boolean => values.includes('');

export const namesItems = ({ role, words }: Column): boolean =>
  role.startsWith('item') && !/^(full )?name$/.test(words) && !PARTY.test(words);

export const followsSales = (column: Column, { sales, items }: Facts): boolean =>
  sales !== undefined && followsMovements(column, sales, items);

export const holdsStock = ({ role, exact }: Column): boolean =>
  exact && ['stock', 'opening', 'closing', 'supply'].includes(role);

/** Digits alone could as well be codes, unless the header speaks of dates or they are 20240304. */
export function holdsDates(column: Column): boolean {
  const { role, exact, position } = column;
  const dated = role === 'date' || (exact && /^(day|time|week|month)$/.test(role));
  // The corner of a pivot table names its header row, or says "Row Labels".
  if (exact && !dated && role !== 'rowNumber' && position > 1) return false;
  const digits = says(/week|month/)(column) ? /^(19|20)\d{4}(\d\d)?$/ : /^(19|20)\d{6}$/;
  const compact = !exact && shareOf(column, (text) => digits.test(text)) > 0.9;
  return areDates(sampledValues(column), dated || compact);
}

export function isCoarserDate(column: Column, { columns }: Facts): boolean {
  const days = ({ values }: Column): number =>
    new Set(values.slice(0, 500).map((text) => text.slice(0, 10))).size;
  const isFiner = (other: Column): boolean =>
    other.exact && holdsDates(other) && days(other) > days(column);
  return /period|zeitraum|week|month/.test(column.words) && columns.some(isFiner);
}

/** Truths, amounts, times and dates name nothing, unless the header says so outright. */
export function holdsNoLabels(column: Column): boolean {
  const { role, exact, name, values } = column;
  if (isEmpty(column) || column.proven) return true;
  // "Lager" is a warehouse if it holds names, and stock if it holds numbers.
  if (role === 'stock') return !/^lager$/i.test(name) || isNumeric(column);
  if (exact && NAMING.test(role)) return false;
  return (
    (holdsTruths(column) && values.some((value) => value.length > 1)) ||
    shareOf(column, (value) => isNumber(value) && /[.,-]/.test(value)) > 0.2 ||
    shareOf(column, (value) => /^\d\d?:\d\d/.test(value)) > 0.8 ||
    areDates(sampledValues(column), false)
  );
}

/** An order, receipt or row number does not recur across dates, whatever its header says. */
export function neverRecurs(column: Column, { periods }: Facts): boolean {
  if (!periods) return false;
  const tooFewToTell =
    periods.every((period) => period === periods[0]) ||
    (periods.length < 10 && column.role !== 'identifier' && !isNumeric(column));
  return !(NAMING.test(column.role) && tooFewToTell) && !(recurrence(column, periods) >= 0.1);
}

/** A few more names than codes means that some shops were renamed. */
export function isEditedName(column: Column, { columns }: Facts): boolean {
  return columns.some((other) => {
    const ratio = column.values.length / other.values.length;
    return other.role === 'place' && isCode(other) && !isCode(column) && ratio > 1 && ratio < 1.3;
  });
}

/** Each item has its price, and a customer or a category does not. */
export function hasItsOwnPrice(column: Column, { columns }: Facts): boolean {
  const prices = unitPrices(columns);
  if (!prices || new Set(prices).size < 2) return false;
  const own = shareOfSamePrice(column, prices);
  if (own >= 0.9) return true;
  const named = columns.filter(
    (other) => /^item/.test(other.role) || (other.role === 'unknown' && !isNumeric(other)),
  );
  // Prices change, so what counts is that no other column does much better.
  return own >= 0.6 && named.every((other) => shareOfSamePrice(other, prices) < own + 0.25);
}

/** A code comes before a name, since names get edited, but only if every row has one. */
export function isCodeWithGaps(column: Column, { columns }: Facts): boolean {
  return (
    column.role === 'itemCode' &&
    hasBlanks(column) &&
    columns.some((other) => isName(other) && !hasBlanks(other))
  );
}

export function isIdOfName(column: Column, { columns }: Facts): boolean {
  return (
    column.role === 'identifier' &&
    columns.some((other) => isName(other) && determines(column, other))
  );
}

/** A bare "Name" that has nothing to do with a description beside it is usually the customer's. */
export function isOtherName(column: Column, { columns }: Facts): boolean {
  return (
    column.words === 'name' &&
    columns.some((other) => (isName(other) || isMemo(other)) && areUnrelated(column, other))
  );
}

/** So is a bare "Name" or "ID", where the price goes with another column. */
export function lacksThePrice(column: Column, facts: Facts): boolean {
  const hasIt = (other: Column): boolean =>
    !isNumeric(other) && areUnrelated(column, other) && hasItsOwnPrice(other, facts);
  return (
    /^(name|id)$/.test(column.words) && !hasItsOwnPrice(column, facts) && facts.columns.some(hasIt)
  );
}

/** A "Quantity" of "3 crates" must be refused by its line, and not passed over for another column. */
export function holdsNoAmounts(column: Column): boolean {
  const counted = column.exact && column.role === 'quantity';
  return !isNumeric(column) && !(counted && shareOf(column, (text) => /^\d/.test(text)) > 0.5);
}

export function hasCentsBesideUnits(column: Column, { columns }: Facts): boolean {
  const isCount = (other: Column): boolean => /units|quantity/.test(other.role) && isNumeric(other);
  const vague =
    !/quantit|qty|unit|menge|piece/.test(column.words) && /sales|units/.test(column.role);
  return (
    vague &&
    shareOf(column, hasCents) > 0.3 &&
    columns.some((other) => other !== column && isCount(other))
  );
}

/** A stock or a return has no cents where the sales are whole, and a balance follows the units. */
export function isMoney(column: Column, facts: Facts): boolean {
  const { columns, repeated, sales } = facts;
  const wholeSales = !sales || shareOf(sales, hasCents) === 0;
  if (showsCurrency(column) || (wholeSales && shareOf(column, hasTwoDecimals) > 0.3)) return true;
  if (!/^(?!stock|inventory|qty)(\w+ )?(balance|saldo)( start| end)?$/.test(column.words))
    return false;
  if (followsSales(column, facts)) return false;
  const amounts = columns.filter(({ role }) => /money|amount|total/.test(role));
  if (amounts.some((amount) => followsMovements(column, amount))) return true;
  if (wholeSales && shareOf(column, hasCents) > 0.3) return true;
  const itemised = repeated || columns.some(({ role }) => role === 'receipt');
  return itemised && amounts.length > 0 && !columns.some(({ role }) => role === 'received');
}
