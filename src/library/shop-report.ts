import { sourceName, type TableSource } from '../files/sheets.js';
import { HOLIDAYS_CREDIT } from '../forecast/holidays.js';
import type { PageContext } from '../report/sales/shop-page.js';
import type { Observer } from './observer.js';
import type { ShopOptions } from './shop-options.js';
import { callOrigin } from './origin.js';

/** What a report says of its source. Without a command line, that is the program's call. */
export function pageSource(
  caller: string,
  sales: TableSource,
  options: ShopOptions,
  { origin }: Observer,
): Pick<PageContext, 'path' | 'origin' | 'credit'> {
  return {
    path: sourceName(sales, 'sales file'),
    origin: origin ?? callOrigin(caller, sales, options),
    credit: options.holidays ? HOLIDAYS_CREDIT : undefined,
  };
}
