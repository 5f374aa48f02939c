import fc from 'fast-check';
import { compare, loadScenario, solve } from 'fractile';
import { play, scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { demandModelOf } from '../../src/model/scenario.js';
import { AlphaVectors } from '../../src/solve/chain/alpha-vectors.js';
import { backwardPass } from '../../src/solve/chain/backward-pass.js';
import { ChainProblem } from '../../src/solve/chain/problem.js';
import { finished } from '../../src/solve/exact/evaluate.js';
import { newsvendorBound } from '../../src/solve/newsvendor-bound.js';
import { solveWith } from '../../src/solve/solve.js';
import { expectNear, expectRising, forAll } from '../checking.js';
import { demandPaths, exhaustiveOptimum } from '../exhaustive.js';

const small = (scope) => scenarios({ scope, largestDemand: 3, longestHorizon: 4 });
const exactCosts = async (scenario, agents) =>
  (await compare(scenario, { agents, episodes: 1, gap: 0 })).agents.map(
    (agent) => agent.exactCost!,
  );

test('the optimum and the FO bound equal an exhaustive search', () =>
  forAll(200, small('solvable'), async (scenario) => {
    const { lower, upper, fullObservation, certified } = await solve(scenario, { gap: 0 });
    const optimum = exhaustiveOptimum(scenario);
    expect(certified).toBe(true);
    expectNear(lower, optimum);
    expectNear(upper!, optimum);
    expectNear(fullObservation!, exhaustiveOptimum(scenario, true));
  }));

test('at any gap and any early stop, FO ≤ lower ≤ exhaustive search ≤ upper', () =>
  forAll(
    150,
    scenarios({ scope: 'paper', largestDemand: 3, longestHorizon: 6 }),
    fc.constantFrom(0, 1e-6, 1e-3, 0.05, 1),
    fc.constantFrom(0, 1e3, 1e4, 1e5, Infinity),
    async (scenario, gap, workLimit) => {
      const { fullObservation, lower, upper } = await solveWith(scenario, { gap, workLimit });
      expectRising(fullObservation!, lower, exhaustiveOptimum(scenario), upper!);
    },
  ));

test('alpha vectors bound the optimum from below, however coarsely they are pruned', () =>
  forAll(200, small('solvable'), fc.constantFrom(0, 0.01, 0.5), (scenario, tolerance) => {
    fc.pre(demandModelOf(scenario).structure === 'chain');
    const problem = new ChainProblem(scenario);
    const { lower } = finished(backwardPass(problem, new AlphaVectors(problem, tolerance), 0));
    const optimum = exhaustiveOptimum(scenario);
    expectRising(optimum - tolerance * scenario.horizon, lower, optimum);
  }));

test('where there is no optimum, the bound is that of a revealed state, and valid', () =>
  forAll(200, small('all'), async (scenario) => {
    const { lower, upper } = await solve(scenario);
    if (upper === null) expectNear(lower, exhaustiveOptimum(scenario, true));
    const quick = newsvendorBound(scenario, demandModelOf(scenario));
    expectRising(quick, lower, exhaustiveOptimum(scenario));
  }));

test('FO ≤ optimal ≤ PT-opt ≤ any percentile, and PT-opt ≤ myopic with no fixed cost', () =>
  forAll(200, scenarios({ scope: 'solvable' }), fc.nat(1000), async (scenario, thousandths) => {
    const agents = ['optimal', 'pt-opt', `percentile:threshold=${thousandths / 1000}`, 'myopic'];
    const [optimal, best, percentile, myopic] = await exactCosts(scenario, agents);
    expectRising((await solve(scenario)).fullObservation!, optimal, best, percentile);
    expectRising(scenario.costs.fixed === 0 ? best : optimal, myopic);
  }));

test('an exact cost is the mean over every path of demand, played in the environment', () =>
  forAll(
    150,
    scenarios({ largestDemand: 2, longestHorizon: 4 }),
    fc.constantFrom('optimal', 'myopic', 'percentile:threshold=0.6', 's-S:s=1:S=3'),
    async (scenario, agent) => {
      const believed = { ...scenario, demand: scenario.assumedDemand ?? scenario.demand };
      const known = loadScenario({
        ...believed,
        initial: { ...believed.initial, belief: undefined },
      });
      fc.pre(agent !== 'optimal' || (await solve(known)).upper !== null);
      let expected = 0;
      for (const { demand, chance } of demandPaths(scenario)) {
        for (const { cost } of await play(agent, scenario, { demand })) expected += chance * cost;
      }
      const { agents } = await compare(scenario, { agents: [agent], episodes: 1 });
      expectNear(agents[0].exactCost!, expected);
    },
  ));

test('over a long horizon, repeating settled tables keeps the bounds around the true cost', () =>
  forAll(60, scenarios({ scope: 'solvable', largestDemand: 2 }), async (short) => {
    const scenario = loadScenario({
      ...short,
      horizon: 90,
      capacity: Math.min(short.capacity ?? 5, 5),
    });
    const { lower, upper, fullObservation } = await solveWith(scenario, { workLimit: 3e7 });
    expectNear(fullObservation!, exhaustiveOptimum(scenario, true));
    expectRising(fullObservation!, lower, upper!);
    // A wrong model that is in fact the true one has its cost found period by period.
    if (upper! - lower > 1e-7 * upper!) return;
    const [played] = await exactCosts({ ...scenario, assumedDemand: scenario.demand }, ['optimal']);
    expectNear(played, upper!, 2e-7);
    expectRising(lower, played);
  }));
