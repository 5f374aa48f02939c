import type { SalesHistory } from './history.js';
import { fillGrid } from './grid.js';
import { markOutOfStock } from './in-stock.js';
import { hasDates, layoutOf } from './layout.js';
import { openTable } from './open-table.js';
import type { SalesOptions } from './options.js';
import { columnUses, summarizeItems, summaryOf, type Reading } from './reading.js';
import { floorAtZero, historyOf, recordsOf } from './records.js';
import { regroup } from './regroup.js';
import { sellOutsOf, withUnsoldReturns } from './sell-outs.js';
import { warnAt } from './table.js';

export type { SalesOptions } from './options.js';
export type { ColumnUse, ItemSummary, Reading } from './reading.js';

/**
 * Reads a sales file of any usual shape, as text or .xlsx. Throws an `InputError` that names the
 * option to set if the file can be read in more than one way.
 */
export async function readSales(
  path: string,
  options: SalesOptions = {},
): Promise<{ history: SalesHistory; reading: Reading }> {
  const { sheet, salesColumn, stockColumn, dateColumn } = options;
  const keepAll = (salesColumn ?? stockColumn ?? dateColumn) !== undefined;
  const table = await openTable(path, { what: 'sales file', sheet, keepAll, fits: hasDates });
  const layout = layoutOf(table, options, 'sales');
  const grid = withUnsoldReturns(table, fillGrid(table, layout, options.decimal));
  const soldOut = sellOutsOf(table, layout, grid, options);
  let records = recordsOf(table, layout, grid, soldOut);
  const keyColumns = layout.keys.map(({ name }) => name);
  const { inStock, period } = options;
  if (inStock !== undefined) {
    table.warnings.push(
      ...(await markOutOfStock(inStock, records, { ...options, preferred: keyColumns })),
    );
  }
  if (period !== undefined) records = regroup(table, records, period);
  floorAtZero(table, records);
  const history = historyOf(records, soldOut !== undefined || inStock !== undefined);
  if (!history.showsSellOuts) {
    const problem = 'there is no sign of sell-outs, so sales are being taken for demand.';
    const fix = 'Add a stock or sold-out column (--stock-column), or give --in-stock.';
    warnAt(table, undefined, `${problem} ${fix}`);
  }
  const reading = {
    warnings: table.warnings,
    notes: table.notes,
    shape: layout.shape,
    columns: columnUses(table, layout),
    keyColumns,
    items: summarizeItems(
      history,
      records.items.map(({ first, last }) => last - first),
    ),
  };
  return { history, reading: { summary: summaryOf(path, history, reading), ...reading } };
}
