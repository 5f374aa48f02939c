import { readFileSync } from 'node:fs';
import { compare, loadScenario } from 'fractile';
import { expect, it } from 'vitest';
import { exactCase } from '../../scripts/figures/exact-case.js';
import { cases, walk } from '../scenarios.js';

/** The numbers of a committed figure, in the row that starts so. */
function drawn(name: string, start: string): number[] {
  const lines = readFileSync(`docs/figures/${name}.csv`, 'utf8').split('\n');
  return lines
    .find((line) => line.startsWith(`${start},`))!
    .split(',')
    .map(Number);
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

it("draws the reference values of the paper's case", () => {
  const { expected } = cases.find(({ name }) => name === 'paper-horizon-20')!;
  const [, bound, optimum, , myopic] = drawn('figure-2', '3');
  expect([bound, optimum, myopic]).toEqual(
    near([expected.fullObservation!, expected.optimal!, expected.myopic!]),
  );
});

it('has figures that are what the code computes', async () => {
  const { fullObservation, optimum, 'PT-opt': best, Myopic } = await exactCase(walk(9, 8));
  expect(drawn('figure-3', '8')).toEqual(
    near([8, fullObservation, optimum, best.cost, Myopic.cost]),
  );
  expect(drawn('figure-5', '8')).toEqual(
    near([8, best.threshold, best.low, best.high, Myopic.threshold]),
  );
});

it('has a table of harder cases that is what the code computes', async () => {
  const scenario = { ...loadScenario('zipkin'), horizon: Infinity, leadTime: 1 };
  const { bounds, agents } = await compare(scenario, { agents: ['pt-opt', 'myopic'], episodes: 1 });
  const row = drawn('harder-cases', '"zipkin, long run, lead time 1"');
  expect([row[4], row[7], row[12]]).toEqual(
    near([bounds.upper!, ...agents.map((one) => one.exactCost!)]),
  );
});

it("has the map's worst case right, where demand never changes", () => {
  const [, shortage, threshold, cost] = drawn('map-persistence-free-orders-pt-opt', '1,0.25');
  // Each of the ten demands is played out in turn. The belief is uniform from `least` to `most`.
  let total = 0;
  for (let demand = 0; demand <= 9; demand++) {
    let [least, most, stock] = [0, 9, 0];
    for (let period = 0; period < 20; period++) {
      const level = Math.max(stock, least + Math.ceil(threshold * (most - least + 1)) - 1);
      stock = Math.max(0, level - demand);
      total += 0.5 * stock + shortage * Math.max(0, demand - level);
      if (stock > 0) least = most = demand;
      else least = Math.max(least, level);
    }
  }
  expect(cost).toBeCloseTo(total / 10, 8);
});
