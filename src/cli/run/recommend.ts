import { setFlagsFromString } from 'node:v8';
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
  // Each pool of items leaves its fit behind, and a heap would grow fourfold before it was swept.
  setFlagsFromString('--heap-growing-percent=100');
  const later: (() => void)[] = [];
  const observer = terminalObserver();
  const { note, warn } = observer;
  // What the buyer must do comes before what there is to say of the files.
  const result = await recommend(paths, options, {
    ...observer,
    note: (text) => later.push(() => note!(text)),
    warn: (text) => later.push(() => warn!(text)),
  }).catch((error: unknown) => {
    for (const say of later) say();
    throw error;
  });
  if (json) printJson(result);
  else print(ordersText(result));
  for (const say of later) say();
  noteWritten(options.csv, options.xlsx, options.report);
}
