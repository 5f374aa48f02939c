import manifest from '../../package.json' with { type: 'json' };
import { sourceName, type TableSource } from '../files/sheets.js';
import { HOLIDAYS_CREDIT } from '../forecast/holidays.js';
import type { PageContext } from '../report/sales/shop-page.js';
import type { Observer } from './observer.js';
import type { ShopOptions } from './shop-options.js';

/** What a report says of its source. Without a command line, that is the program's call. */
export function pageSource(
  caller: string,
  sales: TableSource,
  options: ShopOptions,
  { origin }: Observer,
): Pick<PageContext, 'path' | 'origin' | 'credit'> {
  const brief = (_: string, value: unknown): unknown =>
    value instanceof Uint8Array
      ? `${value.length} bytes`
      : Array.isArray(value) && typeof value[0] === 'object'
        ? `${value.length} rows`
        : value;
  const call = `${caller}(${JSON.stringify(sales, brief)}, ${JSON.stringify(options, brief)})`;
  return {
    path: sourceName(sales, 'sales file'),
    origin: origin ?? { version: manifest.version, command: call },
    credit: options.holidays ? HOLIDAYS_CREDIT : undefined,
  };
}
