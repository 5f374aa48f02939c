import { compare, loadScenario, solve, sweep } from 'fractile';
import { describe, expect, test } from 'vitest';
import { BatchAgent } from '../../src/agents/r-q.js';
import { OrderUpToAgent } from '../../src/agents/s-s.js';
import { bestLevels } from '../../src/agents/zheng-federgruen.js';
import { ExactCosts } from '../../src/sim/episodes/exact-cost.js';
import { expectNear } from '../checking.js';

const costs = { holding: 1, shortage: 9, fixed: 64 };
const shop = (mean: number, terms = {}) =>
  loadScenario({
    horizon: 'infinite',
    backorders: true,
    costs,
    demand: { kind: 'poisson', mean },
    ...terms,
  });
const tuned = async (scenario, agent: string) =>
  (await compare(scenario, { agents: [agent], episodes: 1, threads: 1 })).agents[0];

test('the 24 cases of Zheng and Federgruen (1991) get the published s and S', () => {
  const published = `10 6 40, 15 10 49, 20 14 62, 21 15 65, 22 16 68, 23 17 52, 24 18 54, 25 19 56,
    30 23 66, 35 28 77, 40 33 87, 45 37 97, 50 42 108, 51 43 110, 52 44 112, 55 47 118, 59 51 126,
    60 52 129, 61 52 131, 63 54 73, 64 55 74, 65 56 75, 70 62 81, 75 67 86`.split(/,\s+/);
  const found = published.map((row) => {
    const { s, S } = bestLevels(shop(parseInt(row)))!;
    return `${parseInt(row)} ${s} ${S}`;
  });
  expect(found).toEqual(published);
});

test.each([
  ['a lead time', { leadTime: 2 }],
  [
    'a discount and a full shelf',
    { discount: 0.9, leadTime: 1, costs: { ...costs, order: 3 }, initial: { stock: 30 } },
  ],
  ['no fixed cost', { costs: { ...costs, fixed: 0 } }],
  ['cheap backorders', { costs: { ...costs, shortage: 0.2 } }],
])('with %s, the tuned s-S is optimal among all policies', async (_, terms) => {
  const scenario = shop(4, terms);
  const { exactCost, notes } = await tuned(scenario, 's-S');
  expect(notes[0]).toMatch(/Zheng and Federgruen/);
  expectNear(exactCost!, (await solve(scenario)).lower, 1e-7);
});

describe('where their algorithm does not apply', () => {
  const steady = {
    demand: { kind: 'normal', mean: 5, variance: 0.3 },
    costs: { ...costs, fixed: 20 },
  };

  test.each([
    ['s-S', { horizon: 7 }],
    ['s-S', { horizon: 6, leadTime: 1, discount: 0.9, initial: { stock: 12 } }],
    ['s-S', { horizon: 6, packSize: 4, costs: { ...costs, shortage: 0.7, fixed: 12 } }],
    ['r-Q', { horizon: 7 }],
  ])('%s under %j is as good as the best of a whole grid', async (name, terms) => {
    const scenario = shop(5, { ...steady, ...terms });
    const agentClass = name === 's-S' ? OrderUpToAgent : BatchAgent;
    const exact = new ExactCosts(scenario, agentClass);
    let least = Infinity;
    for (let s = -14; s <= 14; s++) {
      for (let batch = 1; batch <= 36; batch++) {
        const options = { s, S: s + batch, r: s, Q: batch };
        least = Math.min(least, exact.of({ agentClass, options }, 1).cost!);
      }
    }
    expectNear((await tuned(scenario, name)).exactCost!, least);
  });

  test('the search still finds their pairs on both sides of a drop in S', async () => {
    // A limit that never binds.
    const pairs = [22, 23].map((mean) => tuned(shop(mean, { maxOrder: 1000 }), 's-S'));
    expect((await Promise.all(pairs)).map(({ options }) => options)).toEqual([
      { s: 16, S: 68 },
      { s: 17, S: 52 },
    ]);
  });
});

test('a position may be negative with backorders, and only there', async () => {
  const waiting = shop(4, { horizon: 5 });
  const vary = { 'agents.s-S.s': [-3] };
  const { points } = await sweep(waiting, { agents: ['s-S:S=-1'], vary, episodes: 1, threads: 1 });
  expect(points[0].agents[0].options).toEqual({ s: -3, S: -1 });
  await expect(tuned(waiting, 'r-Q:r=-1:Q=-1')).rejects.toThrow(/"Q".*from 0 up/);
  await expect(tuned({ ...waiting, backorders: false }, 'base-stock:level=-1')).rejects.toThrow(
    /below 0 only with backorders/,
  );
});

test('a level is tuned past its usual range where a largest order calls for more stock', async () => {
  const scenario = shop(2.8, { maxOrder: 3, costs: { holding: 1, shortage: 9 } });
  const { options, exactCost } = await tuned(scenario, 'base-stock');
  expect(options.level).toBeGreaterThan(15);
  expectNear(exactCost!, (await solve(scenario)).lower, 1e-7);
});
