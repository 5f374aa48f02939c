import { blankState, Inventory, type Holdings } from '../../model/inventory.js';
import type { Terms } from '../../model/shop.js';
import type { Layout } from './layout.js';
import { Tuples } from './tuples.js';

const FREE = { order: 0, fixed: 0, holding: 0, shortage: 0 };

/** After so many sales, what a shelf leaves for the next period is `left[starts[shelf] + sales]`. */
export interface SalesTable {
  readonly starts: Int32Array;
  readonly left: Int32Array;
  /** By shelf: all sales up to the first leave the same, and so do all from the last on. */
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
}

/** Numbers every content of the shelf. A fresh unit adds `step` to the number. */
export interface Shelves {
  readonly count: number;
  readonly step: number;
  /** By shelf: the units on it, and those of them that expire in this period. */
  readonly levels: Int32Array;
  readonly expiring: Int32Array;
  tabulateSales(): SalesTable;
  numberOf(holdings: Holdings): number;
  stockByAge(shelf: number): number[];
}

export type ShelfLayout = Omit<
  Layout,
  'leadTime' | 'sizes' | 'initialOnly' | 'orderTop' | 'mostOpen'
>;

/** Null past so many shelves. */
export function shelvesOf(layout: ShelfLayout, limit: number): Shelves | null {
  const { shelfLife, largestBatch, top, floor } = layout;
  if ((shelfLife < Infinity ? largestBatch : top - floor) >= limit) return null;
  return shelfLife < Infinity ? perishableShelves(layout, limit) : durableShelves(layout);
}

/** Goods that keep: the number is the stock, counted from the floor. */
export function durableShelves({
  floor,
  top,
  packSize,
  largestDemand,
  backorders,
  seesAllDemand = backorders,
}: ShelfLayout): Shelves {
  const count = top - floor + 1;
  // Backorders below the floor are forgiven, in whole packs.
  const within = (shelf: number): number =>
    shelf >= 0 ? shelf : Math.min(count - 1, ((shelf % packSize) + packSize) % packSize);
  const length = count + (seesAllDemand ? largestDemand : 0);
  return {
    count,
    step: 1,
    levels: Int32Array.from({ length: count }, (_, shelf) => shelf + floor),
    expiring: new Int32Array(count),
    tabulateSales: () => ({
      starts: Int32Array.from({ length: count }, (_, shelf) => count - 1 - shelf),
      left: Int32Array.from({ length }, (_, at) =>
        backorders ? within(count - 1 - at) : Math.max(0, count - 1 - at),
      ),
      firsts: new Int32Array(count),
      lasts: Int32Array.from({ length: count }, (_, shelf) => (backorders ? largestDemand : shelf)),
    }),
    numberOf: ({ stock }) => within(Math.min(top, stock) - floor),
    stockByAge: () => [],
  };
}

/** Goods that spoil: the number is newest batch × `step` + the number of the older batches. */
export function perishableShelves(layout: ShelfLayout, limit: number): Shelves | null {
  const { shelfLife, largestBatch, top, mostBatches, largestDemand, newestFirst } = layout;
  const sizes = Array.from({ length: largestBatch + 1 }, (_, units) => units);
  const rules = { length: shelfLife - 1, sizes, mostTotal: top, mostFilled: mostBatches };
  const older = Tuples.of(rules, limit / sizes.length);
  if (!older) return null;
  const step = older.count;
  const count = step * sizes.length;
  const levels = new Int32Array(count);
  const expiring = new Int32Array(count);
  /** The oldest first. */
  const batches = new Int32Array(shelfLife);
  const read = (shelf: number): Int32Array => {
    older.read(shelf % step, batches)[shelfLife - 1] = Math.floor(shelf / step);
    return batches;
  };
  for (let shelf = 0; shelf < count; shelf++) {
    levels[shelf] = older.totals[shelf % step] + Math.floor(shelf / step);
    expiring[shelf] = shelf < step || shelfLife === 1 ? read(shelf)[0] : expiring[shelf - step];
  }

  const numberOf = ({ stockByAge }: Holdings): number =>
    Math.min(stockByAge[0], largestBatch) * step + older.numberOf(stockByAge.toReversed());
  const stockByAge = (shelf: number): number[] => {
    const byAge = [];
    read(shelf);
    for (let age = shelfLife - 1; age >= 0; age--) byAge.push(batches[age]);
    return byAge;
  };

  /** From the rule of a period: the shelf after one more sale, and after the period's end. */
  const eventsByShelf = (): { afterSale: Int32Array; afterClose: Int32Array } => {
    const terms: Terms = { costs: FREE, leadTime: 0, issuing: newestFirst ? 'lifo' : 'fifo' };
    const [afterSale, afterClose, state] = [
      new Int32Array(count),
      new Int32Array(count),
      blankState(),
    ];
    for (let shelf = 0; shelf < count; shelf++) {
      const held = { stock: levels[shelf], stockByAge: stockByAge(shelf), onOrder: [] };
      const [sold, closed] = [Inventory.holding(terms, held), Inventory.holding(terms, held)];
      sold.sell(1);
      closed.close();
      afterSale[shelf] = numberOf(sold.state(1, 1, state));
      afterClose[shelf] = numberOf(closed.state(1, 1, state));
    }
    return { afterSale, afterClose };
  };

  const tabulateSales = (): SalesTable => {
    const starts = new Int32Array(count + 1);
    // Selling a unit that would have expired changes nothing for the next period.
    const firsts = newestFirst ? new Int32Array(count) : expiring;
    const lasts = newestFirst ? levels.map((level, shelf) => level - expiring[shelf]) : levels;
    // With a shelf life of 1 nothing is ever left, and all shelves share one row.
    if (shelfLife === 1) return { starts, left: new Int32Array(largestDemand + 1), firsts, lasts };
    for (let shelf = 0; shelf < count; shelf++) {
      const most = layout.seesAllDemand ? largestDemand : Math.min(levels[shelf], largestDemand);
      starts[shelf + 1] = starts[shelf] + most + 1;
    }
    const left = new Int32Array(starts[count]);
    const { afterSale, afterClose } = eventsByShelf();
    for (let shelf = 0; shelf < count; shelf++) {
      for (let at = starts[shelf], now = shelf; at < starts[shelf + 1]; at++) {
        left[at] = afterClose[now];
        now = afterSale[now];
      }
    }
    return { starts, left, firsts, lasts };
  };
  return { count, step, levels, expiring, tabulateSales, numberOf, stockByAge };
}
