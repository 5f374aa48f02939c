import type { TableSource } from '../../files/sheets.js';
import { spanOf } from '../../sales/guess/dates.js';
import { calendarReader } from '../../sales/keyed/calendar-file.js';
import { itemsReader } from '../../sales/keyed/item-terms.js';
import { orderLinesReader } from '../../sales/keyed/order-lines.js';
import { stockReader } from '../../sales/keyed/stock.js';
import { suppliersReader } from '../../sales/keyed/suppliers.js';
import { salesReader } from '../../sales/read-sales.js';
import { openSource, type Reader } from '../../sales/reading/reader.js';
import { SELL_OUT_FLAGS } from '../../sales/reading/reading.js';
import { isNumeric } from '../../sales/table/table.js';
import { holdsTruths } from '../../sales/table/truth.js';
import type { FileName } from './flags.js';

const NO_ITEMS = { items: [] };

/** Readers that know of no sales. They can tell a file by its headers, and list their uses. */
function blankReaders(): Record<Exclude<FileName, 'inStock'>, Reader<unknown>> {
  return {
    purchaseOrders: orderLinesReader(NO_ITEMS),
    stock: stockReader(NO_ITEMS),
    suppliers: suppliersReader({ named: [] }),
    items: itemsReader(NO_ITEMS),
    calendar: calendarReader(NO_ITEMS),
    sales: salesReader({}),
  };
}

/** The uses that the columns of a kind of file may have. */
export function usesIn(file: FileName): readonly string[] {
  return file === 'inStock' ? ['date', 'item', ...SELL_OUT_FLAGS] : blankReaders()[file].uses;
}

/** Which of a shop's files this most likely is, for a page on which files are dropped. */
export async function kindOfFile(source: TableSource): Promise<FileName> {
  const readers = blankReaders();
  const { table } = await openSource(source, readers.sales, {});
  const having = (roles: RegExp): boolean =>
    table.columns.some(({ role, exact }) => exact && roles.test(role));
  const fits = (file: keyof typeof readers): boolean => readers[file].fits(table);
  const [first, last] = fits('sales') ? spanOf(table) : [0, 0];
  const numbers = table.columns.filter((column) => isNumeric(column) && !holdsTruths(column));
  if (fits('purchaseOrders') && !fits('stock')) return 'purchaseOrders';
  if (last > first && having(/^(units|sales)$/)) return 'sales';
  if (
    fits('calendar') &&
    table.columns.some(({ name }) => /closed|ignore|event|booked|start|geschlossen/i.test(name)) &&
    !having(/quantity/)
  )
    return 'calendar';
  if (last > first && having(/^quantity$/)) return 'sales';
  if (fits('stock')) return 'stock';
  if (fits('suppliers') && !having(/^item/)) return 'suppliers';
  if (fits('items') && (having(/^item/) || last <= first)) return 'items';
  if (last > first)
    return numbers.length === 0 && table.columns.some(holdsTruths) ? 'inStock' : 'sales';
  return having(/^quantity$/) ? 'stock' : 'sales';
}
