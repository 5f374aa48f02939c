import { expect, test } from 'vitest';
import { countDistribution } from '../../src/model/demand/counts.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf, parseScenario } from '../../src/model/scenario.js';
import { tailFrom } from '../../src/forecast/negative-binomial.js';
import { ForecastBelief } from '../../src/forecast/belief.js';

function both(mean: number, variance: number, shelf) {
  const demand = { kind: 'negative-binomial', mean, variance };
  const scenario = parseScenario({ horizon: 5, costs: { holding: 1, shortage: 1 }, demand });
  const forecast = {
    means: Array(9).fill(mean),
    variances: Array(9).fill(variance),
    shared: 0,
    grain: 1,
  };
  return {
    exact: MarkovBelief.initial(demandModelOf(scenario)).shortfall(shelf),
    fitted: new ForecastBelief({ forecast: () => forecast, after: null! }).shortfall(shelf),
  };
}

test.each([
  { leadTime: 0, stock: 3, stockByAge: [], onOrder: [] },
  { leadTime: 2, coverPeriods: 3, stock: 9, stockByAge: [], onOrder: [4] },
  { leadTime: 3, stock: 7, stockByAge: [], onOrder: [0, 9] },
  { leadTime: 2, stock: 14, stockByAge: [4, 2, 8], onOrder: [6] },
])("a small item's shortfall is the exact model's: %j", (shelf) => {
  const { exact, fitted } = both(5, 9, shelf);
  for (let order = -15; order < 25; order++) {
    expect(fitted.cumulative(order)).toBeCloseTo(exact.cumulative(order), 3);
  }
  expect(fitted.mean()).toBeCloseTo(exact.mean(), 2);
  expect(fitted.quantile(0.8)).toBe(exact.quantile(0.8));
});

test('counting a large item in units moves its percentiles by a fraction of a deviation', () => {
  const { exact, fitted } = both(400, 3600, {
    leadTime: 2,
    stock: 517,
    stockByAge: [],
    onOrder: [389],
  });
  for (const threshold of [0.2, 0.5, 0.8, 0.97]) {
    expect(Math.abs(fitted.quantile(threshold) - exact.quantile(threshold))).toBeLessThan(6);
  }
});

test.each([
  [3, 5, 0.3],
  [90, 80, 0.4],
  [420, 400, 0.01],
])('the demand behind a sell-out at %d is the sum over its tail', (count, mean, dispersion) => {
  const demand = countDistribution(mean, dispersion)!;
  let total = 0;
  for (let units = count; units <= demand.high; units++) total += units * demand.probability(units);
  const tail = tailFrom(count, mean, mean + dispersion * mean ** 2);
  expect(tail.probability).toBeCloseTo(demand.atLeast(count), 2);
  expect(tail.mean / (total / demand.atLeast(count))).toBeCloseTo(1, 2);
});
