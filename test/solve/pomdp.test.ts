import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { pomdpFile } from '../../src/solve/pomdp.js';
import { expectNear, forAll } from '../checking.js';
import { fractile } from '../cli.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { referenceCase, walk } from '../scenarios.js';

/** Reads the file as a strict reader would, and solves it from the file alone. */
function solveFile(text: string, horizon: number) {
  const lines = text.split('\n').map((line) => line.split(/[\s:]+/));
  const all = (key) => lines.filter(([first]) => first === key).map((words) => words.slice(1));
  const [[states], [actions], [start]] = ['states', 'actions', 'start'].map(all);
  const number = (word) => (expect(word).toMatch(/^-?\d+(\.\d+)?$/), Number(word));
  expect(all('values')).toEqual([['reward']]);
  for (const name of [...states, ...actions, ...all('observations')[0]])
    expect(name).toMatch(/^[a-z][\w-]*$/);
  const discount = number(all('discount')[0][0]);
  const observations = new Map(all('O').map(([, state, observation]) => [state, observation]));
  const rewards = new Map(all('R').map((words) => [`${words[0]} ${words[1]}`, number(words[4])]));
  const moves = new Map([...rewards.keys()].map((key) => [key, new Map()]));
  for (const [action, from, to, chance] of all('T'))
    moves.get(`${action} ${from}`)!.set(to, number(chance));
  expect(moves.size).toBe(states.length * actions.length);
  for (const row of moves.values())
    expectNear(
      [...row.values()].reduce((sum, chance) => sum + chance),
      1,
    );

  const value = (weights, left) =>
    left === 0
      ? 0
      : Math.max(
          ...actions.map((action) => {
            const branches = new Map();
            let reward = 0;
            for (const [state, weight] of weights) {
              reward += weight * rewards.get(`${action} ${state}`)!;
              for (const [next, chance] of moves.get(`${action} ${state}`)!) {
                const seen = observations.get(next);
                if (!branches.has(seen)) branches.set(seen, new Map());
                branches.get(seen).set(next, (branches.get(seen).get(next) ?? 0) + weight * chance);
              }
            }
            return [...branches.values()].reduce(
              (sum, branch) => sum + discount * value(branch, left - 1),
              reward,
            );
          }),
        );
  const first = states
    .map((state, at) => [state, number(start[at])])
    .filter(([, weight]) => weight);
  return -value(first, horizon);
}

test("the paper's file gives the optimum of three periods", () => {
  const { stdout } = fractile(['export', 'paper', '--format', 'pomdp']);
  expectNear(solveFile(stdout, 3), exhaustiveOptimum(referenceCase('paper-horizon-3')));
});

test('the file of any small scenario gives its optimum', () =>
  forAll(80, scenarios({ largestDemand: 2, longestHorizon: 3 }), (scenario) => {
    expectNear(solveFile(pomdpFile(scenario), scenario.horizon), exhaustiveOptimum(scenario));
  }));

test('so does the file under every term that it can hold', () => {
  const exportable = scenarios({ scope: 'extended', largestDemand: 2, longestHorizon: 3 }).filter(
    ({ horizon, backorders, costs, demand }) =>
      horizon < Infinity && !backorders && !costs.salvage && demand.kind !== 'poisson-gamma',
  );
  return forAll(100, exportable, (scenario) => {
    expectNear(solveFile(pomdpFile(scenario), scenario.horizon), exhaustiveOptimum(scenario));
  });
});

test('an infinite horizon has the same model, and says how to solve it', () => {
  const [finite, infinite] = [20, 'infinite'].map((horizon) =>
    pomdpFile(walk(3, horizon, { discount: 0.9 })).split('\n'),
  );
  expect(infinite.slice(1)).toEqual(finite.slice(1));
  expect(infinite.slice(0, 2).join()).toMatch(/for an infinite horizon.*discount: 0\.9$/);
});

test.each([
  ['backorders', { backorders: true }],
  ['costs.salvage', { costs: { order: 1, holding: 1, shortage: 2, salvage: 1 } }],
  ['poisson-gamma', { demand: { kind: 'poisson-gamma', shape: 2, rate: 1 } }],
])('%s is refused by name', (name, terms) => {
  expect(() => pomdpFile(walk(3, 3, terms))).toThrow(`with "${name}"`);
});

test('the discount is written as asked', () => {
  expect(fractile(['export', 'paper', '--discount', '.95']).stdout).toMatch(/^discount: 0\.95$/m);
});
