import { countDistribution } from '../src/model/demand/counts.js';
import { parseScenario } from '../src/model/scenario.js';
import cases from './fixtures/cases.json' with { type: 'json' };

export { cases };

const costs = { order: 1, holding: 0.5, shortage: 3 };
const steps = { '-2': 0.3, '-1': 0.1, 0: 0.2, 1: 0.1, 2: 0.2, 3: 0.1 };

export const referenceCase = (name: string) =>
  parseScenario(cases.find((entry) => entry.name === name)!.scenario);

/** The paper's steps and costs, on demand from 0 to `max`. */
export const walk = (max = 9, horizon = 20, more = {}) =>
  parseScenario({ horizon, costs, demand: { kind: 'random-walk', max, steps }, ...more });

/** A negative binomial of size 20 whose mean follows the last demand. */
export function dense(max: number, horizon: number) {
  const transition = Array.from({ length: max + 1 }, (_, last) => {
    const row = countDistribution(0.14 * max + 0.6 * last, 1 / 20, max)!;
    return Array.from({ length: max + 1 }, (_, demand) => row.probability(demand));
  });
  return parseScenario({ horizon, costs, demand: { kind: 'markov', transition } });
}

/** The test bed of Zipkin (2008). */
export const zipkin = (shortage: number, leadTime: number, horizon: number, more = {}) =>
  parseScenario({
    horizon,
    leadTime,
    costs: { holding: 1, shortage },
    demand: { kind: 'poisson', mean: 5 },
    ...more,
  });
