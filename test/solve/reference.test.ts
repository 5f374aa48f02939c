import { compare, loadScenario, solve } from 'fractile';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRising } from '../checking.js';
import { cases, dense, referenceCase, walk, zipkin } from '../scenarios.js';

const exactCost = async (scenario, agent) =>
  (await compare(scenario, { agents: [agent], episodes: 1 })).agents[0].exactCost!;
const expectPrinted = (actual, printed) => expect(Math.abs(actual - printed)).toBeLessThan(0.01);

test.each(cases)('$name has its reference values', async ({ scenario, expected }) => {
  const agents = ['optimal', 'myopic', 'percentile', 'pt-opt'];
  const result = await compare(scenario, { agents, episodes: 1 });
  const [optimal, myopic, percentile, best] = result.agents.map((agent) => agent.exactCost!);
  expect(result.bounds.certified).toBe(true);
  expectRising(result.bounds.lower, expected.optimal, result.bounds.upper!);
  expectNear(optimal, expected.optimal, 1e-7);
  expectNear(result.fullObservation!, expected.fullObservation);
  if (expected.myopic) expectNear(myopic, expected.myopic);
  if (expected['percentile-0.9']) expectNear(percentile, expected['percentile-0.9']);
  if (expected.ptOptAtMost) expectRising(best, expected.ptOptAtMost);
});

test('the bundled paper is the reference case, and its first order is 6', async () => {
  const [bundled, reference] = [
    await solve('paper'),
    await solve(referenceCase('paper-horizon-20')),
  ];
  expectNear(bundled.upper!, reference.upper!);
  expect(bundled.firstOrder).toBe(6);
});

describe('larger cases', () => {
  test.each([
    [walk(12, 20), 1e-9, null, 155.117874963, 155.117874963],
    [walk(9, 365), 1e-7, 2206.72790093, 2210.740875, 2210.740885],
    [walk(30, 52), 1e-7, 937.223403724, 939.038323227, 939.038323227],
    [walk(100, 365), 1e-5, 23350.180490983, 23363.57, 23363.686095],
    [dense(100, 365), 1e-3, 15487.221653709, 15523.8, 15523.936265],
  ])('case %# is certified around its reference', async (scenario, gap, bound, least, most) => {
    const { lower, upper, certified, fullObservation } = await solve(scenario, {
      gap,
      timeLimit: 150,
    });
    expect(certified).toBe(true);
    expectRising(lower, most);
    expectRising(least, upper!);
    if (bound) expectNear(fullObservation!, bound);
  });

  test('PT-opt finds the best step on demand up to 30, and says how it searched', async () => {
    const { agents } = await compare(walk(30, 52), { agents: ['pt-opt'], episodes: 1 });
    expectNear(agents[0].exactCost!, 940.309312932);
    expect(agents[0].notes.join()).toMatch(/tried \d+ different policies/);
  });
});

test.each([
  ['boom-and-slump', {}, 1e-5, 477.006362, 477.0065],
  ['three-regimes', {}, 1e-3, 779.66901, 779.7],
  ['paper', { leadTime: 1 }, 1e-4, 152.212163, 152.937],
  ['paper', { shelfLife: 2 }, 1e-6, 125.086995, 125.718],
])(
  '%s with %o is certified around the range of a separate program',
  async (name, terms, gap, least, most) => {
    const { lower, upper, certified } = await solve({ ...loadScenario(name), ...terms }, { gap });
    expect([certified, lower <= most, upper! >= least]).toEqual([true, true, true]);
  },
);

test('heavy censoring on demand up to 15 has the optimum of a separate program', async () => {
  const scenario = loadScenario('frequent-sell-outs');
  const { lower, upper } = await solve({ ...scenario, demand: { ...scenario.demand, max: 15 } });
  expectNear(lower, 41.9127122, 2e-7);
  expectNear(upper!, 41.9127122, 2e-7);
});

test.each([
  [1, 4.1113],
  [2, 4.5581],
])('myopic projects stock over lead time %i', async (leadTime, cost) => {
  expect(await exactCost(zipkin(4, leadTime, Infinity), 'myopic')).toBeCloseTo(cost, 4);
});

test('Bijvank et al. (2015): a fixed cost with a lead time', async () => {
  const at = (horizon) => zipkin(14, 2, horizon, { costs: { holding: 1, shortage: 14, fixed: 5 } });
  expectPrinted((await solve(at(Infinity))).upper, 11.46);
  expectPrinted(await exactCost(at(Infinity), 's-S:s=17,S=23'), 11.62);
  expectRising(await exactCost(at(80), 's-S'), await exactCost(at(80), 's-S:s=17,S=23'));
});

test.each([
  [6, 1, 4, 8, 3.570106945770946],
  [18, 200, 270, 19, 786.0884409351115],
])('the newsvendor with Poisson %i', async (mean, holding, shortage, level, cost) => {
  const scenario = loadScenario({
    horizon: 1,
    costs: { holding, shortage },
    demand: { kind: 'poisson', mean },
  });
  const { upper, firstOrder } = await solve(scenario);
  expect(firstOrder).toBe(level);
  expectNear(upper!, cost, 1e-8);
});
