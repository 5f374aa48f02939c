import { backtest, recommend } from 'fractile';
import { expect, test } from 'vitest';
import { sum } from '../../src/model/arithmetic.js';
import { draws, historyOf, rowsOf } from '../shop.js';

const SALES = rowsOf(historyOf({ rice: draws(84, 10, 0, 1), fish: draws(84, 10, 0, 2) }));
const PRICES = [2, 5];

/** Rice keeps and is cheap to hold. Fish is not. */
function shopWith(minimumValue: number, [rice, fish] = [0, 0]) {
  const both = { supplier: 'Harbour', 'order cost': 2, shortage: 8 };
  return {
    items: [
      { item: 'rice', ...both, holding: 0.01, 'shelf life': null },
      { item: 'fish', ...both, holding: 0.5, 'shelf life': 3, 'order cost': 5 },
    ],
    suppliers: [{ supplier: 'Harbour', 'minimum value': minimumValue }],
    stock: [
      { item: 'rice', stock: rice },
      { item: 'fish', stock: fish },
    ],
  };
}

test('an order above the minimum stands, and has its value', async () => {
  const { items, suppliers, value } = await recommend(SALES, shopWith(10));
  expect(value).toBe(sum(items.map(({ order }, item) => order * PRICES[item])));
  expect(suppliers).toMatchObject([
    { supplier: 'Harbour', lines: 2, value, minimumValue: 10, belowMinimum: null },
  ]);
});

test('an order that cannot wait is topped up with what costs least to buy early', async () => {
  const { items, suppliers } = await recommend(SALES, shopWith(300));
  const [{ value, belowMinimum }] = suppliers;
  expect(belowMinimum!.decision).toBe('topped-up');
  expect(value).toBeGreaterThanOrEqual(300);
  expect(value).toBeLessThan(305);
  expect(items[0].minimumChange).toBeGreaterThan(80);
  expect(items[1].minimumChange).toBeLessThan(3);
});

test('a top-up is spread over items that are alike', async () => {
  const alike = Array.from({ length: 60 }, (_, item) => [`item ${item}`, draws(84, 10, 0, item)]);
  const { items } = await recommend(rowsOf(historyOf(Object.fromEntries(alike))), {
    ...{ orderCost: 1, holding: 0.01, shortage: 3 },
    suppliers: [{ supplier: 'Harbour', 'minimum value': 2400 }],
  });
  expect(sum(items.map(({ value }) => value))).toBe(2400);
  expect(Math.max(...items.map(({ order }) => order))).toBeLessThan(70);
});

test('an order that is hardly needed waits', async () => {
  const { items, suppliers } = await recommend(SALES, shopWith(300, [19, 16]));
  expect(suppliers[0]).toMatchObject({ value: 0, belowMinimum: { decision: 'waiting' } });
  expect(items[0].minimumChange).toBeLessThan(0);
});

test("every order of a backtest, and of its baseline, keeps to the supplier's minimum", async () => {
  const { agents, baseline, dates } = await backtest(SALES, shopWith(150));
  for (const { items } of [agents[0], baseline]) {
    const values = dates.map((_, at) => sum(items.map(({ orders }, i) => orders[at] * PRICES[i])));
    expect(values.filter((value) => value > 0 && value < 150)).toEqual([]);
    expect(values).toContain(0);
    expect(sum(values)).toBeGreaterThan(600);
  }
});

test('a minimum without prices is warned of, and does not hold the order back', async () => {
  const { suppliers } = shopWith(300);
  const { items, warnings } = await recommend(SALES, { suppliers, serviceLevel: 0.9 });
  expect(items[0].order).toBeGreaterThan(10);
  expect(warnings.join()).toMatch(/minimum value.*no order cost/);
});
