import fc from 'fast-check';
import { compare } from 'fractile';
import { scenarios } from 'fractile/verify';
import { describe, expect, test } from 'vitest';
import { comparisonText } from '../../src/report/comparison.js';
import { expectNear, forAll } from '../checking.js';
import { total } from '../env/playing.js';
import { walk } from '../scenarios.js';

const costs = { order: 1, holding: 0.5, shortage: 3 };
/** Demand is 2 in every period, so every cost can be worked out by hand. */
const STEADY = { horizon: 3, costs, demand: { kind: 'uniform', min: 2, max: 2 } } as const;
const ENDLESS = { ...STEADY, horizon: 'infinite' } as const;

async function only(scenario, agent: string, options = {}) {
  const result = await compare(scenario, { agents: [agent], episodes: 2, threads: 1, ...options });
  return { ...result, ...result.agents[0], result };
}

describe('simulated costs', () => {
  test('are discounted, and salvage once more than the last period', async () => {
    const scenario = { ...STEADY, discount: 0.5, costs: { ...costs, salvage: 1 } };
    const { meanCost, costParts } = await only(scenario, 'constant-order:quantity=3');
    const [ordering, holding] = [3 + 3 / 2 + 3 / 4, 0.5 + 1 / 2 + 1.5 / 4];
    expect(costParts).toEqual({ ordering, holding, shortage: 0, waste: 0, salvage: -3 / 8 });
    expect(meanCost).toBe(ordering + holding - 3 / 8);
  });

  test('can be negative, and a worse agent still has a positive gap', async () => {
    const scenario = {
      ...STEADY,
      costs: { ...costs, holding: 0, salvage: 1 },
      initial: { stock: 16 },
    };
    const rich = { ...scenario, discount: 0.5 };
    expect(await only(rich, 'constant-order:quantity=1')).toMatchObject({
      meanCost: 1.75 - 13 / 8,
      gap: expect.closeTo((1.75 - 3 / 8) / (10 / 8), 9),
      ratioToFullObservation: null,
    });
    expect(await only(rich, 'percentile')).toMatchObject({ meanCost: -10 / 8, guarantee: null });
  });

  test('are per period for a long-run average, and leave out the warm-up', async () => {
    const scenario = { ...ENDLESS, leadTime: 1, shelfLife: 1, costs: { ...costs, waste: 4 } };
    const { meanCost, costParts, meanWaste, fillRate, sellOutRate, result } = await only(
      scenario,
      'constant-order:quantity=3',
      { periods: 8, warmUp: 1 },
    );
    expect([meanCost, costParts.waste, meanWaste, fillRate, sellOutRate]).toEqual([
      7.5, 4, 1, 1, 0,
    ]);
    expect(comparisonText(result)).toMatch(/of 8 periods after a warm-up of 1.*per period/s);
  });

  test('with backorders, count as filled only the demand that did not wait', async () => {
    // The levels are 1, 0 and -1.
    const scenario = { ...STEADY, backorders: true };
    expect(await only(scenario, 'constant-order:quantity=1')).toMatchObject({
      fillRate: 1 / 6,
      sellOutRate: 1,
      meanCost: 3 + 3 * (1 + 2 + 3),
    });
  });
});

describe('a discounted infinite horizon', () => {
  const scenario = { ...ENDLESS, discount: 0.5, leadTime: 1 };
  const agent = 'constant-order:quantity=2';

  test('is played from the start until the discount is below 1e-6', async () => {
    const { periods, warmUp, meanCost, gap, warnings } = await only(scenario, agent);
    expect([periods, warmUp, warnings]).toEqual([20, 0, []]);
    expectNear(meanCost, 6 + 4, 1e-6);
    expect(gap).toBeCloseTo(0, 5);
  });

  test('starts discounting after a warm-up, and then shows no gap', async () => {
    const { meanCost, gap, gapInterval, result } = await only(scenario, agent, { warmUp: 1 });
    expectNear(meanCost, 4, 1e-5);
    expect([gap, gapInterval]).toEqual([null, null]);
    expect(comparisonText(result)).not.toMatch(/Gap/);
  });

  test('warns if --periods cuts off much of the cost', async () => {
    const { warnings } = await only(scenario, agent, { periods: 2 });
    expect(warnings).toEqual([expect.stringMatching(/leave out about 25.0%/)]);
  });
});

