// Made-up sales histories, for the tests and the benchmarks of the planner's commands.
import type { Terms } from '../src/plan/terms.js';
import { countDistribution } from '../src/model/demand/counts.js';
import { seededRandom, type Seed } from '../src/model/random.js';
import { dateOf } from '../src/forecast/calendar.js';
import type { Frequency, SalesHistory } from '../src/model/history.js';
import type { ItemPlan } from '../src/plan/plan.js';

type Sales = number[] | { sales: number[]; soldOut: boolean[] };

/** Negative-binomial demand with variance mean + dispersion × mean². */
export function draws(length: number, mean: number, dispersion = 0, seed: Seed = 1): number[] {
  const [demand, random] = [countDistribution(mean, dispersion)!, seededRandom(seed)];
  return Array.from({ length }, () => demand.sample(random));
}

export function cutAt(demand: number[], stock: number): Sales {
  return {
    sales: demand.map((units) => Math.min(units, stock)),
    soldOut: demand.map((units) => units >= stock),
  };
}

/** It starts on Monday 2021-02-01, and all items end together. A period of only NaN is closed. */
export function historyOf(
  byItem: Record<string, Sales>,
  frequency: Frequency = 'day',
): SalesHistory {
  const records = Object.values(byItem).map((own) =>
    Array.isArray(own) ? { sales: own, soldOut: [] } : own,
  );
  const length = records.reduce((most, { sales }) => Math.max(most, sales.length), 0);
  const dates = Array.from({ length }, (_, period) =>
    dateOf({ frequency, dates: ['2021-02-01'] }, period),
  );
  const names = Object.keys(byItem);
  const items = records.map(({ sales, soldOut }, index) => ({
    item: names[index],
    start: length - sales.length,
    sales: Float64Array.from(sales),
    soldOut: Uint8Array.from(sales, (_, period) => Number(soldOut[period] ?? 0)),
  }));
  const closed = dates.map(
    (_, period) => !items.some(({ start, sales }) => sales[period - start] >= 0),
  );
  return { frequency, dates, closed, items, showsSellOuts: true };
}

/** The first periods of a history. */
export function upTo(history: SalesHistory, end: number): SalesHistory {
  const items = history.items.map(({ item, start, sales, soldOut }) => {
    const length = Math.max(0, end - start);
    return { item, start, sales: sales.slice(0, length), soldOut: soldOut.slice(0, length) };
  });
  return {
    ...history,
    dates: history.dates.slice(0, end),
    closed: history.closed.slice(0, end),
    items,
  };
}

export function termsWith(terms: Partial<Terms> = {}): Terms {
  const costs = { order: 0, holding: 1, shortage: 4, fixed: 0 };
  return { costs, leadTime: 0, packSize: 1, minimumOrder: 0, ...terms };
}

/** The same terms and no stock, for every item. */
export function plansFor({ items }: SalesHistory, terms: Partial<Terms> = {}): ItemPlan[] {
  return items.map(() => ({ terms: termsWith(terms), onHand: 0, onOrder: [] }));
}

/** The sales with dates as columns. */
export function wideCsv({ dates, items }: SalesHistory): string {
  const rows = items.map(({ item, start, sales }) => [
    `"${item.replaceAll('"', '""')}"`,
    ...dates.map((_, period) => (sales[period - start] >= 0 ? sales[period - start] : '')),
  ]);
  return [['item', ...dates], ...rows].join('\n');
}

/** The sales as the library takes them in memory: one object for each item and period. */
export function rowsOf({ dates, items }: SalesHistory): object[] {
  return items.flatMap(({ item, start, sales }) =>
    [...sales].flatMap((units, at) =>
      units >= 0 ? { date: dates[start + at], item, sales: units } : [],
    ),
  );
}
