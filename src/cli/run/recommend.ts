import { recommend, type RecommendOptions } from '../../library/recommend.js';
import { ordersText } from '../../report/sales/orders-text.js';
import type { ShopFlags } from '../shop-flags.js';
import { noteWritten, terminalObserver } from '../shop-observer.js';
import { print, printJson } from '../terminal.js';

export type RecommendFlags = ShopFlags<RecommendOptions>;

export async function runRecommend(
  paths: string[],
  { json, ...options }: RecommendFlags,
): Promise<void> {
  const result = await recommend(paths, options, terminalObserver());
  if (json) printJson(result);
  else print(ordersText(result));
  noteWritten(options.csv, options.xlsx, options.report);
}
