import fc from 'fast-check';
import { createEnvironment, loadScenario } from 'fractile';
import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { expectNear, forAll } from '../checking.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const orderLists = fc.array(fc.nat(6), { minLength: 8, maxLength: 8 });

function run(scenario, orders, { seed = 1, demand = undefined as number[] | undefined } = {}) {
  const environment = createEnvironment(scenario, { demand });
  const steps = [environment.reset({ seed })];
  const [ledger, observations, completed] = [[], [], []];
  environment.ledger.subscribe({
    next: (entry) => ledger.push(entry),
    complete: () => completed.push('ledger'),
  });
  environment.observations.subscribe({
    next: (seen) => observations.push(seen),
    complete: () => completed.push('observations'),
  });
  while (!steps.at(-1)!.done) steps.push(environment.step(orders[steps.length - 1]));
  return { environment, steps, ledger, observations, completed };
}

test('units are conserved, waste and pipeline included, and within the capacity', () =>
  forAll(300, scenarios(), orderLists, fc.nat(), (scenario, orders, seed) => {
    const { steps, ledger } = run(scenario, orders, { seed });
    const sumOf = (key) => total(ledger.map((entry) => entry[key]));
    const { stock, onOrder } = steps.at(-1)!.state;
    const supplied = scenario.initial.stock + total(scenario.initial.onOrder) + sumOf('order');
    expect(sumOf('sales') + sumOf('waste') + stock + total(onOrder)).toBe(supplied);
    ledger.forEach(({ order, requested }, at) => {
      const { stock, onOrder } = steps[at].state;
      const room = Math.max(0, (scenario.capacity ?? Infinity) - stock - total(onOrder));
      expect(order).toBe(Math.min(requested, room));
    });
  }));

test('the ledger follows equation 1, and rewards differ from it by shortage × demand', () =>
  forAll(300, scenarios(), orderLists, fc.nat(), (scenario, orders, seed) => {
    const { costs } = scenario;
    const { steps, ledger } = run(scenario, orders, { seed });
    ledger.forEach(({ order, level, demand, cost, sales, soldOut }, at) => {
      const mismatch =
        costs.holding * Math.max(0, level - demand) + costs.shortage * Math.max(0, demand - level);
      expectNear(cost, costs.order * order + (order > 0 ? costs.fixed : 0) + mismatch);
      expectNear(steps[at + 1].reward, costs.shortage * demand - cost);
      expect([sales, soldOut]).toEqual([Math.min(level, demand), demand >= level]);
    });
  }));

test('demand paths with the same sales look the same', () =>
  forAll(300, scenarios(), orderLists, fc.nat(), fc.nat(9), (scenario, orders, seed, more) => {
    const first = run(scenario, orders, { seed });
    const demand = first.ledger.map(({ sales, soldOut }) => sales + (soldOut ? more : 0));
    const second = run(scenario, orders, { demand });
    expect(second.observations).toEqual(first.observations);
    expect(second.steps).toEqual(first.steps);
  }));

test('a seed gives the same demand, whatever is ordered', () =>
  forAll(100, scenarios(), orderLists, orderLists, fc.nat(), (scenario, first, second, seed) => {
    const demands = (orders) => run(scenario, orders, { seed }).ledger.map(({ demand }) => demand);
    expect(demands(first)).toEqual(demands(second));
  }));

test('the oldest units sell first, and spoil after holding is charged', () => {
  const scenario = loadScenario({
    horizon: 4,
    leadTime: 1,
    shelfLife: 2,
    costs: { holding: 1, shortage: 10 },
    demand: { kind: 'poisson', mean: 1 },
    initial: { stock: 2, onOrder: [3] },
  });
  const { ledger } = run(scenario, [4, 0, 0, 0], { demand: [1, 2, 1, 5] });
  expect(ledger.map(({ level, waste, cost }) => [level, waste, cost])).toEqual([
    [5, 0, 4],
    [8, 2, 6],
    [4, 3, 3],
    [0, 0, 50],
  ]);
});

test('both streams complete, and a step after the end is an error', () => {
  const { environment, completed } = run(loadScenario('paper'), Array(20).fill(3));
  expect(completed).toEqual(['ledger', 'observations']);
  expect(() => environment.step(1)).toThrow(/episode is over/);
  expect(environment.reset().done).toBe(false);
});

test.each([-1, 0.5, NaN, Infinity])('an order of %s is refused', (order) => {
  const environment = createEnvironment(loadScenario('paper'));
  environment.reset();
  expect(() => environment.step(order)).toThrow(/whole number/);
});
