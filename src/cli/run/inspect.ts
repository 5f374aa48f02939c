import { inspectionText } from '../../report/inspection.js';
import { readSales } from '../../sales/read-sales.js';
import type { SalesFlags } from '../sales-flags.js';
import { print, printJson, warn } from '../terminal.js';
import { RESULT_VERSION } from '../../sim/results.js';

export async function inspect(path: string, flags: SalesFlags & { json?: boolean }): Promise<void> {
  const { history, reading } = await readSales(path, flags);
  if (flags.json) {
    const { frequency, dates, closed, showsSellOuts } = history;
    const { shape, columns, notes, warnings, items } = reading;
    const periods = { periods: dates.length, closedPeriods: closed.filter(Boolean).length };
    printJson({
      version: RESULT_VERSION,
      frequency,
      ...periods,
      showsSellOuts,
      shape,
      columns,
      notes,
      warnings,
      items,
    });
  } else {
    print(inspectionText(history, reading));
  }
  for (const warning of reading.warnings) warn(warning);
}
