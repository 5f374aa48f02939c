import type { ShopHistory } from '../../forecast/foreknowledge.js';
import { poolsOf } from '../../forecast/pools.js';
import type { Traces } from '../../forecast/trace.js';
import type { ItemHistory } from '../../model/history.js';
import type { PlannedShop } from '../plan.js';

/**
 * The items of each pool. A pool is fitted and played as a shop of its own, so results are the
 * same for any number of threads. Items that share a supplier's minimum have to share a pool.
 */
export function poolsFor({ history, plans }: PlannedShop): number[][] {
  const pools = poolsOf(history);
  if (!plans.some(({ supplier }) => supplier?.minimumValue)) return pools;
  const groups = new Map<string | number, number[]>();
  for (const item of pools.flat()) {
    const { supplier } = plans[item];
    const key = supplier?.minimumValue ? supplier.name : item;
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  const packed: number[][] = [[]];
  for (const group of groups.values()) {
    if (packed.at(-1)!.length >= pools[0].length) packed.push([]);
    for (const item of group) packed.at(-1)!.push(item);
  }
  return packed.map((pool) => pool.sort((first, second) => first - second));
}

/** A copy, because sending a view to a thread would send the whole buffer behind it. */
function detached(item: ItemHistory): ItemHistory {
  const { sales, soldOut, drivers, closingStock } = item;
  return {
    ...item,
    sales: sales.slice(),
    soldOut: soldOut.slice(),
    drivers: drivers?.map((values) => values.slice()),
    closingStock: closingStock?.slice(),
  };
}

function historyOfPool(history: ShopHistory, pool: readonly number[]): ShopHistory {
  const items = pool.map((item) => detached(history.items[item]));
  const names = new Set(items.map(({ item }) => item));
  const calendar = history.calendar?.flatMap((entry) => {
    const own = entry.items?.filter((item) => names.has(item));
    return own?.length === 0 ? [] : { ...entry, items: own };
  });
  return { ...history, items, calendar, shopItems: history.items.length };
}

export function shopOfPool(shop: PlannedShop, pool: readonly number[]): PlannedShop {
  const { history, days, plans } = shop;
  if (pool.length === history.items.length) return { history, days, plans };
  return {
    history: historyOfPool(history, pool),
    days: days && historyOfPool(days, pool),
    plans: plans.length > 0 ? pool.map((item) => plans[item]) : [],
  };
}

/** Puts each pool's values for its items back in the order of the shop's items. */
export function inItemOrder<Value>(
  pools: readonly (readonly number[])[],
  byPool: readonly (readonly Value[])[],
): Value[] {
  const values = new Array<Value>(pools.reduce((count, { length }) => count + length, 0));
  pools.forEach((pool, at) => pool.forEach((item, place) => (values[item] = byPool[at][place])));
  return values;
}

export function joinTraces(
  pools: readonly (readonly number[])[],
  byPool: readonly Traces[],
): Traces {
  const items = byPool.map((traces) => traces.items);
  return { dates: byPool[0].dates, items: inItemOrder(pools, items) };
}
