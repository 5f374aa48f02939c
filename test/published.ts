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

export const twoSuppliers = ({ leadTime, rushCost, holding, shortage, maxDemand }) =>
  parseScenario({
    horizon: 'infinite',
    costs: { holding, shortage },
    demand: { kind: 'uniform', min: 0, max: maxDemand },
    backorders: true,
    leadTime,
    rush: { leadTime: 0, order: rushCost },
  });

export const lateOrders = ({ delayed, leadTime, delay, shortage }) =>
  parseScenario({
    ...lostSales({ shortage, leadTime }),
    supply: { delay: delay.split(' ').map(Number), delayed },
  });

/** Lead time, rush cost, and the exact costs of the tuned capped dual index, dual index and base surge. */
export const TWO_SUPPLIER_RULES = [
  [2, 5, 16.7824, 17.0221, 16.9031],
  [2, 10, 19.7994, 20.1253, 21.9031],
  [3, 5, 16.8783, 17.4582, 16.9031],
  [3, 10, 20.4657, 21.1353, 21.9031],
  [4, 5, 16.8931, 17.6744, 16.9031],
  [4, 10, 20.8639, 21.6851, 21.9031],
];
