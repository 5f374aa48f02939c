import type { SalesHistory } from '../model/history.js';
import { REFIT } from './constants.js';
import type { ShopRecord } from './records.js';

/** The key columns of an item's name that are looked at. */
const KEY_COLUMNS = 4;

/** Groups of items, by their indexes. */
export type Tier = readonly (readonly number[])[];

/** For each of their labels, the items that share a value: a category, a store's products, a product's stores. */
function relatives(
  items: readonly number[],
  labelsOf: (item: number) => (string | undefined)[],
): Tier[] {
  const columns: Map<string, number[]>[] = [];
  for (const item of items) {
    labelsOf(item).forEach((key, column) => {
      const groups = (columns[column] ??= new Map());
      if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
    });
  }
  return columns
    .map((groups) =>
      [...groups.values()].filter(({ length }) => length > 1 && length < items.length),
    )
    .filter((groups) => groups.length > 0);
}

/** From the widest to the narrowest: the whole shop, items that share a category or a key, and each item alone. */
export function tiersOf({ series, foreknowledge }: ShopRecord, known: number): Tier[] {
  const all = [...series.keys()];
  // An item that has yet to sell must not shape the groups, unless the buyer has announced it.
  const selling = all.filter(
    (item) =>
      foreknowledge.expectedDemand(item) !== undefined ||
      series[item].sales.subarray(0, known).some((sales) => sales > 0),
  );
  const keys = relatives(selling, (item) => [
    foreknowledge.category(item),
    ...series[item].item.split('/', KEY_COLUMNS),
  ]).sort((first, second) => first.length - second.length);
  return [[all], ...keys, selling.map((item) => [item])];
}

/**
 * Splits a shop's items into pools of about equal size, each of which is fitted as a shop of its
 * own. Items of one category stay together, and so do those with the same last key, which is
 * usually one product in many stores.
 */
export function poolsOf({ items }: Pick<SalesHistory, 'items'>): number[][] {
  const indexes = [...items.keys()];
  const count = Math.ceil(items.length / REFIT.poolSize);
  if (count <= 1) return [indexes];
  const products = new Map<string, number[]>();
  items.forEach(({ item }, index) => {
    const product = item.slice(item.lastIndexOf('/') + 1);
    if (!products.get(product)?.push(index)) products.set(product, [index]);
  });
  const categoryOf = (item: number): string => items[item].category ?? '';
  const ordered = [...products.values()]
    .flat()
    .sort(
      (first, second) =>
        Number(categoryOf(first) > categoryOf(second)) -
        Number(categoryOf(first) < categoryOf(second)),
    );
  const edge = (pool: number): number => Math.round((pool * items.length) / count);
  return Array.from({ length: count }, (_, pool) =>
    ordered.slice(edge(pool), edge(pool + 1)).sort((first, second) => first - second),
  );
}
