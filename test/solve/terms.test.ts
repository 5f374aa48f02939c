import { expect, test } from 'vitest';
import { demandModelOf } from '../../src/model/scenario.js';
import { planCost } from '../../src/solve/plans.js';
import { pomdpFile } from '../../src/solve/pomdp.js';
import { solveWith } from '../../src/solve/solve.js';
import { walk, zipkin } from '../scenarios.js';

test.each([
  ['theft', { ...walk(3, 3), theft: 0.1 }],
  ['costs.tax', { ...zipkin(9, 1, 4), costs: { ...zipkin(9, 1, 4).costs, tax: 1 } }],
])('a new term, %s, gets no bound, exact cost or export', async (term, scenario) => {
  const solution = await solveWith(scenario, { workLimit: 0 });
  expect(solution).toMatchObject({ lower: 0, upper: null, certified: false });
  expect(solution.estimate!.cost).toBeGreaterThan(0);
  expect(solution.obstacle).toContain(`"${term}"`);
  const myopic = { kind: 'heuristic', threshold: null };
  expect(planCost(scenario, demandModelOf(scenario), myopic)).toBeNull();
  expect(() => pomdpFile(scenario)).toThrow(`with "${term}"`);
});
