import { areDates } from '../../files/date-text.js';
import { fillOrderFields } from '../apply/order-fields.js';
import { checkProducts } from './checks.js';
import { isMostlyZero, roughNumber } from './values.js';
import { dropBookkeepingLines } from './line-kinds.js';
import { isSignOfSellOuts, signColumns } from './measures.js';
import { ranked } from './scores.js';
import { dateColumnsLayout, dateHeadersOf, monthHeadersOf } from './date-columns.js';
import { dateRows, findDateColumns, type DatedRows } from '../apply/dated-rows.js';
import type { Layout } from '../apply/grid.js';
import { itemColumnsOf } from './item-candidates.js';
import { itemColumnsLayout } from './item-columns.js';
import { groupsOf } from '../apply/items.js';
import { dropUnnamed } from './keyed-rows.js';
import { chooseKeys } from './keys.js';
import { longFlagLayout, longLayout, repeatsOf, type RowsWithKeys } from './long-table.js';
import { flagsOf, listed } from '../../files/messages.js';
import { isNone, type SalesOptions } from '../reading/options.js';
import { SALES_ROLES } from '../words/header-words.js';
import {
  flagValue,
  sampledValues,
  forgetRole,
  headerFault,
  isNumeric,
  label,
  namedColumns,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { dropTotalRows, fillDown } from '../apply/tidy.js';
import { mentionsTotal } from '../apply/totals.js';
import { keepOneMeasure } from './compound-headers.js';
import { dateNumberedHeaders, dateNumberedRows } from './numbered-periods.js';

export interface LayoutOptions extends SalesOptions {
  /** The key columns of the sales file, when this is its in-stock table. */
  readonly preferred?: readonly string[];
}

export function hasDates(table: Table): boolean {
  const quiet = { ...table, warnings: [] };
  return (
    findDateColumns(quiet).length > 0 ||
    dateHeadersOf(table, true).length > 1 ||
    monthHeadersOf(table).length > 1
  );
}

/** Works out the shape of a table of sales, or of one that says what was in stock. */
export function layoutOf(
  table: Table,
  options: LayoutOptions,
  measure: 'sales' | 'inStock',
): Layout {
  fillOrderFields(table);
  dropBookkeepingLines(table);
  keepOneMeasure(table, options);
  const { inHeader, inRows } = findDates(table, options);
  if (!inRows) return dateColumnsLayout(table, inHeader, options, measure);
  const { salesColumn = 'none' } = options;
  const named = isNone(salesColumn) ? [] : namedColumns(table, salesColumn, '--sales-column');
  const rows = rowsWithKeys(table, inRows, named, options);
  if (named.length > 1) return itemColumnsLayout(table, rows, options, measure, named);
  if (hasItemColumns(table, rows, options, measure))
    return itemColumnsLayout(table, rows, options, measure);
  return measure === 'sales' ? longLayout(table, rows, options) : longFlagLayout(table, rows);
}

type Dates = { inHeader: Column[]; inRows?: never } | { inRows: Column[]; inHeader?: never };

/** The columns that are a period each, or else those that date the rows. */
function findDates(table: Table, options: LayoutOptions): Dates {
  const { dateColumn, firstDate } = options;
  const inHeader = dateColumn === undefined ? dateHeadersOf(table, false) : [];
  const inRows = inHeader.length > 2 ? [] : findDateColumns(table, dateColumn);
  const headers = inHeader.length > 1 || inRows.length > 0 ? inHeader : dateHeadersOf(table, true);
  const undated = inRows.length === 1 && !areDates(sampledValues(inRows[0]), true);
  const numberedRows =
    undated && !options.dateFormat ? dateNumberedRows(table, inRows, options) : undefined;
  if (numberedRows) return { inRows };
  if (inRows.length > 0 || headers.length > 1) {
    if (firstDate !== undefined) warn(table, 'it has dates, so --first-date is not used.');
    return inRows.length > 0 ? { inRows } : { inHeader: headers };
  }
  const months = monthHeadersOf(table);
  if (months.length > 1) return { inHeader: months };
  const numberedHeaders = dateNumberedHeaders(table, options);
  if (numberedHeaders.length > 0) return { inHeader: numberedHeaders };
  // A column that is called a date is refused later, with the value that is none.
  const column =
    dateNumberedRows(table, table.columns, options) ??
    table.columns.find(({ role, exact }) => role === 'date' && exact);
  if (column) return { inRows: [column] };
  const names = listed(table.columns.map(({ name, values }) => name || values[0]));
  const fix =
    'Write dates with their year, like 2024-03-04. If a column numbers the periods, name it with --date-column and give --first-date.';
  throw headerFault(table, `there are no dates in or under ${names}. ${fix}`);
}

function rowsWithKeys(
  table: Table,
  dateColumns: readonly Column[],
  salesColumns: readonly Column[],
  options: LayoutOptions,
): RowsWithKeys {
  const dated = dateRows(table, dateColumns, options);
  const flagged = [...salesColumns, ...signColumns(table, options)];
  const others = table.columns.filter(
    (column) => !dateColumns.includes(column) && column.role !== 'driver',
  );
  const candidates = others.filter((column) => !flagged.includes(column));
  forgetFalseRoles(candidates, dated.periods);
  checkProducts(others);
  const labels = candidates.filter(
    ({ role, exact }) => exact && ['place', 'item', 'itemCode'].includes(role),
  );
  for (const column of labels) fillDown(table, column);
  const sales = others.find((column) => SALES_ROLES.includes(column.role) && isNumeric(column));
  const before = table.lines;
  const texts = candidates.filter(
    (column) =>
      labels.includes(column) ||
      (['itemName', 'group', 'unknown'].includes(column.role) && !isNumeric(column)),
  );
  dropTotalRows(
    table,
    texts.filter((column) => column.role !== 'itemName' || labels.length === 0),
    (column, code) => sellsLikeAnItem(sales, column, code),
  );
  let current = keptRows(dated, before, table.lines);
  const perSale = dated.timed || candidates.some(({ role }) => role === 'receipt');
  const naming = perSale && holdsBaskets(others, dated) ? labels : candidates;
  const keys = chooseKeys(table, {
    ...options,
    candidates: naming,
    periods: current.periods,
    perSale,
  });
  const named = table.lines;
  dropUnnamed(table, keys);
  current = keptRows(current, named, table.lines);
  if (table.lines.length === 0)
    throw headerFault(table, 'no row names an item. Check --item-column.');
  for (const column of candidates) {
    const passedOver = column.role.startsWith('item') && column.exact && column.values.length > 1;
    if (passedOver && keys.length === 0) {
      warn(
        table,
        `${label(column)} is not used, as its values do not recur across dates. If it names the items, give ${flagsOf({ itemColumn: flagValue(table, column) })}.`,
      );
    }
  }
  return { dated: current, keys, rest: others.filter((column) => !keys.includes(column)) };
}

/** "Line" over names is no row number, and "Product A" over amounts beside "Product B" is no key. */
function forgetFalseRoles(columns: readonly Column[], periods: Int32Array): void {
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
  const oneADate = (): boolean => new Set(periods).size === periods.length;
  const keyLike = amounts.filter(isKey);
  if (!long && (keyLike.length > 1 || (keyLike.length === 1 && oneADate())))
    keyLike.forEach(forgetRole);
}

/** A row for each sale and a column for each item, most of which the customer did not buy. */
function holdsBaskets(columns: readonly Column[], dated: DatedRows): boolean {
  if (columns.some(({ role, exact }) => exact && /^(item|units|quantity)/.test(role))) return false;
  return itemColumnsOf(columns, dated, false).filter(isMostlyZero).length > 3;
}

/** The dates of the rows that are left after some were dropped. */
function keptRows(dated: DatedRows, before: Int32Array, after: Int32Array): DatedRows {
  if (before === after) return dated;
  let next = 0;
  const kept = Uint8Array.from(before, (line) => (line === after[next] ? Math.sign(++next) : 0));
  const keep = (_: number, row: number): boolean => kept[row] === 1;
  return { ...dated, days: dated.days.filter(keep), periods: dated.periods.filter(keep) };
}

/** A product may be called "Total". A true total is about as large as all other rows together. */
function sellsLikeAnItem(sales: Column | undefined, column: Column, code: number): boolean {
  if (!sales) return false;
  const numbers = sales.values.map((text) => roughNumber(text) || 0);
  const sums = [0, 0];
  column.codes.forEach((other, row) => (sums[Number(other === code)] += numbers[sales.codes[row]]));
  return sums[1] < 0.9 * sums[0] && (column.values.length < 3 || sums[1] < 0.45 * sums[0]);
}

function hasItemColumns(
  table: Table,
  { dated, keys, rest }: RowsWithKeys,
  options: LayoutOptions,
  measure: string,
): boolean {
  if (options.salesColumn !== undefined || rest.some(({ proven }) => proven)) return false;
  const signs = signColumns(table, options);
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
  if (others.length > 0 && repeatsOf(groupsOf(table, keys).codes, dated.periods).count === 0) {
    warn(
      table,
      `${sales ? label(sales) : '"y"'} is taken for the units sold, so ${listed(others.map(({ name }) => name))} are not read as items.`,
    );
  }
  return false;
}
