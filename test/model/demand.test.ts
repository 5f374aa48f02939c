// The kinds of demand, against closed forms and tables of the normal distribution.
import { createEnvironment, loadScenario } from 'fractile';
import { describe, expect, test } from 'vitest';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { heuristicCost } from '../../src/solve/rules/heuristics.js';
import { expectNear } from '../checking.js';
import { demandPaths } from '../exhaustive.js';

const scenarioOf = (demand, horizon = 3) =>
  loadScenario({ horizon, costs: { holding: 1, shortage: 1 }, demand });
const beliefOf = (demand) => MarkovBelief.initial(demandModelOf(scenarioOf(demand)));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
/** Of the gamma distribution with shape 2 and scale 3. */
const above = (value: number) => Math.exp(-value / 3) * (1 + value / 3);

test.each([
  [
    { kind: 'normal', mean: 1, variance: 1, max: 3 },
    [0.3085375387, 0.3829249225, 0.2417303375, 0.0668072013],
  ],
  [{ kind: 'normal', mean: 1.5, variance: 4, max: 2 }, [0.3085375387, 0.1914624613, 0.5]],
  [{ kind: 'normal', mean: 1.6, variance: 0 }, [0, 0, 1]],
  [
    { kind: 'gamma', mean: 6, variance: 18, max: 2 },
    [1 - above(0.5), above(0.5) - above(1.5), above(1.5)],
  ],
  [{ kind: 'uniform', min: 1, max: 4 }, [0, 0.25, 0.25, 0.25, 0.25]],
])('%j has the probabilities of its rule', (demand, probabilities) => {
  expect(beliefOf(demand).probabilities).toEqual(near(probabilities));
});

test('a season scales the mean and the standard deviation of a normal', () => {
  const seasonal = beliefOf({ kind: 'normal', mean: 4, variance: 1, max: 20, season: [1, 2] });
  const doubled = beliefOf({ kind: 'normal', mean: 8, variance: 4, max: 20 });
  expect(seasonal.after(4, false).probabilities).toEqual(doubled.probabilities);
});

describe('poisson-gamma', () => {
  const prior = beliefOf({ kind: 'poisson-gamma', shape: 1, rate: 1 });

  test('predicts a negative binomial, and adds what is seen to its shape and rate', () => {
    expect(prior.probabilities.slice(0, 3)).toEqual(near([1 / 2, 1 / 4, 1 / 8]));
    const posterior = prior.after(2, false).after(1, false);
    expectNear(posterior.mean(), 4 / 3);
    expectNear(posterior.probabilities[0], (3 / 4) ** 4);
  });

  test('gives the same posterior for the same total, however unlikely its parts', () => {
    const [uneven, even] = [
      [0, 0, 30],
      [10, 10, 10],
    ].map((demands) => demands.reduce((belief, units) => belief.after(units, false), prior));
    expect(uneven.probabilities).toEqual(even.probabilities);
    expectNear(even.mean(), 31 / 4);
  });

  test('takes a sell-out as "at least this much"', () => {
    // The posterior's density is 2 exp(−λ) (1 − exp(−λ)).
    const posterior = prior.after(1, true);
    expect([posterior.probabilities[0], posterior.mean()]).toEqual(near([1 / 3, 3 / 2]));
    expectNear(prior.after(0, true).mean(), 1);
  });

  test('draws one rate for a whole episode', () => {
    const environment = createEnvironment(
      scenarioOf({ kind: 'poisson-gamma', shape: 4, rate: 2 }, 2),
    );
    const episodes = 20_000;
    let [mean, covariance] = [0, 0];
    for (let episode = 0; episode < episodes; episode++) {
      environment.reset();
      const [first, second] = [99, 0].map((order) => environment.step(order).observation!.sales);
      mean += first / episodes;
      covariance += ((first - 2) * (second - 2)) / episodes;
    }
    // The covariance is the rate's variance. Each limit is about four standard errors.
    expect(Math.abs(mean - 2)).toBeLessThan(0.05);
    expect(Math.abs(covariance - 1)).toBeLessThan(0.12);
  });
});

test('exact costs under an unknown rate are those of every path, though histories are merged', () => {
  const demand = { kind: 'poisson-gamma', shape: 6, rate: 20 };
  for (const backorders of [false, true]) {
    const scenario = loadScenario({
      ...scenarioOf(demand),
      backorders,
      costs: { holding: 1, shortage: 30 },
    });
    let expected = 0;
    for (const { demand, chance } of demandPaths(scenario)) {
      let [belief, stock] = [MarkovBelief.initial(demandModelOf(scenario)), 0];
      for (const units of demand) {
        const level = Math.max(stock, belief.quantile(0.9));
        expected += chance * Math.max(level - units, 30 * (units - level));
        const soldOut = !backorders && units >= level;
        stock = soldOut ? 0 : level - units;
        belief = belief.after(level - stock, soldOut);
      }
    }
    expectNear(heuristicCost(scenario, 0.9)!, expected);
  }
});
