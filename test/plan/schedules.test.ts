import { backtest, recommend } from 'fractile';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src/model/arithmetic.js';
import { draws, historyOf, rowsOf, upTo } from '../shop.js';

// The sales end on Sunday 2021-05-23.
const HISTORY = historyOf({ tea: draws(112, 20, 0, 1), jam: draws(112, 8, 0, 2) });
const SALES = rowsOf(HISTORY);
const ordersWith = (options, sales = SALES) => recommend(sales, { serviceLevel: 0.95, ...options });
const teaWith = async (options, sales = SALES) => (await ordersWith(options, sales)).items[0];

describe('an order lasts until the next can arrive', () => {
  test.each([
    [{ orderDays: 'mon,thu' }, '05-24', '05-26', 3],
    [{ orderDays: ['Mo', 'Do'], leadTime: 2 }, '05-26', '05-28', 3],
    [{ orderDays: 'mon-fri', date: '2021-05-28' }, '05-28', '05-30', 3],
    [{ deliveryDays: 'wed', leadTime: 2 }, '05-26', '06-01', 7],
    [{ orderDays: 'mon,thu', deliveryDays: 'wed,fri', leadTime: 1 }, '05-26', '05-27', 2],
    [{ orderEvery: 10, leadTime: 1 }, '05-25', '06-03', 10],
    [{ orderDays: 'mon', orderEvery: 14 }, '05-24', '06-06', 14],
    [
      { orderDays: 'mon,thu', calendar: [{ date: '2021-05-27', closed: true }] },
      ...['05-24', '05-30', 6],
    ],
  ])('%j', async (options, arrival, last, openDays) => {
    const tea = await teaWith(options);
    expect(tea).toMatchObject({
      due: true,
      arrival: `2021-${arrival}`,
      lastsUntil: `2021-${last}`,
    });
    expect(tea.expectedDemand / openDays / 20).toBeCloseTo(1, 0.8);
    expect(tea.sellOutChance).toBeGreaterThan(0.03);
    expect(tea.sellOutChance).toBeLessThanOrEqual(0.05);
    expect(tea.order).toBeCloseTo(tea.expectedDemand + tea.safetyMargin - tea.stockOnArrival, 9);
  });
});

test("an item's own days come before its supplier's, and those before the flags", async () => {
  const { items } = await ordersWith({
    orderDays: 'mon',
    items: [
      { item: 'tea', supplier: 'Leaf', 'order days': 'Fri' },
      { item: 'jam', supplier: 'leaf', 'order days': '' },
    ],
    suppliers: [{ supplier: 'Leaf', 'order days': 'Wed', 'lead time': 1 }],
  });
  expect(items).toMatchObject([
    { order: 0, due: false, nextOrderDate: '2021-05-28', arrival: '2021-05-29', supplier: 'Leaf' },
    { order: 0, due: false, nextOrderDate: '2021-05-26', arrival: '2021-05-27', supplier: 'Leaf' },
  ]);
});

test('a backtest and its baseline order only on order days, and for the whole stretch', async () => {
  const options = { serviceLevel: 0.95, orderDays: 'tue,fri', leadTime: 1 };
  const { agents, baseline, dates } = await backtest(SALES, options);
  for (const { items, fillRateFromFirstDelivery } of [agents[0], baseline]) {
    const weekdays = dates.filter((_, at) => items[0].orders[at] > 0).map((date) => new Date(date));
    expect(new Set(weekdays.map((date) => date.getUTCDay()))).toEqual(new Set([2, 5]));
    expect(fillRateFromFirstDelivery).toBeGreaterThan(0.97);
  }
});

test.each(['auto', 'moving-average', 'myopic'])(
  '%s places the same first order in both commands',
  async (agents) => {
    const options = {
      ...{ holding: 0.1, shortage: 3, leadTime: 2, shelfLife: 9, agents },
      ...{ orderDays: 'mon,thu', deliveryDays: 'thu,sat' },
      stock: [
        { item: 'tea', stock: 50, 'on order': 30 },
        { item: 'jam', stock: 4, 'on order': 0 },
      ],
    };
    const { items, orderDate } = await recommend(rowsOf(upTo(HISTORY, 98)), options);
    const [played] = (await backtest(SALES, { ...options, from: orderDate })).agents;
    expect(items.map(({ order }) => order)).toEqual(played.items.map(({ orders }) => orders[0]));
    expect(items[1].order).toBeGreaterThan(0);
  },
);

test("a plan starts with today's order, and later orders replace what sells", async () => {
  const tea = await teaWith({ orderDays: 'mon,thu', plan: 14 });
  const plan = tea.plan!;
  expect(plan.map(({ date }) => date.slice(5))).toEqual(['05-24', '05-27', '05-31', '06-03']);
  expect(plan[0].order).toBe(tea.order);
  expect(sum(plan.slice(2).map(({ order }) => order)) / 140).toBeCloseTo(1, 0.8);
});

describe('the calendar', () => {
  test("puts the buyer's figure in place of the forecast, for that item alone", async () => {
    const calendar = [{ date: '2021-05-24', item: 'tea', demand: 100 }];
    const [tea, jam] = (await ordersWith({ calendar })).items;
    expect(tea.expectedDemand).toBe(100);
    expect(tea.order).toBeGreaterThan(100);
    expect(jam.order).toBe((await ordersWith({})).items[1].order);
  });

  test('leaves out the dates to ignore', async () => {
    const tea = draws(112, 20, 0, 1).map((units, day) => (day >= 105 ? 3 * units : units));
    const sales = rowsOf(historyOf({ tea }));
    const calendar = HISTORY.dates.slice(105).map((date) => ({ date, ignore: 'yes' }));
    expect((await teaWith({}, sales)).expectedDemand).toBeGreaterThan(35);
    expect((await teaWith({ calendar }, sales)).expectedDemand / 20).toBeCloseTo(1, 0.8);
  });
});

test('an expected demand starts an item that has not sold', async () => {
  const { items } = await ordersWith({ items: [{ item: 'mate', 'expected demand': 10 }] });
  expect(items[2]).toMatchObject({ item: 'mate', caution: 'no-sales' });
  expect(items[2].expectedDemand).toBeCloseTo(10, 0);
  expect(items[2].order).toBeGreaterThan(14);
});

test('by the week, the order follows the last sale and lead times are said to be weeks', async () => {
  const { orderDate, warnings } = await ordersWith(
    { period: 'week', items: [{ item: 'tea', 'lead time': 2 }] },
    rowsOf(upTo(HISTORY, 108)),
  );
  expect(orderDate).toBe('2021-05-24');
  expect(warnings.join()).toMatch(/"lead time".* read as weeks/);
});
