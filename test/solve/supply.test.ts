import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { compare, loadScenario, solve } from 'fractile';
import { play } from 'fractile/verify';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { solveWith } from '../../src/solve/solve.js';
import { reliableShop } from '../../src/solve/supply/reliable.js';
import { expectNear, expectRising, forAll } from '../checking.js';
import { folderWith } from '../cli.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { lateOrders, published, TWO_SUPPLIER_RULES, twoSuppliers } from '../published.js';
import { small } from './generators.js';

const FORMS = fc.constantFrom('orders', 'units', 'in-sequence');
const changed = (scenario, fields) => loadScenario({ ...scenario, ...fields });
/** With a largest order, an exhaustive search tries all that the solver may. */
const capped = small('supply', 2, 4)
  .filter(({ packSize, minimumOrder }) => (packSize ?? 1) * (minimumOrder ?? 1) <= 3)
  .map((scenario) =>
    changed(scenario, {
      assumedDemand: null,
      initial: { ...scenario.initial, belief: undefined },
      maxOrder: Math.min(scenario.maxOrder ?? 3, 3),
      rush: scenario.rush && { maxOrder: 2, ...scenario.rush },
    }),
  );

test('the reference cases hold', async () => {
  for (const { scenario, optimum } of JSON.parse(
    readFileSync('test/fixtures/supply-cases.json', 'utf8'),
  )) {
    const { lower, upper } = await solve(scenario, { gap: 1e-9 });
    for (const bound of [lower, upper!]) expect(bound).toBeCloseTo(optimum, 6);
  }
});

test('both bounds equal an exhaustive search, and a reliable shop costs no more', () =>
  forAll(60, capped, async (scenario) => {
    const { lower, upper } = await solve(scenario, { gap: 0 });
    const optimum = exhaustiveOptimum(scenario);
    expectNear(lower, optimum);
    expectNear(upper!, optimum);
    const { shop, prepaid } = reliableShop(scenario);
    expectRising((await solve(shop)).lower - prepaid, optimum);
  }));

test('with no largest order, no bound of any round is above an exhaustive search', () =>
  forAll(40, small('supply', 1, 3), async (scenario) => {
    const { lower, upper } = await solve(scenario, { gap: 1e-10 });
    expectRising(lower, upper!, exhaustiveOptimum(scenario));
  }));

test('a sure delay equals a longer lead time, for the optimum and for the rules', () =>
  forAll(
    15,
    small('extended', 2, 4).filter(({ horizon }) => horizon > 2),
    FORMS,
    async (given, delayed) => {
      const scenario = changed(given, { leadTime: 1, assumedDemand: null, initial: {} });
      const agents = ['optimal', 'percentile', 'base-stock:level=4'];
      const costs = async (fields) =>
        (await compare(changed(scenario, fields), { agents, episodes: 1, gap: 0 })).agents.map(
          (agent) => agent.exactCost!,
        );
      const longer = await costs({ leadTime: 2 });
      (await costs({ supply: { delay: [0, 1], delayed } })).forEach((cost, at) =>
        expectNear(cost, longer[at]),
      );
    },
  ));

test('a rush supplier never raises the optimum', () =>
  forAll(
    25,
    capped.filter(({ rush }) => !!rush),
    async (scenario) => {
      expectRising(
        (await solve(scenario, { gap: 0 })).upper!,
        (await solve(changed(scenario, { rush: null }), { gap: 0 })).lower,
      );
    },
  ));

test.each([{ horizon: 'infinite' }, { horizon: 'infinite', discount: 0.9 }, { horizon: 500 }])(
  'over a long horizon it agrees with the solver of reliable shops: %o',
  async (objective) => {
    const shop = {
      ...objective,
      costs: { order: 1, holding: 1, shortage: 9, fixed: 3 },
      demand: { kind: 'poisson', mean: 2, max: 5, season: [0.5, 1.5] },
      orderPeriods: { every: 3, on: [1, 2] },
    };
    for (const backorders of [false, true]) {
      const delayed = await solve({ ...shop, backorders, leadTime: 1, supply: { delay: [0, 1] } });
      expect(delayed).toMatchObject({ certified: true, method: 'a program over the open orders' });
      expectNear(delayed.upper!, (await solve({ ...shop, backorders, leadTime: 2 })).upper!, 2e-7);
    }
  },
);