test.each([
  [STEADY, { periods: 5 }, /for an infinite horizon/],
  [ENDLESS, { warmUp: -1 }, /whole number from 0/],
  [{ ...ENDLESS, discount: 1 - 1e-9 }, {}, /Remove the discount/],
])('an episode of length %# is refused', (scenario, options, message) =>
  expect(compare(scenario, options)).rejects.toThrow(message),
);

test('tuning follows the discount', async () => {
  // An order pays for itself a period later, which is too late at this discount.
  const tuned = async (discount: number) =>
    (await only({ ...ENDLESS, leadTime: 1, discount }, 'constant-order')).options.quantity;
  expect([await tuned(0.9), await tuned(0.2)]).toEqual([2, 0]);
});

test.each<[string, object]>([
  ['a discount and salvage', { discount: 0.8, costs: { ...costs, salvage: 1 } }],
  ['backorders', { backorders: true, leadTime: 1, costs: { ...costs, fixed: 2, salvage: 0.5 } }],
  ['LIFO and waste', { shelfLife: 2, issuing: 'lifo', costs: { ...costs, waste: 2 } }],
  ['limits on orders', { packSize: 2, minimumOrder: 3, maxOrder: 5 }],
  ['order periods', { orderPeriods: { every: 3, on: [1, 2] } }],
  ['an infinite horizon and a discount', { horizon: 'infinite', discount: 0.5 }],
  ['a long-run average', { horizon: 'infinite' }],
  ['a long-run average with a cycle', { horizon: 'infinite', orderPeriods: { every: 3, on: [2] } }],
])('simulated means agree with exact costs under %s', async (_, terms) => {
  const scenario = walk(4, 5, terms);
  const episodes = scenario.horizon === Infinity && !scenario.discount ? 30 : 2000;
  const agents = ['optimal', 'myopic', 'percentile', 'base-stock:level=3'];
  for (const agent of (await compare(scenario, { agents, episodes, threads: 1 })).agents) {
    const { label, meanCost, exactCost, standardError, costParts } = agent;
    expect(exactCost, label).toBeTypeOf('number');
    expect(Math.abs(meanCost - exactCost!), label).toBeLessThan(4 * standardError!);
    expectNear(
      Object.values(costParts).reduce((sum, part) => sum + part),
      meanCost,
    );
  }
});

test('simulated means agree with exact costs on random scenarios of every term', () =>
  forAll(60, scenarios({ scope: 'extended', largestDemand: 3 }), async (scenario) => {
    // A long-run average is simulated after a warm-up, which a slowly mixing chain may outlast.
    fc.pre(scenario.horizon < Infinity || (scenario.discount ?? 1) < 1);
    fc.pre(!['hidden', 'poisson-gamma'].includes(scenario.demand.kind) || scenario.horizon < 5);
    const agents = ['myopic', 'percentile:threshold=0.7', 's-S:s=1:S=4'];
    const episodes = scenario.horizon < Infinity ? 1000 : 200;
    const result = await compare(scenario, { agents, episodes, threads: 1, gap: 0.5 });
    for (const { meanCost, exactCost, standardError, costParts } of result.agents) {
      expectNear(total(Object.values(costParts)), meanCost);
      // The last term is for the end of a discounted episode, and for events too rare to be drawn.
      const allowed = 5 * standardError! + 0.002 * Math.abs(exactCost!) + 1e-9;
      expect(Math.abs(meanCost - exactCost!)).toBeLessThan(allowed);
    }
  }));

test('a policy whose backorders pile up has no exact long-run cost, and a note says so', async () => {
  const scenario = { ...ENDLESS, backorders: true };
  const [rising, level] = await Promise.all(
    [1, 2].map((quantity) => only(scenario, `constant-order:quantity=${quantity}`)),
  );
  expect([rising.exactCost, rising.notes.at(-1)]).toEqual([
    null,
    expect.stringMatching(/still rising/),
  ]);
  expect([level.exactCost, level.notes]).toEqual([2, []]);
});
