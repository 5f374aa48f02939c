import { compare, type ScenarioInput } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { zipkin } from '../test/scenarios.js';
import { againstYardstick, timedOnce } from './measure.js';

const costs = { order: 1, holding: 0.1, shortage: 5 };
const CASES: Record<string, ScenarioInput> = {
  'Mean 500, lead time 6, shelf life 5, 365 periods': {
    ...{ horizon: 365, costs, leadTime: 6, shelfLife: 5 },
    demand: { kind: 'poisson', mean: 500 },
  },
  'Lead time 5, 1,000 periods': zipkin(9, 5, 1000),
  'An unknown rate, 20 periods': {
    horizon: 20,
    costs: { order: 1, holding: 0.5, shortage: 3 },
    demand: { kind: 'poisson-gamma', shape: 2, rate: 0.4 },
  },
  'Backorders, a fixed cost, mean 60, 52 periods': {
    ...{ horizon: 52, backorders: true, costs: { holding: 1, shortage: 9, fixed: 64 } },
    demand: { kind: 'poisson', mean: 60 },
  },
};

/** Whole comparisons with the default agents, where tuning or exact costs take the most time. */
export async function run(): Promise<void> {
  const rows = [];
  for (const [name, scenario] of Object.entries(CASES)) {
    const { milliseconds } = await timedOnce(() => compare(scenario, { threads: 1 }));
    rows.push([name, ...(await againstYardstick(milliseconds))]);
  }
  console.log(textTable(['Comparison', 'Time', '÷ yardstick'], rows));
}
