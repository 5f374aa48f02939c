import { settleDates } from '../../files/date-order.js';
import { listed, quoted } from '../../files/messages.js';
import { isMeasure } from '../apply/grid.js';
import { groupsOf, itemsOf } from '../apply/items.js';
import { dropFooters } from '../apply/layout.js';
import { filterRows } from '../apply/rows.js';
import { dropUnnamed } from '../apply/tidy.js';
import type { Reading } from '../reading/reading.js';
import { repeatsOf } from '../table/pair-codes.js';
import { ask } from '../table/remarks.js';
import { used } from '../table/names.js';
import {
  cell,
  forgetRole,
  HEADER,
  headerFault,
  isNumeric,
  isRowNumber,
  label,
  rowFault,
  type Column,
  type Table,
} from '../table/table.js';
import { datedMeasure } from '../words/compound-headers.js';
import { SALES_ROLES } from '../words/header-words.js';
import { totalOf } from '../words/totals.js';
import { compact, meaningOf } from '../words/vocabulary.js';
import {
  assign,
  givenColumns,
  guessFillDown,
  guessTotals,
  listUnused,
  using,
  type GuessRequest,
} from './draft.js';
import { guessDateFormat } from './formats.js';
import { chooseKeys, guessDetails, type KeyRequest } from './keys.js';
import { salesLabelOf } from './line-kinds.js';
import { showsCurrency } from './values.js';

const MOST_LABELS = 12;

/** Reads the rest of a table with a row for each item and these columns for the dates. */
export function guessDateColumns(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  request: GuessRequest,
): void {
  reading.shape = 'dates as columns';
  const dated = new Set(columns);
  const others = table.columns.filter((column) => !dated.has(column));
  checkHeaders(table, reading, columns, others);
  const [years] = used(table, reading, 'year');
  const compound = reading.columns?.sales && columns.every(({ name }) => datedMeasure(name));
  const labels =
    request.subject === 'sales' && !compound ? guessLabels(table, reading, others) : undefined;
  const apart = [labels, years].filter((column) => column !== undefined);
  dropFooters(table, columns);
  const candidates = others.filter((column) => !apart.includes(column)).map(asKey);
  const keys = keysOfRows(table, reading, { ...request, candidates }, apart.length > 0);
  const items = itemsOf(table, keys, 'sales');
  const { count, row, twin } = repeatsOf(
    items.codes,
    groupsOf(table, [...apart, ...(table.origin ? [table.origin] : [])]).codes,
  );
  if (count > 0) {
    const repeat =
      keys.length > 0
        ? `${quoted(items.names[items.codes[row]])} is on line ${table.lines[twin]} too.`
        : `no column names an item, so this row repeats line ${table.lines[twin]}.`;
    const finer = candidates
      .filter(
        (column) =>
          column.values.length < column.codes.length && cell(column, row) !== cell(column, twin),
      )
      .map((column) =>
        using(table, 'item', ...[...keys, column].sort((a, b) => a.position - b.position)),
      );
    ask(table, row, `${repeat} If one of the rows is a mistake, remove it.`, finer.slice(0, 3));
  }
  if (!labels && !compound && columns.filter(showsCurrency).length > columns.length / 2) {
    throw rowFault(table, 0, 'the cells hold money, and not units. Export the sales in units.');
  }
  if (!years && !reading.numbered) {
    const headers = columns.map(({ name }) => (compound ? datedMeasure(name)![0] : name));
    guessDateFormat(table, reading, settleDates(headers, reading.dateFormat), () => HEADER);
  }
  guessDetails(table, reading, candidates, items.codes);
  listUnused(
    table,
    reading,
    columns.filter((column) => !reading.unused?.includes(column.name)),
  );
}

/** The key columns of a table with one row for each item. Drops its totals and unnamed rows. */
function keysOfRows(
  table: Table,
  reading: Reading,
  request: KeyRequest,
  severalRows: boolean,
): Column[] {
  const all = request.candidates;
  const labels = all
    .filter(({ role }) => !['other', 'itemName'].includes(role) || all.length === 1)
    .filter((column) => !isNumeric(column) || column.role !== 'unknown' || column.position === 1);
  guessTotals(table, reading, labels);
  const named = all.filter((column) => column.name !== '' || !isRowNumber(column));
  const candidates = named.length > 0 ? named : all;
  // The last key of a pivot table is on every row, unless an item has several rows.
  const outer = candidates.filter(({ role }) => severalRows || ['place', 'group'].includes(role));
  guessFillDown(table, reading, [...outer, ...used(table, reading, 'item').slice(0, -1)]);
  filterRows(table, reading);
  const keys = chooseKeys(table, reading, { ...request, candidates });
  guessTotals(table, reading, keys);
  dropUnnamed(table, keys, reading);
  return keys;
}

