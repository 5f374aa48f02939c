// Each term of the shop, against values worked out by hand.
import { loadScenario } from 'fractile';
import { expect, test } from 'vitest';
import { run } from './playing.js';

const costs = { order: 2, holding: 1, shortage: 10 };

/** Plays the orders against the demand. `column` gives one field of each period's ledger entry. */
function played(terms, orders: number[], demand: number[]) {
  const shop = { horizon: orders.length, costs, demand: { kind: 'poisson', mean: 1 }, ...terms };
  const result = run(loadScenario(shop), orders, { demand });
  return {
    ...result,
    column: (field: string) => result.ledger.map((entry) => entry[field]),
    rewards: result.steps.slice(1).map(({ reward }) => reward),
    states: result.steps.slice(0, -1).map(({ state }) => state),
  };
}

test('LIFO sells the newest units, so that older ones spoil, and waste is charged with holding', () => {
  const terms = { shelfLife: 2, costs: { ...costs, order: 0, waste: 5 } };
  const [fifo, lifo] = ['fifo', 'lifo'].map((issuing) =>
    played({ ...terms, issuing }, [3, 2, 0], [1, 3, 0]),
  );
  expect([fifo.column('waste'), fifo.column('cost')]).toEqual([
    [0, 0, 1],
    [2, 1, 6],
  ]);
  expect([lifo.column('waste'), lifo.column('cost')]).toEqual([
    [0, 1, 0],
    [2, 6, 0],
  ]);
});

test('backorders wait, are charged in every period, are filled first, and hide nothing', () => {
  const terms = { backorders: true, leadTime: 1, initial: { stock: -1 } };
  const { column, rewards, observations } = played(terms, [2, 6, 0], [3, 0, 1]);
  expect(column('stock')).toEqual([-4, -2, 3]);
  expect(column('cost')).toEqual([4 + 40, 12 + 20, 3]);
  expect(rewards).toEqual([-44, -32, -3]);
  expect(observations).toMatchObject([3, 0, 1].map((sales) => ({ sales, soldOut: false })));
});

test('salvage credits the shelf after the last discarding, and not the orders on their way', () => {
  const terms = { costs: { ...costs, salvage: 1.5 }, leadTime: 1, shelfLife: 2, discount: 0.5 };
  const { column, rewards } = played({ ...terms, initial: { stock: 3 } }, [4, 9], [1, 1]);
  // One old unit spoils and four fresh ones are left. Nothing here is discounted.
  expect(column('salvageCost')).toEqual([0, -6]);
  expect(column('cost')).toEqual([8 + 2, 18 + 5 - 6]);
  expect(rewards).toEqual([10 - 10, 10 - 17]);
});

test('salvage charges for backorders that are left', () => {
  const terms = { costs: { ...costs, salvage: 1.5 }, backorders: true };
  expect(played(terms, [0], [2]).column('cost')).toEqual([20 + 3]);
});

test('orders are rounded up to packs and the minimum, and cut to the largest that fits', () => {
  const terms = { packSize: 3, minimumOrder: 4, maxOrder: 13, capacity: 29 };
  const { column, states } = played(terms, [0, 1, 99, 7, 1], [0, 0, 0, 3, 0]);
  expect(states.map(({ maxOrder }) => maxOrder)).toEqual([12, 12, 12, 9, 0]);
  expect(column('order')).toEqual([0, 6, 12, 9, 0]);
  expect(column('orderingCost')).toEqual([0, 12, 24, 18, 0]);
});

test('an order outside the order periods is not placed, and pays no fixed cost', () => {
  const terms = { orderPeriods: { every: 3, on: [2] }, costs: { ...costs, fixed: 7 } };
  const { column, states } = played(terms, [1, 1, 1, 1, 1], [0, 0, 0, 0, 0]);
  expect(states.map(({ maxOrder }) => maxOrder)).toEqual([0, Infinity, 0, 0, Infinity]);
  expect(column('orderingCost')).toEqual([0, 9, 0, 0, 9]);
});

test('an infinite horizon never ends, and its stock still spoils', () => {
  const { states, steps, column } = played({ horizon: 'infinite', shelfLife: 2 }, [1, 0], [0, 0]);
  expect(states.map(({ periodsLeft }) => periodsLeft)).toEqual([Infinity, Infinity]);
  expect([steps.at(-1)!.done, column('waste')]).toEqual([false, [0, 1]]);
});

test.each([
  [{ backorders: true, shelfLife: 2 }, /backorders cannot be combined with a shelfLife/],
  [{ initial: { stock: -1 } }, /unless "backorders" is true/],
  [{ costs: { ...costs, salvage: 3 } }, /salvage is above the order cost of 2/],
  [{ horizon: 'infinite', costs: { ...costs, salvage: 1 } }, /an infinite horizon has none/],
  [{ orderPeriods: { every: 2, on: [3] } }, /past the end of the cycle/],
  [{ packSize: 6, maxOrder: 5 }, /nothing could be ordered/],
  [{ horizon: 'infinite', backorders: true, maxOrder: 1 }, /backorders are never cleared/],
  [
    {
      horizon: 'infinite',
      demand: {
        kind: 'markov',
        transition: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    /depends on the starting state/,
  ],
  [{ horizon: 'infinite', demand: { kind: 'poisson-gamma', shape: 1, rate: 1 } }, /poisson-gamma/],
])('%j is refused', (terms, message) => {
  expect(() => played(terms, [0], [0])).toThrow(message);
});
