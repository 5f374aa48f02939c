import { compare, sweep } from 'fractile';
import { expect, test, vi } from 'vitest';
import { parseAxis } from '../../src/sim/sweeps/values.js';
import * as solver from '../../src/solve/solve.js';

const SHOP = {
  horizon: 4,
  costs: { order: 1, holding: 0.5, shortage: 3 },
  demand: { kind: 'poisson', mean: 2 },
} as const;
const QUICK = { agents: ['base-stock:level=3'], episodes: 20, threads: 1 };

test.each([
  ['discount', 0.5, { discount: 0.5 }],
  ['costs.waste', 2, { costs: { ...SHOP.costs, waste: 2 } }],
  ['costs.salvage', 1, { costs: { ...SHOP.costs, salvage: 1 } }],
  ['issuing', 'lifo', { issuing: 'lifo' }],
  ['backorders', true, { backorders: true }],
  ['maxOrder', 1, { maxOrder: 1 }],
  ['packSize', 4, { packSize: 4 }],
  ['minimumOrder', 3, { minimumOrder: 3 }],
  ['orderPeriods.every', 2, { orderPeriods: { every: 2, on: [1] } }],
])('%s can be varied where the scenario leaves it out', async (path, value, written) => {
  const shop = path === 'backorders' ? SHOP : { ...SHOP, shelfLife: 2 };
  const { points } = await sweep(shop, { ...QUICK, vary: { [path]: [value] } });
  expect(points[0].agents).toEqual((await compare({ ...shop, ...written }, QUICK)).agents);
  expect(points[0].agents).not.toEqual((await compare(shop, QUICK)).agents);
});

test('--vary reads words and truth values', () => {
  const lists = ['issuing=fifo, lifo', 'backorders=false,true', 'horizon=2:3,infinite'];
  expect(lists.map((list) => parseAxis(list).values)).toEqual([
    ['fifo', 'lifo'],
    [false, true],
    [2, 3, 'infinite'],
  ]);
});

test("each scenario is solved once, however its agents' options vary", async () => {
  const solving = vi.spyOn(solver, 'solveWith');
  const vary = { 'agents.percentile.threshold': [0.5, 0.7, 0.9], horizon: [2, 3] };
  const { points } = await sweep(SHOP, { ...QUICK, agents: ['optimal', 'percentile'], vary });
  expect(solving.mock.calls.map(([{ horizon }]) => horizon)).toEqual([2, 3]);
  expect(points.map(({ periods, agents }) => `${agents[1].threshold},${periods}`)).toEqual([
    '0.5,2',
    '0.5,3',
    '0.7,2',
    '0.7,3',
    '0.9,2',
    '0.9,3',
  ]);
});

test.each([
  ['costs.shortge=1', /Did you mean "costs\.shortage"/],
  ['shortage=1', /Did you mean "costs\.shortage"/],
  ['agents.percentil.threshold=1', /Did you mean "agents\.percentile\.threshold"/],
  ['horizon=1:1e9', /1,000,000,000 points.*limit is 10,000/],
  ['horizon=5:1:1', /never leads/],
  ['horizon=2,x', /no number/],
  ['horizon=2,1.5', /At horizon=1\.5: horizon is 1\.5/],
])('refuses --vary %s', async (text, message) => {
  const run = async () => {
    const { path, values } = parseAxis(text);
    await sweep('paper', { vary: { [path]: values } });
  };
  await expect(run()).rejects.toThrow(message);
});
