import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { compare, createEnvironment, loadScenario, sweep } from 'fractile';
import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { sum } from '../../src/model/arithmetic.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { situationsOf } from '../../src/model/situation.js';
import { SupplyEstimate } from '../../src/model/supply/estimate.js';
import { forAll } from '../checking.js';
import { folderWith } from '../cli.js';

const shop = (fields) =>
  loadScenario({
    horizon: 6,
    costs: { order: 1, holding: 1, shortage: 9 },
    demand: { kind: 'poisson', mean: 2 },
    leadTime: 1,
    ...fields,
  });

/** The ledger, and the state before each order and after the last. */
function played(scenario, orderIn, periods = scenario.horizon, seed = 1) {
  const environment = createEnvironment(scenario);
  const steps = [environment.reset(seed)];
  const ledger = [];
  environment.ledger.subscribe((entry) => ledger.push(entry));
  while (ledger.length < periods) steps.push(environment.step(orderIn(ledger.length + 1)));
  return { ledger, steps, states: steps.map(({ state }) => state) };
}

test('units are conserved, and only a lost order goes missing', () =>
  forAll(
    150,
    scenarios({ scope: 'supply' }),
    fc.array(fc.nat(5), { minLength: 16, maxLength: 16 }),
    (scenario, wishes) => {
      const periods = Math.min(scenario.horizon, 8) - 1;
      const wish = (period) => ({
        order: wishes[period],
        rush: scenario.rush ? wishes[8 + period] : 0,
      });
      const { ledger, states } = played(scenario, wish, periods);
      const owned = ({ stock, onOrder }) => stock + sum(onOrder);
      const all = played(scenario, wish, periods + 1).ledger;
      const rejected = sum(all.map((entry) => entry.rejected ?? 0));
      const change = sum(
        ledger.map(({ order, rush = 0, sales, waste }) => order + rush - sales - waste),
      );
      const missing = owned(states[0]) + change - owned(states.at(-1));
      if (scenario.leadTime > 0 && !scenario.supply?.lost) expect(missing).toBe(rejected);
      else expect(missing).toBeGreaterThanOrEqual(scenario.leadTime > 0 ? rejected : 0);
      for (const state of states) {
        expect(sum(state.onOrder)).toBeGreaterThanOrEqual(
          sum((state.openOrders ?? []).map(({ units }) => units)),
        );
        if (state.supplierDown) expect(state.maxOrder).toBe(0);
      }
    },
  ));

test('a seed gives the demand that it gave without supply, and the same luck to every agent', () => {
  const supply = { delay: [0.5, 0.3, 0.2], lost: 0.2, disruption: { start: 0.2, end: 0.5 } };
  const run = (fields, orderIn) => played(shop({ horizon: 200, ...fields }), orderIn).ledger;
  const [always, odd] = [() => 3, (period) => 7 * (period % 2)].map((orderIn) =>
    run({ supply }, orderIn),
  );
  const column = (ledger, name) => ledger.map((entry) => entry[name]);
  expect(column(always, 'demand')).toEqual(
    column(
      run({}, () => 1),
      'demand',
    ),
  );
  expect(column(always, 'supplierDown')).toEqual(column(odd, 'supplierDown'));
  const oddArrivals = (ledger) =>
    ledger.map(({ arrivals }) =>
      arrivals.map(({ placed }) => placed).filter((placed) => placed % 2),
    );
  expect(oddArrivals(always)).toEqual(oddArrivals(odd));
  expect(oddArrivals(odd).flat().length).toBeGreaterThan(40);
});

test('a trace is replayed, and an order that never comes stays open as overdue', () => {
  const { ledger, states } = played(shop({ supply: { trace: [2, 0, null, 0, 0, 0] } }), (period) =>
    period < 4 ? period : 0,
  );
  expect(ledger.map(({ delivered }) => delivered)).toEqual([0, 0, 2, 1, 0, 0]);
  expect(states[2]).toMatchObject({ onOrder: [1], openOrders: [{ units: 1, age: 2, dueIn: -1 }] });
  expect(states[5]).toMatchObject({ onOrder: [3], openOrders: [{ units: 3, age: 3, dueIn: -2 }] });
});

test('a lost order stays open while it might come, and in a blind shop to the end', () => {
  const open = (fields) =>
    played(shop({ supply: { delay: [0.5, 0.5], lost: 1 }, ...fields }), (period) =>
      period === 1 ? 4 : 0,
    ).states.map(({ onOrder }) => sum(onOrder));
  expect(open({}).slice(0, 6)).toEqual([0, 4, 0, 0, 0, 0]);
  expect(open({ blind: true }).slice(0, 6)).toEqual([0, 4, 4, 4, 4, 4]);
});