/** The corner of a pivot table often names the header row, or the values, and not its own column. */
function asKey(column: Column): Column {
  const misnamed = ['date', 'day', 'week', 'month', 'rowNumber', ...SALES_ROLES].includes(
    column.role,
  );
  return column.position === 1 && misnamed ? forgetRole(column) : column;
}

/** A header among the dates that is neither a date nor a total is a slip that would lose sales. */
function checkHeaders(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  others: readonly Column[],
): void {
  const [first, last] = [columns[0].position, columns.at(-1)!.position];
  const shape = (name: string): string => name.replace(/\d+/g, '0');
  const slips = others.filter(({ name, position, role }) => {
    if (
      role !== 'unknown' ||
      reading.unused?.includes(name) ||
      totalOf(name) !== undefined ||
      /^(fy ?)?\d{4}$|\b[qh][1-4]\b/i.test(name)
    )
      return false;
    return (
      (position > first && position < last) ||
      (/\d/.test(name) && shape(name) === shape(columns[0].name))
    );
  });
  if (slips.length === 0) return;
  const unused = [...(reading.unused ?? []), ...slips.map(({ name }) => name)];
  const problem = `${label(slips[0])} stands among the dates but is not one. Correct it, unless it is a sum.`;
  ask(table, HEADER, problem, [{ unused }]);
}

/** An item may have several rows, labelled "Sales", "Stock" and so on. The measures then name labels. */
function guessLabels(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
): Column | undefined {
  const few = columns.filter(({ values }) => values.length > 1 && values.length <= MOST_LABELS);
  const given = { ...reading.columns };
  const labelIn = ({ values }: Column, names?: readonly string[]): string | undefined =>
    values.find((text) => names && compact(text) === compact(names.join()));
  // Items may be called "Sales North" and "Chicken stock", but then there is one row for each.
  const salesIn = (one: Column): string | undefined =>
    salesLabelOf(
      one,
      one.codes.length >= 2 * one.values.length &&
        columns.length > 1 &&
        !/item|place/.test(one.role),
    );
  const column =
    givenColumns(table, reading, 'label')?.[0] ??
    few.find((one) => labelIn(one, given.sales)) ??
    few.find(salesIn);
  if (!column && !given.item) askWhichRows(table, columns, few);
  for (const names of [given.soldOut, column && given.sales]) {
    if (!names?.length || (column && labelIn(column, names))) continue;
    const problem = `the dates are columns, and no row is labelled ${listed(names)}.`;
    throw column
      ? headerFault(table, `${problem} Choose from ${listed(column.values)}.`)
      : headerFault(table, problem, 'inStock');
  }
  if (!column) return undefined;
  const named = Object.values(given).map((names) => labelIn(column, names));
  const found = column.values.flatMap((text) => {
    const { role, exact } = meaningOf(text);
    const wanted = exact && isMeasure(role) && !named.includes(text) && given.stock?.length !== 0;
    return wanted ? [[role, [text]]] : [];
  });
  const sales = labelIn(column, given.sales) ?? salesIn(column) ?? column.values[0];
  reading.columns = { ...Object.fromEntries(found), ...given, sales: [sales] };
  assign(table, reading, 'label', column);
  return column;
}

/** An item that is named once above a few rows, whose labels say nothing that is known. */
function askWhichRows(table: Table, columns: readonly Column[], few: readonly Column[]): void {
  for (const labels of few.filter(({ role }) => role === 'unknown')) {
    const count = labels.values.length;
    const item = columns.find(
      ({ role, values, codes }) =>
        !/place|group/.test(role) &&
        codes.length > count &&
        codes.every(
          (code, row) =>
            labels.codes[row] === row % count && (values[code] === '') === row % count > 0,
        ),
    );
    if (!item) continue;
    const problem = `each item has ${count} rows, and ${label(labels)} does not say which of ${listed(labels.values)} holds the units sold.`;
    const choices = labels.values.slice(0, 5).map((text) => ({ columns: { sales: [text] } }));
    return ask(table, HEADER, problem, [...choices, using(table, 'item', item, labels)]);
  }
}
