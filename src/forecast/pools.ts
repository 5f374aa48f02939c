import type { SalesHistory } from '../sales/history.js';

/** More items than this teach each other little more, and their fit would only take memory. */
const POOL_SIZE = 1000;
/** The key columns of an item's name that are looked at. */
const KEY_COLUMNS = 4;

/** For each key column, the items that share a value: a store's products, a product's stores. */
export function relatives(names: readonly string[], items: readonly number[]): number[][][] {
  const columns: Map<string, number[]>[] = [];
  for (const item of items) {
    names[item].split('/', KEY_COLUMNS).forEach((key, column) => {
      const groups = (columns[column] ??= new Map());
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    });
  }
  return columns
    .map((groups) =>
      [...groups.values()].filter(({ length }) => length > 1 && length < items.length),
    )
    .filter((groups) => groups.length > 0);
}

/**
 * Splits a shop's items into pools of about equal size, each of which is fitted as a shop of its
 * own. Items with the same last key, which is usually one product in many stores, stay together.
 */
export function poolsOf({ items }: Pick<SalesHistory, 'items'>): number[][] {
  const indexes = [...items.keys()];
  const count = Math.ceil(items.length / POOL_SIZE);
  if (count <= 1) return [indexes];
  const products = new Map<string, number[]>();
  items.forEach(({ item }, index) => {
    const product = item.slice(item.lastIndexOf('/') + 1);
    if (!products.get(product)?.push(index)) products.set(product, [index]);
  });
  const ordered = [...products.values()].flat();
  const edge = (pool: number): number => Math.round((pool * items.length) / count);
  return Array.from({ length: count }, (_, pool) =>
    ordered.slice(edge(pool), edge(pool + 1)).sort((first, second) => first - second),
  );
}
