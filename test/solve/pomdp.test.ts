import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { pomdpFile } from '../../src/solve/pomdp.js';
import { expectNear, forAll } from '../checking.js';
import { fractile } from '../cli.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { referenceCase } from '../scenarios.js';

/** Reads the file as a strict reader would, and solves it from the file alone. */
function solveFile(text: string, horizon: number) {
  const lines = text.split('\n').map((line) => line.split(/[\s:]+/));
  const all = (key) => lines.filter(([first]) => first === key).map((words) => words.slice(1));
  const [[states], [actions], [start]] = ['states', 'actions', 'start'].map(all);
  const number = (word) => (expect(word).toMatch(/^-?\d+(\.\d+)?$/), Number(word));
  expect(all('values')).toEqual([['reward']]);
  for (const name of [...states, ...actions, ...all('observations')[0]])
    expect(name).toMatch(/^[a-z][\w-]*$/);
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
              (sum, branch) => sum + value(branch, left - 1),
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

test('the discount is written as asked', () => {
  expect(fractile(['export', 'paper', '--discount', '.95']).stdout).toMatch(/^discount: 0\.95$/m);
});
