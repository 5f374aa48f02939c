import type { TableSource } from '../files/sheets.js';
import { driverGrid, driverSeries } from './drivers.js';
import type { SalesHistory } from './history.js';
import { fillGrid } from './grid.js';
import { markOutOfStock } from './in-stock.js';
import { hasDates, layoutOf } from './shapes/layout.js';
import { openTable } from './open-table.js';
import type { SalesOptions } from './options.js';
import { columnUses, summarizeItems, summaryOf, type Reading } from './reading.js';
import { floorAtZero, historyOf, recordsOf } from './records.js';
import { regroup } from './regroup.js';
import { sellOutsOf, withUnsoldReturns } from './sell-outs.js';
import { findColumn, warnAt } from './table.js';

export type { SalesOptions } from './options.js';
export type { ColumnUse, ItemSummary, Reading } from './reading.js';

export interface Sales {
  readonly history: SalesHistory;
  readonly reading: Reading;
  /** The history in the file's own periods, where `period` has summed them to longer ones. */
  readonly finer?: SalesHistory;
}

/**
 * Reads sales of any usual shape, from a file or from rows in memory. Throws an `InputError` that
 * names the option to set if they can be read in more than one way.
 */
export async function readSales(source: TableSource, options: SalesOptions = {}): Promise<Sales> {
  const { sheet, encoding, salesColumn, stockColumn, dateColumn, decimal } = options;
  const keepAll = (salesColumn ?? stockColumn ?? dateColumn ?? options.drivers) !== undefined;
  const table = await openTable(source, {
    what: 'sales file',
    sheet,
    encoding,
    keepAll,
    fits: hasDates,
  });
  const asked = [...new Set(options.drivers)].map((name) => ({
    name,
    column: findColumn(table, name),
  }));
  const driverColumns = asked.flatMap(({ column }) => column ?? []);
  for (const column of driverColumns) {
    if (!/^(date|year|month|week|day|closed|open)$/.test(column.role)) {
      Object.assign(column, { role: 'driver', exact: true });
    }
  }
  const layout = layoutOf(table, options, 'sales');
  const grid = withUnsoldReturns(table, fillGrid(table, layout, decimal));
  const sellOuts = sellOutsOf(table, layout, grid, options);
  const drivers = asked.flatMap(({ name, column }) =>
    column
      ? driverSeries(table, column, { name, decimal }).map((series) => ({
          name: series.name,
          grid: driverGrid(layout, column, series.values),
        }))
      : [],
  );
  const fine = recordsOf(
    table,
    layout,
    grid,
    sellOuts,
    drivers.map(({ grid }) => grid),
  );
  const keyColumns = layout.keys.map(({ name }) => name);
  const { inStock, period } = options;
  if (inStock !== undefined) {
    table.warnings.push(
      ...(await markOutOfStock(inStock, fine, { ...options, preferred: keyColumns })),
    );
  }
  const records = period === undefined ? fine : regroup(table, fine, period);
  floorAtZero(table, records);
  if (records !== fine) floorAtZero({ ...table, notes: [] }, fine);
  const facts = {
    showsSellOuts: sellOuts !== undefined || inStock !== undefined,
    transactions: layout.shape === 'receipt lines',
    ...(drivers.length > 0 && { drivers: drivers.map(({ name }) => name) }),
  };
  const history = historyOf(records, facts);
  if (!history.showsSellOuts) {
    const problem = 'there is no sign of sell-outs, so sales are being taken for demand.';
    const fix = 'Add a stock or sold-out column (--stock-column), or give --in-stock.';
    warnAt(table, undefined, `${problem} ${fix}`);
  }
  const reading = {
    warnings: table.warnings,
    notes: table.notes,
    shape: layout.shape,
    columns: columnUses(table, layout, driverColumns),
    missingDrivers: asked.flatMap(({ name, column }) => (column ? [] : name)),
    keyColumns,
    items: summarizeItems(
      history,
      records.items.map(({ first, last }) => last - first),
    ),
  };
  return {
    history,
    reading: { summary: summaryOf(table.path, history, reading), ...reading },
    finer: records === fine ? undefined : historyOf(fine, facts),
  };
}
