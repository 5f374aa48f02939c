import { expect, test } from 'vitest';
import { compare } from '../../src/index.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf, parseScenario } from '../../src/model/scenario.js';
import { fittedScenario } from '../../src/plan/fit/fitted-scenario.js';
import { draws, historyOf, plansFor } from '../shop.js';
import { fitOf } from './shop.js';

function scenarioOf(sales, terms, horizon = 7) {
  const history = historyOf({ item: sales });
  const fit = fitOf(history);
  const scenario = fittedScenario(fit, 0, plansFor(history, terms)[0], horizon);
  return { scenario, next: fit.forecast(0, 1).means[0] };
}

test.each([
  { sales: draws(90, 5), packSize: 6, minimumOrder: 12 },
  { sales: draws(90, 100, 0.02), packSize: 12, minimumOrder: 30 },
  { sales: draws(90, 400, 0.02), packSize: 7, minimumOrder: 0 },
  { sales: draws(90, 30, 0.05).map((tenths) => tenths / 10), packSize: 0.5, minimumOrder: 1 },
])('a pack of $packSize is a whole number of units, at the same demand', ({ sales, ...terms }) => {
  const { scenario, next } = scenarioOf(sales, terms);
  const { unit = 1, packSize, minimumOrder = 0 } = scenario;
  expect(packSize! * unit).toBeCloseTo(terms.packSize, 9);
  expect(minimumOrder).toBe(Math.ceil(terms.minimumOrder / unit));
  const mean = MarkovBelief.initial(demandModelOf(parseScenario(scenario))).mean();
  expect((mean * unit) / next).toBeCloseTo(1, 1);
});

test('a busy item with a lead time and a shelf life is small enough to solve', async () => {
  const { scenario } = scenarioOf(draws(90, 100, 0.05), {
    packSize: 24,
    leadTime: 1,
    shelfLife: 3,
  });
  const { agents } = await compare(scenario, { episodes: 10, threads: 1 });
  expect(agents.map(({ name }) => name)).toContain('optimal');
});

test('a long shelf life is left out only where nothing would spoil', () => {
  const shelfLifeOf = (mean) =>
    scenarioOf(draws(90, mean), { packSize: 12, shelfLife: 10 }, 28).scenario.shelfLife;
  expect(shelfLifeOf(25)).toBeUndefined();
  expect(shelfLifeOf(1)).toBe(10);
});
