import { inspectSales } from '../../library/inspect.js';
import { inspectionText } from '../../report/inspection.js';
import type { SalesFlags } from '../sales-flags.js';
import type { ShopFlags } from '../shop-flags.js';
import { print, printJson, warn } from '../terminal.js';

export type InspectFlags = ShopFlags<SalesFlags>;

export async function runInspect(path: string, { json, ...options }: InspectFlags): Promise<void> {
  const { result, history, reading } = await inspectSales(path, options);
  if (json) printJson(result);
  else print(inspectionText(history, reading));
  for (const warning of result.warnings) warn(warning);
}
