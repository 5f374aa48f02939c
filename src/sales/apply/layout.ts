import { isBlank } from '../../files/number-text.js';
import type { Reading } from '../reading/reading.js';
import { pairCodes } from '../table/pair-codes.js';
import { leaveOut, note } from '../table/remarks.js';
import { columnCalled, namedColumns, used } from '../table/names.js';
import { cell, madeColumn, roughNumber, type Column, type Table } from '../table/table.js';
import { dateRows, datesIn, type DatedRows } from './dated-rows.js';
import { checkGridSize, MEASURE_NAMES, type Layout, type Track } from './grid.js';
import { itemsOf } from './items.js';
import { splitLists } from './lists.js';
import { numberedDates } from './numbered-periods.js';
import { fillOrderFields } from './order-fields.js';
import { withoutOverlap } from './overlap.js';
import { filterRows, unitFactors, unitsSold } from './rows.js';
import {
  dropTotalRows,
  dropUndatedSummaries,
  dropUnnamed,
  fillDown,
  sellsLikeAnItem,
} from './tidy.js';
import { dateColumnsLayout, itemColumnsLayout, unlisted, type Subject } from './wide-layouts.js';

/** Numbers the periods' column as dates, and drops the totals and footers that have no date. */
export function tidyUndated(table: Table, reading: Reading): void {
  const columns = used(table, reading, 'date');
  if (reading.numbered) columns[0].values = numberedDates(table, columns[0].values, reading);
  const { column, days } = datesIn(columns, reading.dateFormat);
  if (!days.includes(NaN) || days.every(Number.isNaN)) return;
  dropUndatedSummaries(table, columns, (row) => !Number.isNaN(days[column.codes[row]]));
}

/** Drops the notes under a table whose dates are columns. */
export function dropFooters(table: Table, columns: readonly Column[]): void {
  const last = table.lines.findLastIndex((_, row) =>
    columns.some((column) => !isBlank(cell(column, row))),
  );
  leaveOut(table, (row) => row > last && /:|\S+ \S+ \S+/.test(cell(table.columns[0], row)), {
    what: 'footers',
  });
}

/** Leaves the rows that the reading is about, each with all of its cells. */
export function tidy(table: Table, reading: Reading, subject: Subject): void {
  const sales = (): Column[] =>
    (reading.columns?.sales ?? []).flatMap((name) => columnCalled(table, name) ?? []);
  const byDates = reading.shape === 'dates as columns';
  const isWide = byDates || (reading.shape === 'items as columns' && !reading.columns?.sales);
  if (subject === 'sales' && !reading.columns?.money)
    table.quantities = isWide ? unlisted(table, reading) : sales();
  fillOrderFields(table, reading);
  if (byDates) dropFooters(table, unlisted(table, reading));
  else tidyUndated(table, reading);
  for (const column of namedColumns(table, reading.fillDown, 'fillDown')) fillDown(table, column);
  filterRows(table, reading);
  splitLists(table, reading);
  if (reading.lists && table.quantities) table.quantities = sales();
  dropTotalRows(table, namedColumns(table, reading.totals, 'totals'), (column, code) =>
    sellsLikeAnItem(table, column, code),
  );
  dropUnnamed(table, used(table, reading, 'item'), reading);
}

/** Where each of a tidy table's cells belongs. Its dates need not be read again if they are at hand. */
export function layoutOf(
  table: Table,
  reading: Reading,
  subject: Subject,
  known?: DatedRows,
): Layout {
  const dated = (): DatedRows => known ?? dateRows(table, used(table, reading, 'date'), reading);
  const layout =
    reading.shape === 'dates as columns'
      ? dateColumnsLayout(table, reading, subject)
      : (reading.shape === 'items as columns' ? itemColumnsLayout : rowsLayout)(
          table,
          reading,
          subject,
          dated(),
        );
  checkGridSize(table, layout);
  return table.origin && reading.overlap === 'once' ? withoutOverlap(table, layout) : layout;
}

/** A table with one row for each item and date, or with a line for each sale. */
function rowsLayout(table: Table, reading: Reading, subject: Subject, dated: DatedRows): Layout {
  const keys = used(table, reading, 'item');
  const sales = used(table, reading, 'sales')[0] ?? unitsFromMoney(table, reading);
  const items = itemsOf(table, keys, subject === 'sales' ? sales?.name || 'sales' : '');
  const factors = unitFactors(table, reading, items);
  const converted = factors && ((value: number, row: number): number => value * factors[row]);
  const where = {
    item: (row: number) => items.codes[row],
    period: (row: number) => dated.periods[row],
  };
  const tracks = MEASURE_NAMES.slice(1).flatMap((measure): Track[] =>
    used(table, reading, measure).map((column) => ({
      measure,
      column,
      ...where,
      adjust: measure === 'returned' ? converted : undefined,
    })),
  );
  if (subject === 'sales') {
    const sold = unitsSold(table, reading);
    const adjust = converted
      ? (value: number, row: number): number => sold(converted(value, row), row)
      : sold;
    tracks.unshift({ measure: 'sales', column: sales, ...where, adjust });
    if (!sales) note(table, 'Each line counts as one unit.');
  }
  const place = keys.find(({ role }) => role === 'place');
  const shops = new Int32Array(items.names.length);
  for (let row = 0; place && row < items.codes.length; row++)
    shops[items.codes[row]] = place.codes[row];
  return {
    shape: reading.shape!,
    tracks,
    calendar: dated.calendar,
    items: items.names,
    keys,
    shops: place && shops,
  };
}

export function unitsFromMoney(table: Table, reading: Reading): Column | undefined {
  const [[money], [price]] = ['money', 'price'].map((use) => used(table, reading, use));
  if (!money || !price) return undefined;
  const { codes } = pairCodes(money.codes, price.codes);
  const values: string[] = [];
  codes.forEach((code, row) => {
    if (code < values.length) return;
    const units = roughNumber(cell(money, row)) / Math.abs(roughNumber(cell(price, row)));
    values.push(Number.isFinite(units) ? String(Number(units.toFixed(2))) : '');
  });
  return {
    ...madeColumn(`${money.name} ÷ ${price.name}`, values, codes),
    numberCells: new Set(values),
  };
}
