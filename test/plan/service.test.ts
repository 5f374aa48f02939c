// The orders of a backtest are played again here, by a shop that shares no code with the product.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REFIT } from '../../src/forecast/constants.js';
import { backtest, recommend } from '../../src/index.js';
import { sum } from '../../src/model/arithmetic.js';
import { draws, historyOf, rowsOf } from '../shop.js';

// Demand here is steady, so a few fits in each run lose nothing. Other test files share the table.
const usual = { ...REFIT };
beforeAll(() => void Object.assign(REFIT, { work: 1, stalest: 1 }));
afterAll(() => void Object.assign(REFIT, usual));

const [DAYS, FROM] = [560, 140];

function shopWith(means: number[], dispersion: number) {
  const demand = means.map((mean, item) => draws(DAYS, mean, dispersion, `${item} ${mean}`));
  const history = historyOf(Object.fromEntries(demand.map((own, item) => [`item ${item}`, own])));
  return { demand, rows: rowsOf(history), from: history.dates[FROM] };
}

/** Day 0 is a Monday. A stretch runs from one possible delivery to the next. */
function replay(demand: number[], orders: readonly number[], schedule) {
  const { leadTime, ordersOn, deliversOn = () => true } = schedule;
  const arriving = new Map<number, number>();
  orders.forEach((order, day) => {
    if (!ordersOn(day)) return expect(order).toBe(0);
    let arrival = day + leadTime;
    while (!deliversOn(arrival)) arrival++;
    arriving.set(arrival, (arriving.get(arrival) ?? 0) + order);
  });
  const stretches: { demand: number; lost: number }[] = [];
  let stock = 0;
  demand.slice(FROM).forEach((units, day) => {
    if (arriving.has(day)) stretches.push({ demand: 0, lost: 0 });
    stock += arriving.get(day) ?? 0;
    const stretch = stretches.at(-1);
    if (!stretch) return;
    stretch.demand += units;
    stretch.lost += Math.max(0, units - stock);
    stock = Math.max(0, stock - units);
  });
  return stretches;
}

const on =
  (...weekdays: number[]) =>
  (day: number) =>
    weekdays.includes(day % 7);

describe.each([
  [{ orderDays: 'tue,fri', leadTime: 0 }, { ordersOn: on(1, 4) }],
  [{ orderDays: 'mon', leadTime: 9 }, { ordersOn: on(0) }],
  [
    { orderDays: 'mon,thu', deliveryDays: 'wed,fri', leadTime: 1 },
    { ordersOn: on(0, 3), deliversOn: on(2, 4) },
  ],
  [{ orderEvery: 5, leadTime: 3 }, { ordersOn: (day) => day % 5 === 0 }],
])('with %j', (flags, schedule) => {
  const { demand, rows, from } = shopWith([4, 6, 10, 15, 20, 30, 50, 80], 0.1);
  const stretchesFor = async (target) => {
    const [{ items }] = (await backtest(rows, { ...flags, ...target, from })).agents;
    return items.flatMap(({ orders }, item) =>
      replay(demand[item], orders, { ...flags, ...schedule }),
    );
  };

  test('a service level is met, and not by much more', async () => {
    const stretches = await stretchesFor({ serviceLevel: 0.9 });
    const met = stretches.filter(({ lost }) => lost === 0).length / stretches.length;
    expect(met).toBeGreaterThan(0.88);
    expect(met).toBeLessThan(0.95);
  });

  test('a fill rate is met, and not by much more', async () => {
    const stretches = await stretchesFor({ fillRate: 0.95 });
    const [lost, all] = ['lost', 'demand'].map((field) => sum(stretches.map((own) => own[field])));
    expect(1 - lost / all).toBeGreaterThan(0.93);
    expect(1 - lost / all).toBeLessThan(0.97);
  });
});

test('under any schedule, a backtest sells what its orders bring on their delivery days', async () => {
  const demand = draws(FROM + 40, 10, 0.3);
  const history = historyOf({ item: demand });
  const names = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
  const weekdays = fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 });
  const holds = fc.asyncProperty(
    weekdays,
    weekdays,
    fc.nat(9),
    async (order, deliver, leadTime) => {
      const [orderDays, deliveryDays] = [order, deliver].map((days) =>
        days.map((day) => names[day]),
      );
      const { baseline } = await backtest(rowsOf(history), {
        ...{ orderDays, deliveryDays, leadTime, serviceLevel: 0.6 },
        ...{ agents: 'moving-average', from: history.dates[FROM] },
      });
      const schedule = { leadTime, ordersOn: on(...order), deliversOn: on(...deliver) };
      const { orders } = baseline.items[0];
      const stretches = replay(demand, orders, schedule);
      expect(baseline.sales).toBe(sum(stretches.map(({ demand, lost }) => demand - lost)));
      expect(baseline.sales).toBeGreaterThan(0);
    },
  );
  await fc.assert(holds, { seed: 1, numRuns: 40 });
});

describe('slow spare parts', () => {
  const { rows, from } = shopWith(Array(30).fill(0.03), 0);

  test('are never stocked at a service level, which is warned of', async () => {
    const options = { serviceLevel: 0.9, leadTime: 3 };
    for (const { warnings } of [
      await recommend(rows, options),
      await backtest(rows, { ...options, from: '2022-07-15' }),
    ]) {
      expect(warnings.join()).toMatch(/without ever stocking.*--fill-rate/);
    }
  });

  test('meet a fill rate with a unit or two on the shelf', async () => {
    const [played] = (await backtest(rows, { fillRate: 0.95, leadTime: 3, from })).agents;
    expect(played.fillRateFromFirstDelivery).toBeGreaterThan(0.93);
    expect(played.holdingCost / (30 * (DAYS - FROM))).toBeLessThan(2.2);
  });
});

test('the wait for the first delivery does not count against the later fill rate', async () => {
  const { rows } = shopWith([20], 0);
  const options = { serviceLevel: 0.95, leadTime: 30, from: '2022-06-16' };
  const [played] = (await backtest(rows, options)).agents;
  expect(played.fillRate).toBeLessThan(0.55);
  expect(played.fillRateFromFirstDelivery).toBeGreaterThan(0.97);
});
