import { describe, expect, test } from 'vitest';
import type { SalesHistory } from '../../src/model/history.js';
import { dataAgents } from '../../src/plan/agents.js';
import { recommend } from '../../src/plan/orders/recommend.js';
import { cutAt, draws, historyOf, plansFor } from '../shop.js';

async function ordersFor(history: SalesHistory, terms = {}, name = 'auto', period?: number) {
  const [agent] = await dataAgents(name);
  return (await recommend({ history, plans: plansFor(history, terms), agent, period }))
    .recommendation;
}

describe.each(['day', 'week', 'month'] as const)('odd items, by the %s', (frequency) => {
  const usual = draws(60, 10);
  const ODD = {
    usual: [usual, 11, 15, null],
    'no sales': [Array(60).fill(0), 0, 0, 'no-sales'],
    'three periods': [[4, 6, 5], 5, 10, 'thin'],
    'always sold out': [cutAt(Array(60).fill(10), 10), 11, 30, 'always-sold-out'],
    fractional: [usual.map((units) => units / 4 + 0.01), 3, 5, null],
    'wild at the end': [usual.with(-1, 1e6), 11, 16, 'bulk-sales'],
    'wild at the start': [usual.with(0, 1e6), 11, 16, null],
    'standing order': [Array(60).fill(40), 40, 46, null],
    lumps: [usual.map((_, period) => ((period % 5) % 2 === 1 ? 200 : 0)), 60, 260, null],
    huge: [usual.map((units) => 5000 * units), 55_000, 75_000, null],
    discontinued: [usual.map((units, period) => (period < 25 ? units : NaN)), 0, 0, 'discontinued'],
  };

  test('each gets a sensible order or a reason', async () => {
    const sales = Object.fromEntries(Object.entries(ODD).map(([item, [own]]) => [item, own]));
    const { items } = await ordersFor(historyOf(sales as never, frequency));
    for (const { item, order, caution, expectedDemand, sellOutChance } of items) {
      const [, least, most, reason] = ODD[item];
      expect(order, item).toBeGreaterThanOrEqual(least);
      expect(order, item).toBeLessThanOrEqual(most);
      expect(caution, item).toBe(reason);
      expect(expectedDemand + sellOutChance, item).toBeGreaterThanOrEqual(0);
    }
  });
});

describe.each([NaN, 0])('a shop that is closed on Sundays, with sales of %d', (sunday) => {
  // It ends on Saturday 2021-03-27.
  const history = historyOf({
    bread: Array.from({ length: 55 }, (_, day) => (day % 7 === 6 ? sunday : 20)),
  });

  test('orders for Monday after Saturday', async () => {
    const { orderDate, closedDates, items } = await ordersFor(history);
    expect([orderDate, closedDates]).toEqual(['2021-03-29', ['2021-03-28']]);
    expect(items[0].expectedDemand).toBeCloseTo(20, 0);
  });

  test.each(['auto', 'moving-average'])('%s orders nothing to arrive on Sunday', async (name) => {
    const { items } = await ordersFor(history, { leadTime: 2, shelfLife: 1 }, name, 60);
    expect(items[0]).toMatchObject({
      arrival: '2021-04-04',
      order: 0,
      expectedDemand: 0,
      sellOutChance: 0,
    });
  });

  test("leaves Sunday's stock for Monday", async () => {
    const [agent] = await dataAgents('auto');
    const plans = plansFor(history, { leadTime: 1 }).map((plan) => ({ ...plan, onHand: 25 }));
    expect((await recommend({ history, plans, agent })).recommendation.items[0].order).toBe(0);
  });
});

describe('moving-average', () => {
  test("on weekly sales with a lead time is the competition's benchmark", async () => {
    // Week 1 of the history's year sells three times as much, and comes again in the four covered.
    const sales = (level: number) =>
      Array.from({ length: 52 }, (_, week) => (week === 1 ? 3 : 1) * level);
    const out = { sales: sales(10).with(50, 0), soldOut: sales(1).map((_, week) => week === 50) };
    const { items } = await ordersFor(
      historyOf({ a: sales(10), b: out }, 'week'),
      { leadTime: 2 },
      'moving-average',
    );
    expect(items.map(({ order }) => order)).toEqual([60, 60]);
  });

  test('on daily sales adds a safety stock to the last eight of the weekday', async () => {
    const mondays = [99, 10, 12, 14, 16, 10, 12, 14, 16];
    const item = mondays.flatMap((monday) => [monday, 1, 1, 1, 1, 1, 1]);
    const { items } = await ordersFor(historyOf({ item }), {}, 'moving-average');
    expect(items[0].order).toBe(Math.ceil(13 + 0.8416 * Math.sqrt(40 / 7)));
  });
});
