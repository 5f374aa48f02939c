import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AutoAgent } from '../../src/agents/auto.js';
import { Need } from '../../src/agents/auto/need.js';
import { ForecastBelief } from '../../src/forecast/belief.js';
import { recommend } from '../../src/index.js';
import { sum } from '../../src/model/arithmetic.js';
import { regularOf, roundUp } from '../../src/model/orders.js';
import { cutToBudget } from '../../src/plan/orders/budget.js';
import { mismatchCost, riskOf, riskTable, valueOf } from '../../src/plan/orders/order-costs.js';
import { forAll } from '../checking.js';
import { draws, historyOf, rowsOf } from '../shop.js';

const oneOf = fc.constantFrom;

const shops = fc.record({
  mean: oneOf(0.4, 3, 8, 20, 150),
  dispersion: oneOf(0, 0.1, 0.4),
  leadTime: oneOf(0, 1, 3),
  coverPeriods: oneOf(1, 3, 7),
  shelfLife: oneOf(undefined, 2, 3, 5, 12),
  fixed: oneOf(0, 5, 50),
  packSize: oneOf(1, 1, 4, 6, 24),
  holding: oneOf(0.01, 0.1, 1),
  price: oneOf(0, 2),
  filled: fc.nat(15).map((tenths) => tenths / 10),
});

function situationOf(shop, stock: number, margin: number) {
  const { mean, dispersion, leadTime, coverPeriods, shelfLife, packSize, holding, fixed, price } =
    shop;
  const belief = new ForecastBelief({
    forecast(length) {
      const means = Array.from(
        { length: length + 7 },
        (_, day) => mean * (day % 7 === 5 ? 1.5 : 1),
      );
      return {
        means,
        variances: means.map((own) => own + dispersion * own ** 2),
        shared: 0.01,
        grain: 1,
      };
    },
    after: () => belief,
  });
  const costs = { order: price, holding, shortage: price + margin, fixed };
  return {
    ...{
      period: 1,
      periodsLeft: 1e5,
      maxOrder: Infinity,
      belief,
      costs,
      leadTime,
      coverPeriods,
      stock,
    },
    stockByAge: Array.from({ length: shelfLife ?? 0 }, (_, age) => (age === 0 ? stock : 0)),
    onOrder: [],
    terms: { costs, leadTime, shelfLife, packSize },
  };
}

const auto = Object.assign(new AutoAgent(), { options: {} });
const orderOf = (shop, stock: number, margin: number) =>
  regularOf(auto.order(situationOf(shop, stock, margin)));
const stockOf = ({ mean, leadTime, coverPeriods, filled }) =>
  Math.floor(filled * mean * (leadTime + coverPeriods));
const ascending = (values: number[]) => values.toSorted((first, second) => first - second);

test('more stock never raises the order', async () => {
  await forAll(120, shops, oneOf(1, 1, 7), oneOf(0.5, 2, 10), (shop, step, margin) => {
    const orders = [5, 4, 3, 2, 1, 0].map((steps) =>
      orderOf(shop, stockOf(shop) + step * steps, margin),
    );
    expect(orders).toEqual(ascending(orders));
  });
});

test('a higher shortage cost never lowers the order', async () => {
  await forAll(120, shops, (shop) => {
    const orders = [0.3, 0.5, 1, 1.5, 3, 8, 20].map((margin) =>
      orderOf(shop, stockOf(shop) >> 1, margin),
    );
    expect(orders).toEqual(ascending(orders));
  });
});

test.each([
  { mean: 3, leadTime: 3, shelfLife: 3, fixed: 5, packSize: 6 },
  { mean: 3, leadTime: 1, shelfLife: 5, fixed: 5, packSize: 6 },
  { mean: 8, leadTime: 3, shelfLife: 2, fixed: 0, packSize: 6, dispersion: 0.1 },
  { mean: 3, leadTime: 3, shelfLife: 12, fixed: 5, packSize: 4, coverPeriods: 3, holding: 1 },
])('both hold where one more pack would partly spoil: %j', (terms) => {
  const shop = { dispersion: 0, coverPeriods: 1, holding: 0.01, price: 2, ...terms };
  const byMargin = [0.3, 0.4, 1, 1.2, 1.5, 2, 8].map((margin) => orderOf(shop, 0, margin));
  const byStock = [12, 8, 7, 6, 5, 4, 3, 0].map((stock) => orderOf(shop, stock, 2));
  for (const orders of [byMargin, byStock]) {
    expect(orders).toEqual(ascending(orders));
    expect(orders.at(-1)).toBeGreaterThan(0);
  }
});

