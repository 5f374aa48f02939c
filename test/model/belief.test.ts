import fc from 'fast-check';
import { loadScenario } from 'fractile';
import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { expectNear, forAll } from '../checking.js';
import { demandPaths } from '../exhaustive.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const beliefOf = (demand, belief?) =>
  MarkovBelief.initial(
    demandModelOf(
      loadScenario({ horizon: 9, costs: { holding: 1, shortage: 1 }, demand, initial: { belief } }),
    ),
  );

test('a belief is a distribution after any observation, possible or not', () =>
  forAll(
    300,
    scenarios(),
    fc.array(fc.tuple(fc.nat(7), fc.boolean())),
    (scenario, observations) => {
      let belief = MarkovBelief.initial(demandModelOf(scenario));
      for (const [sales, soldOut] of observations) {
        belief = belief.after(sales, soldOut);
        expect(Math.min(...belief.probabilities)).toBeGreaterThanOrEqual(0);
        expectNear(total(belief.probabilities), 1);
      }
    },
  ));

test('a belief is the share of the demand paths that fit what was seen', () =>
  forAll(
    200,
    scenarios({ largestDemand: 3, longestHorizon: 4 }),
    fc.nat(),
    fc.array(fc.nat(4), { minLength: 4 }),
    (scenario, pick, levels) => {
      let paths = demandPaths(scenario);
      let belief = MarkovBelief.initial(demandModelOf(scenario));
      paths[pick % paths.length].demand.forEach((truth, at) => {
        const chanceOf = (some) => total(some.map(({ chance }) => chance));
        belief.probabilities.forEach((probability, units) => {
          expectNear(
            probability,
            chanceOf(paths.filter(({ demand }) => demand[at] === units)) / chanceOf(paths),
          );
        });
        const sales = Math.min(truth, levels[at]);
        paths = paths.filter(({ demand }) => Math.min(demand[at], levels[at]) === sales);
        belief = belief.after(sales, truth >= levels[at]);
      });
    },
  ));

test('a quantile takes a tie that rounding would lose', () => {
  const belief = beliefOf({ kind: 'pmf', probabilities: [0.7, 0.1, 0.2] });
  expect([0, 0.7, 0.8, 0.8 + 1e-9, 1].map((threshold) => belief.quantile(threshold))).toEqual([
    0, 0, 1, 2, 2,
  ]);
});

test('a chain takes an impossible demand as seen, and one past its end as the largest', () => {
  const transition = [
    [1, 0, 0],
    [0.5, 0.5, 0],
    [0, 0.25, 0.75],
  ];
  const belief = beliefOf({ kind: 'markov', transition }, [1, 0, 0]);
  expect(belief.after(1, false).probabilities).toEqual(transition[1]);
  expect(belief.after(1, true).probabilities).toEqual(transition[1]);
  expect(belief.after(9, true).probabilities).toEqual(transition[2]);
});

test('regimes start afresh after an impossible sale, or else take the nearest', () => {
  const regimes = [[1], [0, 0, 1]].map((probabilities) => ({ kind: 'pmf', probabilities }));
  const belief = beliefOf(
    {
      kind: 'hidden',
      transition: [
        [1, 0],
        [0, 1],
      ],
      regimes,
    },
    [1, 0],
  );
  expect(belief.after(2, false).probabilities).toEqual([0, 0, 1]);
  expect(belief.after(7, false).probabilities).toEqual([0, 0, 1]);
});

test('the stationary belief averages a periodic chain', () => {
  const transition = [
    [0, 1, 0],
    [1, 0, 0],
    [1, 0, 0],
  ];
  const { probabilities } = beliefOf({ kind: 'markov', transition }, 'stationary');
  [0.5, 0.5, 0].forEach((expected, demand) => expectNear(probabilities[demand], expected));
});

test('an unbounded distribution is cut where its tail is below 1e-9', () => {
  const { probabilities } = beliefOf({ kind: 'geometric', mean: 5 });
  const above = (demand) => (5 / 6) ** (demand + 1);
  expect(above(probabilities.length - 1)).toBeLessThan(1e-9);
  expect(above(probabilities.length - 2)).toBeGreaterThan(1e-9);
});

test('a negative binomial has the mean and variance asked for', () => {
  const belief = beliefOf({ kind: 'negative-binomial', mean: 7, variance: 20 });
  expectNear(belief.mean(), 7, 1e-7);
  expectNear(
    total(belief.probabilities.map((chance, units) => chance * (units - 7) ** 2)),
    20,
    1e-6,
  );
});

test('a quantile refuses what is no probability, and suggests the share for a percentage', () => {
  const belief = beliefOf({ kind: 'uniform', min: 0, max: 9 });
  const shortfall = belief.shortfall({ stock: 0, stockByAge: [], onOrder: [], leadTime: 1 });
  for (const subject of [belief, shortfall]) {
    expect(() => subject.quantile(95)).toThrow(/no probability.*such as 0\.95/);
    for (const wrong of [-0.1, NaN, undefined]) {
      expect(() => subject.quantile(wrong)).toThrow(/no probability/);
    }
    expect([0, 0.8, 1].map((threshold) => subject.quantile(threshold))).toEqual([0, 7, 9]);
  }
});
