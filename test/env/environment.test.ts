import fc from 'fast-check';
import { createEnvironment, loadScenario } from 'fractile';
import { scenarios } from 'fractile/verify';
import { describe, expect, test, vi } from 'vitest';
import { expectNear, forAll } from '../checking.js';
import { run, total } from './playing.js';

const anyScenario = scenarios({ scope: 'extended' });
const orderLists = fc.array(fc.nat(6), { minLength: 8, maxLength: 8 });

test('units are conserved, waste, backorders and orders on their way included', () =>
  forAll(400, anyScenario, orderLists, fc.nat(), (scenario, orders, seed) => {
    const { steps, ledger } = run(scenario, orders, { seed });
    const sumOf = (key) => total(ledger.map((entry) => entry[key]));
    const { stock, onOrder } = steps.at(-1)!.state;
    const supplied = scenario.initial.stock + total(scenario.initial.onOrder) + sumOf('order');
    expect(sumOf('sales') + sumOf('waste') + stock + total(onOrder)).toBe(supplied);
    for (const { stock, stockByAge } of steps.map(({ state }) => state)) {
      if (stockByAge.length > 0) expect(total(stockByAge)).toBe(stock);
    }
  }));

test('an order becomes the least allowed one above it, or else the largest', () =>
  forAll(400, anyScenario, orderLists, fc.nat(), (scenario, orders, seed) => {
    const { capacity = Infinity, maxOrder = Infinity, packSize = 1, minimumOrder = 0 } = scenario;
    const { every = 1, on = [1] } = scenario.orderPeriods ?? {};
    const { steps, ledger } = run(scenario, orders, { seed });
    ledger.forEach(({ order, requested }, at) => {
      const { stock, onOrder } = steps[at].state;
      const most = on.includes((at % every) + 1)
        ? Math.min(maxOrder, capacity - stock - total(onOrder))
        : 0;
      const allowed = [...Array(12).keys()].filter(
        (units) =>
          units === 0 || (units % packSize === 0 && units >= minimumOrder && units <= most),
      );
      expect(order).toBe(allowed.find((units) => units >= requested) ?? allowed.at(-1));
    });
  }));

test('the ledger adds up, and rewards differ from it only by what a sell-out may hide', () =>
  forAll(400, anyScenario, orderLists, fc.nat(), (scenario, orders, seed) => {
    const { costs, backorders, horizon } = scenario;
    const { steps, ledger } = run(scenario, orders, { seed });
    ledger.forEach((entry, at) => {
      const { period, order, level, demand, waste, stock, cost, sales, soldOut } = entry;
      const parts = {
        orderingCost: costs.order * order + (order > 0 ? costs.fixed : 0),
        holdingCost: costs.holding * Math.max(0, level - demand),
        shortageCost: costs.shortage * Math.max(0, demand - level),
        wasteCost: (costs.waste ?? 0) * waste,
        salvageCost: period === horizon ? -(costs.salvage ?? 0) * stock : 0,
      };
      for (const [part, amount] of Object.entries(parts)) expectNear(entry[part], amount);
      expectNear(cost, total(Object.values(parts)));
      expectNear(steps[at + 1].reward, (backorders ? 0 : costs.shortage * demand) - cost);
      const seen = backorders ? [demand, false] : [Math.min(level, demand), demand >= level];
      expect([sales, soldOut]).toEqual(seen);
    });
  }));

test('demand paths with the same sales look the same', () =>
  forAll(300, anyScenario, orderLists, fc.nat(), fc.nat(9), (scenario, orders, seed, more) => {
    const first = run(scenario, orders, { seed });
    const demand = first.ledger.map(({ sales, soldOut }) => sales + (soldOut ? more : 0));
    const second = run(scenario, orders, { demand });
    expect(second.observations).toEqual(first.observations);
    expect(second.steps).toEqual(first.steps);
  }));

test('a seed gives the same demand, whatever is ordered', () =>
  forAll(100, anyScenario, orderLists, orderLists, fc.nat(), (scenario, first, second, seed) => {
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

describe('reset', () => {
  /** The demand of one episode after each of these resets of one environment. */
  function episodes(...resets) {
    const environment = createEnvironment(loadScenario('paper'));
    return resets.map((options) => {
      const demands: number[] = [];
      environment.reset(options);
      environment.ledger.subscribe(({ demand }) => demands.push(demand));
      while (!environment.step(0).done);
      return demands.join();
    });
  }

  test('takes a bare seed, 0 included, and starts from seed 1', () => {
    expect(episodes(7, 0, 1)).toEqual(episodes({ seed: 7 }, { seed: 0 }, { seed: 1 }));
    expect(new Set(episodes(7, 0, 1)).size).toBe(3);
    expect(episodes(undefined)).toEqual(episodes(1));
  });

  test('without a seed goes on to new episodes, which follow from the last seed', () => {
    const played = episodes(7, undefined, {}, 8, undefined, 7, undefined, undefined);
    expect(new Set(played.slice(0, 5)).size).toBe(5);
    expect(played.slice(5)).toEqual(played.slice(0, 3));
  });

  test('warns of a misspelt option, as createEnvironment does', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    createEnvironment(loadScenario('paper'), { demands: [] }).reset({ sead: 7 });
    const messages = warn.mock.calls.flat();
    warn.mockRestore();
    expect(messages).toEqual([
      expect.stringMatching(/"demands".*Did you mean "demand"/),
      expect.stringMatching(/"sead".*Did you mean "seed"/),
    ]);
  });
});
