import { compare, solve } from 'fractile';
import { expect, test } from 'vitest';
import { solveWith } from '../../src/solve/solve.js';
import * as cases from '../published.js';

const { published } = cases;
const expectWithin = (margin, actual, expected) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThan(margin);

test.each(published('zipkin'))('Zipkin: shortage $shortage, lead time $leadTime', async (row) => {
  const { upper, certified } = await solve(cases.lostSales(row));
  expect(certified).toBe(true);
  expectWithin(0.01, upper, row.optimal);
});

test.each(published('zipkin').filter(({ leadTime }) => leadTime < 3))(
  'Zipkin: the best base stock at shortage $shortage, lead time $leadTime',
  async (row) => {
    const { agents } = await compare(cases.lostSales(row), { agents: ['base-stock'], episodes: 1 });
    expectWithin(0.01, agents[0].exactCost, row.baseStock);
  },
);

test.each(published('de-moor').filter(({ shelfLife, leadTime }) => shelfLife + leadTime < 5))(
  'De Moor: shelf life $shelfLife, lead time $leadTime, $expiryCost, $issuing',
  async (row) => {
    const scenario = cases.deMoor(row);
    expectWithin(1.5, cases.deMoorFigure(scenario, (await solveWith(scenario)).plan), row.optimal);
  },
);

test.each([
  [2, 2.21514],
  [3, 2.39851],
])('Hendrix: shelf life %i has the profit of a separate program', async (shelfLife, profit) => {
  expectWithin(6e-6, 5 - (await solve(cases.hendrix({ shelfLife }))).upper!, profit);
});

test.each(published('zheng-federgruen'))('Zheng and Federgruen: mean $mean', async (row) => {
  const { upper, firstOrder } = await solve(cases.zhengFedergruen(row));
  expectWithin(0.001, upper, row.cost);
  expect(firstOrder).toBe(row.S);
});

test.each([
  [10, 1, 1, 27.450028],
  [2.5, 0.25, 0.5, 47.125074],
  [0.625, 0.0625, 1.8, 0.174438],
])('Jain, Rudi and Wang: shape %d, rate %d, order cost %d', async (shape, rate, cost, profit) => {
  const row = published('jain-rudi-wang').find(
    (one) => one.shape === shape && one.rate === rate && one.orderCost === cost,
  )!;
  const { upper, firstOrder, certified } = await solve(cases.jainRudiWang(row), { gap: 1e-8 });
  expect([certified, firstOrder]).toEqual([true, row.firstOrder]);
  expectWithin(2e-6, cases.jainRudiWangProfit(row, upper), profit);
});