test.each([
  { fixedCost: 5, leadTime: 1 },
  { fixedCost: 20, shelfLife: 5, orderCost: 0.5 },
])('from a sales file too, a higher shortage cost never lowers an order: %j', async (terms) => {
  const rows = rowsOf(historyOf({ tea: draws(84, 20, 0.05), jam: draws(84, 80, 0.02, 2) }));
  const runs = [];
  for (const shortage of [1, 1.4, 2, 3, 4, 4.5, 5, 7, 8, 9])
    runs.push((await recommend(rows, { ...terms, holding: 0.1, shortage })).items);
  for (const at of [0, 1]) {
    const orders = runs.map((items) => items[at].order);
    expect(orders).toEqual(ascending(orders));
    expect(orders.at(-1)).toBeGreaterThan(orders[0]);
  }
});

const RISKS = [2, 9, 30].map((mean) => {
  const situation = situationOf({ mean, dispersion: 0.1, leadTime: 0, coverPeriods: 1 }, 0, 1);
  return riskOf(riskTable(new Need(situation.belief, situation)));
});

const lines = fc
  .record({
    listPrice: oneOf(0.1, 1.15, 7),
    margin: oneOf(0.2, 3),
    packSize: oneOf(1, 6, 0.1),
    minimumOrder: oneOf(0, 0, 10),
    breakAt: oneOf(undefined, 8, 24),
    wanted: fc.nat(50),
    risk: oneOf(...RISKS),
    supplier: oneOf('A', 'B', null),
  })
  .map(({ wanted, risk, supplier, breakAt, ...own }) => {
    const breaks = breakAt ? [{ quantity: breakAt, price: 0.7 * own.listPrice }] : [];
    return {
      prices: { ...own, breaks, holding: 0.01, fixed: 0 },
      risk,
      supplier,
      order: roundUp(own, wanted),
    };
  });

test('a budget is never passed, and keeps to packs and minimums', async () => {
  await forAll(
    120,
    fc.array(lines, { maxLength: 8 }),
    fc.nat(40_000),
    fc.nat(80),
    (all, cents, minimum) => {
      const quantities = cutToBudget(
        all,
        new Map([
          ['A', minimum],
          ['B', 20],
        ]),
        cents / 100,
      );
      const values = all.map(({ prices }, at) => valueOf(prices, quantities[at]));
      expect(sum(values)).toBeLessThanOrEqual(cents / 100 + 1e-9);
      all.forEach(({ prices, order }, at) => {
        expect(roundUp(prices, quantities[at])).toBe(quantities[at]);
        expect(quantities[at]).toBeLessThanOrEqual(order);
      });
      for (const [name, least] of [
        ['A', minimum],
        ['B', 20],
      ] as const) {
        const value = sum(values.filter((_, at) => all[at].supplier === name));
        if (value > 0) expect(value).toBeGreaterThanOrEqual(least - 1e-9);
      }
    },
  );
});

test('a budget earns within 2% of the best that a full search finds', () => {
  const terms = { breaks: [], packSize: 1, minimumOrder: 0, holding: 0.01, fixed: 0 };
  const all = [
    [1, 3, 4],
    [2, 1, 14],
    [3, 4, 42],
  ].map(([listPrice, margin, order], at) => ({
    ...{ prices: { ...terms, listPrice, margin }, risk: RISKS[at], supplier: null, order },
  }));
  const earned = (quantities: number[]) =>
    sum(
      all.map(
        ({ prices, risk }, at) =>
          mismatchCost(prices, risk, 0) - mismatchCost(prices, risk, quantities[at]),
      ),
    );
  for (const budget of [30, 80, 130]) {
    let best = 0;
    for (let first = 0; first <= 4; first++) {
      for (let second = 0; second <= 14; second++) {
        const third = Math.min(42, Math.floor((budget - first - 2 * second) / 3));
        if (third >= 0) best = Math.max(best, earned([first, second, third]));
      }
    }
    expect(earned(cutToBudget(all, new Map(), budget))).toBeGreaterThan(0.98 * best);
  }
});
