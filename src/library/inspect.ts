import type { TableSource } from '../files/sheets.js';
import type { SalesHistory } from '../model/history.js';
import type { Sales } from '../sales/read-sales.js';
import type { FileReading } from '../sales/reading/trials.js';
import { RESULT_VERSION } from '../sim/results.js';
import { Warnings } from './observer.js';
import { openShop } from './open-shop.js';
import type { FileName } from './reading/flags.js';
import { driverAdvice } from './reading/wording.js';
import { loadShop } from './shop-input.js';
import { INSPECT_CHECKS, type InspectOptions } from './shop-options.js';

export interface InspectResult
  extends
    Pick<SalesHistory, 'frequency' | 'showsSellOuts'>,
    Pick<Sales, 'shape' | 'columns' | 'items'> {
  readonly version: typeof RESULT_VERSION;
  readonly periods: number;
  readonly closedPeriods: number;
  /** Routine steps, such as leaving out a total row. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Each file's reading, first rows, totals and remarks, as data. */
  readonly files: Partial<Record<FileName, FileReading>>;
}

/** The result of `inspect`, with the history that was read for it. */
export async function inspectSales(
  source: TableSource,
  options: InspectOptions,
): Promise<{ result: InspectResult; history: SalesHistory }> {
  const opened = openShop('inspect', source, options, INSPECT_CHECKS);
  const warnings = new Warnings({});
  const { sales, files } = await loadShop(opened.sales, opened.settings, {
    warnings,
    observer: {},
    addsNewItems: false,
  });
  const { history, shape, columns, items } = sales;
  const result: InspectResult = {
    version: RESULT_VERSION,
    frequency: history.frequency,
    periods: history.dates.length,
    closedPeriods: history.closed.filter(Boolean).length,
    showsSellOuts: history.showsSellOuts,
    shape,
    columns,
    notes: [...files.texts('sales', 'note'), ...driverAdvice(sales.possibleDrivers)],
    warnings: warnings.texts,
    items,
    files: files.readings,
  };
  return { result, history };
}

/** Says how a sales file, an array of rows or the files of a saved shop are read. */
export async function inspect(
  sales: TableSource,
  options: InspectOptions = {},
): Promise<InspectResult> {
  return (await inspectSales(sales, options)).result;
}
