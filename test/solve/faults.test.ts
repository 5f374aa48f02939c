// Each test breaks the solver on purpose, to show that the checks on it can fail.
import { afterEach, expect, test, vi } from 'vitest';
import { parseScenario } from '../../src/model/scenario.js';
import { Mixer } from '../../src/solve/graph/mixer.js';
import { exactMixture } from '../../src/solve/graph/mixture.js';
import { Distribution } from '../../src/model/distribution.js';
import { Incumbent } from '../../src/solve/incumbent.js';
import { solveWith } from '../../src/solve/solve.js';
import { expectNear } from '../checking.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { walk } from '../scenarios.js';

afterEach(() => vi.restoreAllMocks());

const regimes = parseScenario({
  horizon: 4,
  costs: { holding: 1, shortage: 3 },
  demand: {
    kind: 'hidden',
    transition: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
    regimes: [
      { kind: 'pmf', probabilities: [0.7, 0.2, 0.1] },
      { kind: 'pmf', probabilities: [0.1, 0.2, 0.3, 0.4] },
    ],
  },
});

test.each([
  ['hidden regimes', regimes],
  ['a chain with a lead time', walk(3, 5, { leadTime: 1 })],
])('with %s, an inexact mixture is caught', async (_, scenario) => {
  const property = async () => {
    const { lower } = await solveWith(scenario, { gap: 0 });
    expectNear(lower, exhaustiveOptimum(scenario));
  };
  await property();
  const { best } = Mixer.prototype;
  vi.spyOn(Mixer.prototype, 'best').mockImplementation(function (this: Mixer, ...given) {
    const { nodes, weights } = best.apply(this, given);
    return { nodes, weights: weights.map((weight) => 1.05 * weight) };
  });
  await expect(property()).rejects.toThrow(/is above the cost of a policy/);
});

test('weights that overshoot are scaled until the mixture is exact', () => {
  const [target, posterior] = [new Distribution([2, 3, 5]), new Distribution([1, 1], 1)];
  const { nodes, weights } = exactMixture(target, [{ node: 3, posterior, weight: 0.9 }]);
  expect(nodes).toEqual([3, 0, 2]);
  [0.6, 0.2, 0.2].forEach((weight, at) => expectNear(weights[at], weight));
});

test('a bound above the cost of a policy is an internal error, and is never certified', async () => {
  const { offerBound } = Incumbent.prototype;
  vi.spyOn(Incumbent.prototype, 'offerBound').mockImplementation(function (
    this: Incumbent,
    lower,
    method,
  ) {
    offerBound.call(this, lower + 1000, method);
  });
  await expect(solveWith(walk(9, 3650))).rejects.toThrow(/is above the cost of a policy/);
});
