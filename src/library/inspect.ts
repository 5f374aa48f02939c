import type { TableSource } from '../files/sheets.js';
import type { SalesHistory } from '../model/history.js';
import type { Reading, Sales } from '../sales/read-sales.js';
import { RESULT_VERSION } from '../sim/results.js';
import { checked } from './option-checks.js';
import { checkDrivers, loadSales } from './shop-input.js';
import { SALES_CHECKS, type InspectOptions } from './shop-options.js';

export interface InspectResult
  extends
    Pick<SalesHistory, 'frequency' | 'showsSellOuts'>,
    Pick<Reading, 'shape' | 'columns' | 'notes' | 'warnings' | 'items'> {
  readonly version: typeof RESULT_VERSION;
  readonly periods: number;
  readonly closedPeriods: number;
}

/** The result of `inspect`, with all that was read for it. */
export async function inspectSales(
  sales: TableSource,
  options: InspectOptions,
): Promise<Sales & { result: InspectResult }> {
  const { history, reading } = await loadSales(sales, checked('inspect', options, SALES_CHECKS));
  checkDrivers(reading.missingDrivers, 'the sales');
  const { frequency, dates, closed, showsSellOuts } = history;
  const { shape, columns, notes, warnings, items } = reading;
  const result: InspectResult = {
    version: RESULT_VERSION,
    frequency,
    periods: dates.length,
    closedPeriods: closed.filter(Boolean).length,
    showsSellOuts,
    shape,
    columns,
    notes,
    warnings,
    items,
  };
  return { history, reading, result };
}

/** Says how a sales file, or an array of rows, is read. */
export async function inspect(
  sales: TableSource,
  options: InspectOptions = {},
): Promise<InspectResult> {
  return (await inspectSales(sales, options)).result;
}