test('simulated costs agree with exact ones under every term at once', async () => {
  const { agents } = await compare(
    {
      horizon: 8,
      costs: { order: 0.5, holding: 1, shortage: 6 },
      demand: { kind: 'random-walk', max: 2, steps: { '-1': 0.4, 0: 0.2, 1: 0.4 } },
      leadTime: 1,
      maxOrder: 3,
      supply: { delay: [0.6, 0.4], lost: 0.2, yield: 0.8, disruption: { start: 0.2, end: 0.5 } },
      rush: { order: 3, fixed: 0.5, maxOrder: 1 },
    },
    { agents: ['optimal', 'myopic', 'dual-index:rushLevel=1:level=4'], episodes: 3000, threads: 1 },
  );
  for (const { meanCost, exactCost, standardError } of agents) {
    expect(Math.abs(meanCost - exactCost!)).toBeLessThan(3.5 * standardError!);
  }
});

test('the published optima with two suppliers hold', async () => {
  for (const row of published('two-suppliers').filter(
    (one) => one.leadTime * one.maxDemand <= 16,
  )) {
    const { upper, certified } = await solve(twoSuppliers(row));
    expect(certified).toBe(true);
    expect(upper).toBeCloseTo(row.optimum, 3);
  }
});

test('the tuned rules for two suppliers cost at most the published ones', async () => {
  const [leadTime, rushCost, ...listed] = TWO_SUPPLIER_RULES[1];
  const scenario = twoSuppliers({ leadTime, rushCost, holding: 5, shortage: 495, maxDemand: 4 });
  const agents = [
    'capped-dual-index:rushLevel=4',
    'dual-index:rushLevel=4',
    'base-surge:rushLevel=4',
  ];
  const result = await compare(scenario, { agents, episodes: 1, threads: 1 });
  listed.forEach((cost, at) => expect(result.agents[at].exactCost).toBeLessThan(cost + 5e-5));
});

test('myopic and auto gain from a rush supplier', async () => {
  const shop = {
    horizon: 12,
    costs: { order: 1, holding: 0.5, shortage: 6 },
    demand: { kind: 'poisson', mean: 2, max: 6 },
    leadTime: 1,
    supply: { lost: 0.1 },
  };
  const options = { agents: ['myopic', 'auto:forecaster=bayes'], episodes: 1, optimum: false };
  const [without, withRush] = [
    await compare(shop, options),
    await compare({ ...shop, rush: { order: 2.5 } }, options),
  ];
  withRush.agents.forEach(({ exactCost }, at) =>
    expect(exactCost).toBeLessThan(0.97 * without.agents[at].exactCost!),
  );
});

test("the textbook's outages cost 2737.069 at the level 4", async () => {
  const agents = ['optimal', 'myopic', ...[4, 1, 6].map((level) => `base-stock:level=${level}`)];
  const result = await compare('outages', { agents, episodes: 1, threads: 1 });
  expect(result.bounds.certified).toBe(true);
  expect(result.agents.map(({ exactCost }) => exactCost!.toFixed(3))).toEqual([
    ...['2737.069', '2737.069', '2737.069', '3310.345', '3075.162'],
  ]);
});

test('where the open orders are too many, the bound is that of a reliable supplier', async () => {
  const scenario = lateOrders(published('late-orders')[0]);
  const { lower, method } = await solveWith(scenario, { workLimit: 1e8, boundOnly: true });
  expect(method).toBe('a reliable supplier');
  expect(lower).toBeCloseTo(5.44, 2);
});

test('the policy file gives the orders that optimal places', async () => {
  const scenario = loadScenario({
    horizon: 6,
    costs: { holding: 1, shortage: 6 },
    demand: { kind: 'random-walk', max: 3, steps: { '-1': 0.5, 1: 0.5 } },
    leadTime: 1,
    supply: { delay: [0.5, 0.5] },
    rush: { order: 2 },
  });
  const policy = join(folderWith({}), 'policy.csv');
  await solve(scenario, { policy });
  const { data } = Papa.parse(readFileSync(policy, 'utf8'), { header: true, dynamicTyping: true });
  for (const seed of [1, 2, 3]) {
    let [memory, left, open] = [0, 0, 0];
    for (const entry of await play('optimal', scenario, { seed })) {
      const { period, delivered, arrivals, order, rush, sales, soldOut } = entry;
      if (arrivals!.some(({ placed }) => placed === period - 1)) open = 0;
      const row = data.find(
        (one) =>
          one.firstPeriod <= period &&
          period <= one.lastPeriod &&
          one.memory === memory &&
          one.stock === left + delivered &&
          one.openAged1 === open,
      );
      expect(row).toMatchObject({ order, rush });
      [memory, left, open] = [
        row[`${soldOut ? 'nextIfSoldOutAt' : 'nextIfSales'}${sales}`],
        entry.stock,
        order,
      ];
    }
  }
});