test('capacity counts both suppliers, and cuts the regular order first', () => {
  const scenario = shop({
    capacity: 6,
    leadTime: 2,
    packSize: 2,
    rush: { leadTime: 1, order: 3, fixed: 1 },
  });
  const { ledger, states } = played(scenario, () => ({ order: 6, rush: 3 }), 1);
  expect(ledger[0]).toMatchObject({ order: 2, rush: 3, orderingCost: 2 + 9 + 1 });
  expect(states[1]).toMatchObject({ stock: 3, onOrder: [2], maxRush: 1, maxOrder: 0 });
});

test.each([
  [{ order: 1, rush: 2 }, /no rush supplier/],
  [{ order: 1, rushed: 2 }, /the field "rushed"/],
  [{ quantity: 1 }, /neither "order" nor "rush"/],
])('the order %o is refused', (order, message) => {
  expect(() => played(shop({}), () => order)).toThrow(message);
});

test.each([
  [{ leadTime: 0, supply: { delay: [0.5, 0.5] } }, /supply\.delay.*leadTime of at least 1/],
  [{ supply: { delay: [0.5, 0.2] } }, /supply\.delay.*sums to 0\.7/],
  [{ supply: { delay: [1], delayed: 'units', lost: 0.1 } }, /supply\.lost.*delayed: units/],
  [{ supply: { delayed: 'units' } }, /no "delay"/],
  [{ supply: { trace: [0, 1] } }, /supply\.trace.*shorter than the horizon/],
  [{ horizon: 1, supply: { trace: [0], lost: 0.1 } }, /supply\.lost.*trace/],
  [{ rush: { leadTime: 1, order: 2 } }, /rush\.leadTime.*shorter/],
  [{ horizon: 'infinite', backorders: true, maxOrder: 3, supply: { yield: 0.5 } }, /never cleared/],
])('%j is refused with its reason', (fields, message) => {
  expect(() => shop(fields)).toThrow(message);
});

test.each([
  [{ delay: [0.5, 0.3, 0.2], lost: 0.2, yield: 0.9 }, {}],
  [{ delay: [0.5, 0.3, 0.2], delayed: 'in-sequence', disruption: { start: 0.1, end: 0.4 } }, {}],
  [
    { delay: [0.5, 0.5], delayed: 'units', yield: 0.8 },
    { rush: { order: 3 }, leadTime: 2 },
  ],
  [{ yield: 0.8 }, { censored: false }],
  [undefined, { censored: false }],
])('a blind shop learns the supply %j', (supply, fields) => {
  const scenario = shop({ horizon: 3000, blind: true, supply, ...fields });
  const belief = MarkovBelief.initial(demandModelOf(scenario));
  const estimate = new SupplyEstimate();
  const order = (period) => ({ order: 2, rush: scenario.rush ? period % 2 : 0 });
  const informed = played(scenario, order, 2999).steps.map(({ state, observation }) =>
    estimate.informed(situationsOf(scenario)(state, belief), observation),
  );
  const near = (value) =>
    typeof value === 'number'
      ? expect.closeTo(value, 1)
      : Array.isArray(value)
        ? value.map(near)
        : typeof value === 'object'
          ? Object.fromEntries(Object.entries(value).map(([name, own]) => [name, near(own)]))
          : value;
  expect(informed.at(-1)!.terms!.supply).toEqual(near(supply));
});

test('blind policies go on ordering while lost orders pile up', async () => {
  const scenario = shop({ horizon: 150, blind: true, supply: { lost: 0.3 } });
  const options = { agents: ['auto', 'myopic', 'percentile'], episodes: 1, optimum: false };
  for (const { fillRate } of (await compare(scenario, options)).agents) {
    expect(fillRate).toBeGreaterThan(0.7);
  }
});

test('sweeps, traces and reports know supply', async () => {
  const folder = folderWith({});
  const [trace, report] = ['trace.csv', 'report.html'].map((name) => join(folder, name));
  const options = { agents: ['myopic'], episodes: 2, threads: 1 };
  const { points } = await sweep(shop({}), {
    ...options,
    vary: { 'supply.lost': [0, 0.5], 'rush.order': [2] },
  });
  expect(points[1].bounds.upper).toBeGreaterThan(points[0].bounds.upper!);
  await compare(shop({ supply: { lost: 1 }, rush: { order: 2 } }), {
    ...options,
    agents: ['dual-index:rushLevel=2:level=4'],
    trace,
    report,
  });
  expect(readFileSync(trace, 'utf8')).toMatch(/,rush,arrivals,rejected,supplierDown\r?\n/);
  expect(readFileSync(report, 'utf8')).toMatch(/Orders of .* rushed, 5 lost\./);
});
