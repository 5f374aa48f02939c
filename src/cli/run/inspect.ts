import { inspectSales } from '../../library/inspect.js';
import { inspectionText } from '../../report/inspection.js';
import type { InspectOptions } from '../../library/shop-options.js';
import { noteWritten } from '../shop-observer.js';
import type { ShopFlags } from '../shop-flags.js';
import { print, printJson, warn } from '../terminal.js';

export type InspectFlags = ShopFlags<InspectOptions>;

export async function runInspect(
  paths: string[],
  { json, ...options }: InspectFlags,
): Promise<void> {
  const { result, history } = await inspectSales(paths, options);
  if (json) printJson(result);
  else print(inspectionText(history, result));
  for (const warning of result.warnings) warn(warning);
  noteWritten(options.save);
}
