import { compare, loadScenario } from 'fractile';
import { play } from 'fractile/verify';
import { expect, test } from 'vitest';
import { expectRising } from '../checking.js';
import { zipkin } from '../scenarios.js';

test.each([
  ['base-stock:level=9', [9, 0, 4, 1, 0]],
  ['capped-base-stock:level=9,cap=5', [5, 4, 4, 1, 0]],
  ['s-S:s=4:S=9', [9, 0, 0, 5, 0]],
  ['r-Q:r=3,Q=4', [4, 0, 4, 0, 0]],
  ['constant-order:quantity=2', [2, 2, 2, 2, 0]],
])('%s follows its rule, and orders nothing that would come too late', async (agent, orders) => {
  const ledger = await play(agent, zipkin(4, 1, 5), { demand: [3, 4, 1, 2, 2] });
  expect(ledger.map(({ order }) => order)).toEqual(orders);
});

test('tuning finds the best base-stock level, and a cap only helps', async () => {
  const levels = [14, 15, 16, 17].map((level) => `base-stock:level=${level}`);
  const agents = ['optimal', 'capped-base-stock', 'base-stock', ...levels];
  const [optimal, capped, tuned, ...fixed] = (
    await compare(zipkin(4, 2, 40), { agents, episodes: 1 })
  ).agents.map(({ exactCost }) => exactCost!);
  expectRising(optimal, capped, tuned, Math.min(...fixed));
});

test('with a lead time, a percentile counts the correlated demand on the way', async () => {
  // Demand is 0 for ever or 2 for ever. Stock 3 then leaves 3 or 1, and falls short by 1 at most.
  const demand = {
    kind: 'markov',
    transition: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
  const initial = { stock: 3, belief: [0.5, 0, 0.5] };
  const scenario = loadScenario({
    horizon: 2,
    leadTime: 1,
    costs: { holding: 1, shortage: 1 },
    demand,
    initial,
  });
  const firstOrder = async (threshold) =>
    (await play(`percentile:threshold=${threshold}`, scenario))[0].order;
  expect([await firstOrder(0.5), await firstOrder(0.6)]).toEqual([0, 1]);
});

test('the moving average spirals down in the bundled scenario', async () => {
  const levels = async (seed) =>
    (await play('moving-average', loadScenario('spiral-down'), { seed })).map(({ level }) => level);
  for (const seed of [1, 2, 3]) {
    const path = await levels(seed);
    expect(path[0]).toBe(20);
    expect(path.at(-1)).toBeLessThan(17);
  }
});

test('with order periods, rules wait for one, and the moving average covers the gap to the next', async () => {
  const scenario = zipkin(4, 1, 9, { orderPeriods: { every: 3, on: [1] }, backorders: true });
  const requests = async (agent: string) =>
    (await play(agent, scenario, { demand: Array(9).fill(2) })).map(({ requested }) => requested);
  expect(await requests('base-stock:level=9')).toEqual([9, 0, 0, 6, 0, 0, 6, 0, 0]);
  // Its first forecast is the mean of 5. That lasts, once it has seen that demand is 2.
  expect(await requests('moving-average:window=1')).toEqual([20, 0, 0, 0, 0, 0, 0, 0, 0]);
});
