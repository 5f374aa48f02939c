import fc from 'fast-check';
import { compare, loadScenario, solve } from 'fractile';
import { play, scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { demandModelOf } from '../../src/model/scenario.js';
import { newsvendorBound } from '../../src/solve/newsvendor-bound.js';
import { solveWith } from '../../src/solve/solve.js';
import { expectNear, expectRising, forAll } from '../checking.js';
import { demandPaths, exhaustiveOptimum } from '../exhaustive.js';
import { earlyStops, small, smallWithUnknownRate } from './generators.js';

const exactCosts = async (scenario, agents, gap = 0) =>
  (await compare(scenario, { agents, episodes: 1, gap })).agents.map((agent) => agent.exactCost!);

test.each([
  ['the first terms', 100, small('all')],
  ['every term', 300, small('extended')],
  ['an unknown rate', 10, smallWithUnknownRate],
])('with %s, both bounds equal an exhaustive search', (_, runs, generator) =>
  forAll(runs, generator, async (scenario) => {
    const { lower, upper } = await solve(scenario, { gap: 0 });
    const optimum = exhaustiveOptimum(scenario);
    expectNear(lower, optimum);
    expectNear(upper!, optimum);
    expectRising(newsvendorBound(scenario, demandModelOf(scenario)), optimum);
  }),
);

test('the full-observation bound is the optimum of a shop that is told all demand', () =>
  forAll(100, small('extended'), async (scenario) => {
    const { fullObservation } = await solve(scenario);
    if (scenario.demand.kind === 'hidden') expect(fullObservation).toBeNull();
    else expectNear(fullObservation!, exhaustiveOptimum(scenario, true));
  }));

test.each([
  ["the paper's shop", 80, scenarios({ scope: 'paper', largestDemand: 3, longestHorizon: 6 })],
  ['every term', 200, small('extended')],
  ['an unknown rate', 10, smallWithUnknownRate],
])('with %s, at every early stop, lower ≤ exhaustive search ≤ upper', (_, runs, generator) =>
  forAll(runs, generator, earlyStops, async (scenario, stop) => {
    const { lower, upper } = await solveWith(scenario, stop);
    expectRising(lower, exhaustiveOptimum(scenario), upper!);
  }),
);

test("stopped at once, optimal still costs no more than the paper's heuristics", () =>
  forAll(30, small('extended'), async (given) => {
    const scenario = loadScenario({ ...given, assumedDemand: undefined });
    const { upper } = await solveWith(scenario, { workLimit: 0, beside: true });
    for (const cost of await exactCosts(scenario, ['myopic', 'percentile', 'pt-opt'], 1)) {
      expectRising(upper!, cost);
    }
  }));

test('FO ≤ optimal ≤ PT-opt ≤ any percentile, and PT-opt ≤ myopic with no fixed cost', () =>
  forAll(100, scenarios({ scope: 'solvable' }), fc.nat(1000), async (scenario, thousandths) => {
    const agents = ['optimal', 'pt-opt', `percentile:threshold=${thousandths / 1000}`, 'myopic'];
    const [optimal, best, percentile, myopic] = await exactCosts(scenario, agents);
    expectRising((await solve(scenario)).fullObservation!, optimal, best, percentile);
    expectRising(scenario.costs.fixed === 0 ? best : optimal, myopic);
  }));

test('an exact cost is the mean over every path of demand, played in the environment', () =>
  forAll(
    150,
    small('extended', 2),
    fc.constantFrom('optimal', 'optimal', 'myopic', 'percentile:threshold=0.6', 's-S:s=1:S=3'),
    async (scenario, agent) => {
      const { discount = 1 } = scenario;
      let expected = 0;
      for (const { demand, chance } of demandPaths(scenario)) {
        const periods = await play(agent, scenario, { demand });
        periods.forEach(({ cost, salvageCost }, before) => {
          expected += chance * discount ** before * (cost - (1 - discount) * salvageCost);
        });
      }
      const { agents } = await compare(scenario, { agents: [agent], episodes: 1 });
      expectNear(agents[0].exactCost!, expected);
    },
  ));
