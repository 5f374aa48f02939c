import { fit, type FitOptions } from '../../library/fit.js';
import { fitText } from '../../report/sales/fit-text.js';
import { counted } from '../../report/text.js';
import type { ShopFlags } from '../shop-flags.js';
import { terminalObserver } from '../shop-observer.js';
import { note, print, printJson } from '../terminal.js';

export type FitFlags = ShopFlags<FitOptions>;

export async function runFit(paths: string[], { json, ...options }: FitFlags): Promise<void> {
  const result = await fit(paths, options, terminalObserver());
  if (json) printJson(result);
  else print(fitText(result));
  if (options.out === undefined) return;
  const { items } = result;
  note(`Wrote ${counted(items.length, 'scenario')} to ${options.out}, such as ${items[0].file}.`);
}
