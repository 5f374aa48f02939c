import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REFIT } from '../../src/forecast/constants.js';
import { sum } from '../../src/model/arithmetic.js';
import type { SalesHistory } from '../../src/model/history.js';
import { dataAgents } from '../../src/plan/agents.js';
import { backtest } from '../../src/plan/backtest/backtest.js';
import { recommend } from '../../src/plan/orders/recommend.js';
import { draws, historyOf, plansFor, upTo } from '../shop.js';

const FROM = 58;
const DEMAND = {
  'north/tea': draws(72, 12, 0.1, 1),
  'north/jam': draws(72, 0.8, 0, 2),
  'south/tea': draws(72, 300, 0.05, 3),
};
const weekly = (byItem = DEMAND) => historyOf(byItem, 'week');
const changed = (change: (units: number, week: number, item: number) => number) =>
  Object.fromEntries(
    Object.entries(DEMAND).map(([name, sales], item) => [
      name,
      sales.map((units, week) => change(units, week, item)),
    ]),
  ) as typeof DEMAND;

async function play(history: SalesHistory, list: string, terms = {}, from = FROM) {
  return backtest({
    history,
    plans: plansFor(history, terms),
    from,
    agents: await dataAgents(list),
  });
}

async function ordersOf(history: SalesHistory, terms = {}, list = 'auto,moving-average,myopic') {
  const { agents } = await play(history, list, terms);
  return agents.flatMap(({ items }) => items.slice(0, 3).map(({ orders }) => orders));
}

test('costs follow the rules of a period', async () => {
  const history = historyOf({ item: [9, 4, 1, 9, 2] });
  const costs = { order: 1, holding: 0.5, shortage: 3, fixed: 2 };
  const [{ terms }] = plansFor(history, { costs, leadTime: 1, shelfLife: 2, packSize: 5 });
  const agents = await dataAgents('constant-order:quantity=4');
  const plans = [{ terms, onHand: 6, onOrder: [3] }];
  const [played] = (await backtest({ history, plans, from: 1, agents })).agents;
  // The shelf holds 9, 10 (4 then spoil), 10 and 6 (none spoil). Each order of 5 costs 7.
  expect(played.costByPeriod).toEqual([7 + 2.5, 7 + 4.5, 7 + 0.5, 7 + 2]);
  expect(played).toMatchObject({ totalCost: 37.5, waste: 4, fillRate: 1 });
});

describe('what agents see', () => {
  test.each([0, 2])('with lead time %d, later data change no earlier order', async (leadTime) => {
    const future = {
      ...changed((units, week) => (week < 66 ? units : 5 * units + 1)),
      'south/jam': [40, 50, 60],
    };
    const before = await ordersOf(weekly(), { leadTime });
    const after = await ordersOf(weekly(future), { leadTime });
    const early = (orders) => orders.map((item) => item.slice(0, 66 - FROM + 1));
    expect(early(after)).toEqual(early(before));
    expect(after).not.toEqual(before);
    expect(await ordersOf(upTo(weekly(), 67), { leadTime })).toEqual(early(before));
  });

  test('demand above the stock changes no order, of that item or another', async () => {
    const rush = (extra: number) =>
      weekly(changed((units, week, item) => units + (week === 60 && item === 0 ? extra : 0)));
    expect(await ordersOf(rush(5000))).toEqual(await ordersOf(rush(60)));
  });
});

test.each(['auto', 'moving-average'])(
  'recommend, week after week, orders as %s does in a backtest',
  async (name) => {
    const history = weekly();
    const [agent] = await dataAgents(name);
    const [played] = (await play(history, name, { leadTime: 2 })).agents;
    const seen = weekly();
    let plans = plansFor(history, { leadTime: 2 }).map((plan) => ({ ...plan, onOrder: [0, 0] }));
    for (let week = FROM; week < 72; week++) {
      const { items } = (await recommend({ history: upTo(seen, week), plans, agent }))
        .recommendation;
      expect(items.map(({ order }) => order)).toEqual(
        played.items.map(({ orders }) => orders[week - FROM]),
      );
      plans = plans.map(({ terms, onHand, onOrder: [delivery, next] }, item) => {
        const { sales, soldOut } = seen.items[item];
        const shelf = onHand + delivery;
        soldOut[week] = Number(sales[week] >= shelf);
        sales[week] = Math.min(sales[week], shelf);
        return { terms, onHand: shelf - sales[week], onOrder: [next, items[item].order] };
      });
    }
  },
);

describe('auto', () => {
  // Demand here is steady, so fitting it as seldom as the schedule allows loses nothing.
  const { work } = REFIT;
  beforeAll(() => void (REFIT.work = 1));
  afterAll(() => void (REFIT.work = work));
  const shop = (mean: number) =>
    historyOf({ a: draws(400, mean, 0, 1), b: draws(400, mean, 0, 2), c: draws(400, mean, 0, 3) });

  test.each([
    ['a lead time', 5, { leadTime: 4 }, 'capped-base-stock:level=26:cap=5'],
    [
      'a fixed cost',
      10,
      { costs: { order: 0, holding: 1, shortage: 9, fixed: 64 } },
      's-S:s=6:S=40',
    ],
    ['a shelf life of 1', 20, { shelfLife: 1 }, 'base-stock:level=24'],
  ])('with %s, is near a good rule for the true demand', async (_, mean, terms, rule) => {
    const { agents, baseline } = await play(shop(mean), `auto,${rule}`, terms, 200);
    expect(agents[0].totalCost).toBeLessThan(1.07 * agents[1].totalCost);
    expect(agents[0].totalCost).toBeLessThan(baseline.totalCost);
  });

  test('meets a service level', async () => {
    const history = shop(30);
    const [{ items }] = (await play(history, 'auto', { shelfLife: 1, serviceLevel: 0.9 }, 100))
      .agents;
    const met = items.flatMap(({ orders }, item) =>
      orders.map((order, day) => Number(history.items[item].sales[100 + day] <= order)),
    );
    expect(sum(met) / met.length).toBeGreaterThan(0.88);
    expect(sum(met) / met.length).toBeLessThan(0.94);
  });

  test('keeps to packs and the minimum, even if one pack lasts for weeks', async () => {
    const costs = { order: 0, holding: 0.1, shortage: 2, fixed: 0 };
    const [played] = (await play(shop(2), 'auto', { costs, packSize: 12, minimumOrder: 20 }, 300))
      .agents;
    expect(new Set(played.items.flatMap(({ orders }) => orders))).toEqual(new Set([0, 24]));
    expect(played.fillRate).toBeGreaterThan(0.85);
  });
});

test('savings are paired by item, and sell-outs in the record are counted', async () => {
  const soldOut = [true, false, true];
  const history = historyOf({
    a: { sales: [5, 5, 5], soldOut },
    b: [7, 7, 7],
    c: [9, 9, 9],
    late: [1],
  });
  const result = await play(upTo(history, 3), 'constant-order:quantity=9', { shelfLife: 1 }, 1);
  const [{ saving, items }] = result.agents;
  const saved = items.map(
    ({ totalCost }, item) => result.baseline.items[item].totalCost - totalCost,
  );
  const deviation = Math.sqrt(sum(saved.map((own) => (own - sum(saved) / 4) ** 2)) / 3);
  expect(saving!.costInterval![1]).toBeCloseTo(sum(saved) + 3.1824 * deviation * 2, 6);
  expect(result).toMatchObject({ recordedPeriods: 7, soldOutPeriods: 1, newItems: ['late'] });
});
