// The published cases in Fractile's terms, for the tests and the benchmark.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { demandModelOf, parseScenario } from '../src/model/scenario.js';
import { planCost } from '../src/solve/plans.js';

export const published = (name: string) =>
  Papa.parse<Record<string, number>>(readFileSync(`test/fixtures/published/${name}.csv`, 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

export const lostSales = ({ shortage, leadTime, demand = 'poisson' }) =>
  parseScenario({
    horizon: 'infinite',
    leadTime,
    costs: { holding: 1, shortage },
    demand: { kind: demand, mean: 5 },
  });

export const deMoor = ({ shelfLife, leadTime, expiryCost, issuing }) =>
  parseScenario({
    horizon: 'infinite',
    discount: 0.99,
    costs: { order: 3, holding: 1, shortage: 5, waste: expiryCost - 1 },
    demand: { kind: 'gamma', mean: 4, variance: 4, max: 100 },
    maxOrder: 10,
    shelfLife,
    leadTime,
    issuing,
  });

/** Their figure: 365 periods after 100 that do not count, discounted from the first that does. */
export function deMoorFigure(scenario, plan) {
  const costUpTo = (horizon) => planCost({ ...scenario, horizon }, demandModelOf(scenario), plan)!;
  return (costUpTo(465) - costUpTo(100)) / scenario.discount ** 100;
}

/** Their profit is 5 less the cost. */
export const hendrix = ({ shelfLife }) =>
  parseScenario({
    horizon: 'infinite',
    costs: { order: 0.5, holding: 0, shortage: 1 },
    demand: { kind: 'poisson', mean: 5 },
    leadTime: 1,
    shelfLife,
    maxOrder: 5 * shelfLife,
  });

export const zhengFedergruen = ({ mean }) =>
  parseScenario({
    horizon: 'infinite',
    backorders: true,
    costs: { holding: 1, shortage: 9, fixed: 64 },
    demand: { kind: 'poisson', mean },
  });

export const jainRudiWang = ({ shape, rate, orderCost }) =>
  parseScenario({
    horizon: 4,
    shelfLife: 1,
    costs: { order: orderCost, holding: 0, shortage: 2 },
    demand: { kind: 'poisson-gamma', shape, rate },
  });

export const jainRudiWangProfit = ({ shape, rate }, cost) => (8 * shape) / rate - cost;
