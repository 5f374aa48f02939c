import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ForecastBelief } from '../../src/forecast/belief.js';
import { Need } from '../../src/agents/auto/need.js';

test("the quick ceiling on a slow item's loss is above the projected loss", () => {
  let checked = 0;
  const shops = fc.record({
    percent: fc.integer({ min: 1, max: 50 }),
    spread: fc.constantFrom(0, 0.3, 2),
    shared: fc.constantFrom(0, 0.05, 0.3),
    stock: fc.nat(6),
    onOrder: fc.array(fc.nat(1), { maxLength: 7 }),
    coverPeriods: fc.integer({ min: 1, max: 4 }),
  });
  const holds = fc.property(shops, ({ percent, spread, shared, ...shelf }) => {
    const means = Array(20).fill(percent / 100);
    const variances = means.map((mean) => mean + (spread + shared) * mean ** 2);
    const belief = new ForecastBelief({
      forecast: () => ({ means, variances, shared, grain: 1 }),
      after: null!,
    });
    const need = new Need(belief, { ...shelf, stockByAge: [], leadTime: shelf.onOrder.length });
    const ceiling = need.mostLostWithoutOrder();
    checked += Number(ceiling < Infinity);
    // Demand tables end where less than 5e-5 is left.
    expect(ceiling).toBeGreaterThan(1 - need.shortfall.cumulative(0) - 2e-4);
    expect(ceiling).toBeGreaterThan(need.lost(0) - 1e-3);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
  expect(checked).toBeGreaterThan(200);
});
