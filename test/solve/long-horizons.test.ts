import fc from 'fast-check';
import { compare, loadScenario, solve } from 'fractile';
import { scenarios } from 'fractile/verify';
import { test } from 'vitest';
import { solveWith } from '../../src/solve/solve.js';
import { expectNear, expectRising, forAll } from '../checking.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { small } from './generators.js';

const WORK = { workLimit: 5e6 };
const withRoomFor = (units, scenario, changes) =>
  loadScenario({ ...scenario, capacity: Math.min(scenario.capacity ?? units, units), ...changes });

test('over a long horizon, repeating settled tables keeps the bounds around the true cost', () =>
  forAll(30, small('extended', 2), async (short) => {
    fc.pre(!short.backorders);
    const scenario = withRoomFor(4, short, { horizon: 150, assumedDemand: undefined });
    const { lower, upper, fullObservation } = await solveWith(scenario, WORK);
    const revealed = exhaustiveOptimum(scenario, true);
    if (fullObservation !== null) expectNear(fullObservation, revealed);
    expectRising(revealed, lower, upper!);
    // A wrong model that is in fact the true one has its cost found period by period.
    if (upper! - lower > 1e-7 * upper!) return;
    const known = { ...scenario, assumedDemand: scenario.demand };
    const [{ exactCost }] = (await compare(known, { agents: ['optimal'], episodes: 1 })).agents;
    if (scenario.initial.belief === undefined) expectNear(exactCost!, upper!, 2e-7);
    expectRising(lower, exactCost!);
  }));

test('with a discount, an infinite horizon costs what a long one does', () =>
  forAll(30, small('extended', 2), async (short) => {
    const terms = {
      discount: 0.5,
      costs: { ...short.costs, salvage: 0 },
      assumedDemand: undefined,
    };
    const [endless, long] = [
      await solveWith(loadScenario({ ...short, ...terms, horizon: 'infinite' }), WORK),
      await solveWith(loadScenario({ ...short, ...terms, horizon: 45 }), WORK),
    ];
    expectRising(endless.lower, long.upper!);
    expectRising(long.lower, endless.upper!);
  }));

test('a long-run average is what one more period adds to a long horizon', () =>
  forAll(
    25,
    scenarios({ scope: 'extended', largestDemand: 2 }).filter(
      ({ horizon, discount = 1, costs }) =>
        horizon === Infinity && discount === 1 && costs.holding > 0,
    ),
    async (endless) => {
      const { lower, upper } = await solveWith(endless, WORK);
      const [shorter, longer] = [
        await solveWith(loadScenario({ ...endless, horizon: 600 }), WORK),
        await solveWith(loadScenario({ ...endless, horizon: 1200 }), WORK),
      ];
      // A policy that repeats every few periods leaves a remainder of about one period's cost.
      const remainder = 5 / 600;
      expectRising(lower, (longer.upper! - shorter.lower) / 600 + remainder);
      expectRising((longer.lower - shorter.upper!) / 600 - remainder, upper!);
    },
  ));

test("the paper's case has its long-run average and its discounted cost", async () => {
  const endless = { ...loadScenario('paper'), horizon: 'infinite' };
  const [average, discounted] = [await solve(endless), await solve({ ...endless, discount: 0.95 })];
  expectNear(average.upper!, 6.0588696, 1e-7);
  expectNear(discounted.upper!, 121.768, 5e-6);
  expectRising(Math.max(average.gap!, discounted.gap!), 1e-7);
});
