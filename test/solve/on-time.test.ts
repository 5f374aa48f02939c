import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { customDemand, loadScenario, solve } from 'fractile';
import { describe, expect, test } from 'vitest';
import { Inventory } from '../../src/model/inventory.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { checkOrders, regularOf } from '../../src/model/orders.js';
import { serve } from '../../src/model/period.js';
import { seededRandom } from '../../src/model/random.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { situationsOf } from '../../src/model/situation.js';
import { Incumbent } from '../../src/solve/incumbent.js';
import { controllerOf, planCost } from '../../src/solve/plans.js';
import { PlanSimulation } from '../../src/solve/rules/simulation.js';
import { RuleTuner } from '../../src/solve/rules/tuning.js';
import { solveWith } from '../../src/solve/solve.js';
import { finished } from '../../src/solve/steps.js';
import { seesAllDemand } from '../../src/solve/terms.js';
import { expectNear, expectRising, forAll } from '../checking.js';
import { command, folderWith, fractileJson } from '../cli.js';
import { exhaustiveOptimum } from '../exhaustive.js';
import { walk, zipkin } from '../scenarios.js';
import { small } from './generators.js';
import { wholeRange } from './whole-range.js';

/** Some limits on work, and none on time, so that a slow machine gets the same results. */
const UNTIMED = { workLimit: 3e9 };
const poisson = (mean: number) => ({ kind: 'poisson', mean });

test('every scenario within the limits gets a playable policy that is not below the bound', () =>
  forAll(10, fc.noBias(wholeRange), async (scenario) => {
    const { lower, upper, estimate, plan } = await solveWith(scenario, { timeLimit: 0 });
    const cost = upper ?? estimate!.cost;
    expect([Number.isFinite(cost), upper === null]).toEqual([true, estimate !== undefined]);
    expectRising(lower, cost);
    const [model, controller] = [demandModelOf(scenario), controllerOf(plan!)];
    const [inventory, nextDemand] = [Inventory.opening(scenario), model.path(seededRandom(1))];
    let [belief, memory] = [MarkovBelief.initial(model), controller.start];
    for (let period = 1; period <= Math.min(scenario.horizon, 12); period++) {
      inventory.receive();
      const state = inventory.state(period, scenario.horizon);
      const decision = controller.decide(memory, situationsOf(scenario)(state, belief));
      inventory.place(regularOf(checkOrders(decision.order, scenario)));
      const demand = nextDemand();
      const { sales, soldOut } = seesAllDemand(scenario)
        ? { sales: demand, soldOut: false }
        : serve(inventory.clone(), demand);
      serve(inventory, demand);
      [memory, belief] = [
        controller.observe(decision.memory, sales, soldOut),
        belief.after(sales, soldOut),
      ];
    }
  }));

test.each([
  ['a lead time', zipkin(9, 3, 40)],
  ['a long-run average', zipkin(9, 2, Infinity, { shelfLife: 3 })],
  [
    'a discount and salvage',
    walk(5, 9, { discount: 0.8, costs: { order: 1, holding: 1, shortage: 4, salvage: 1 } }),
  ],
  ['a horizon that is not played whole', zipkin(9, 1, 50_000, { backorders: true })],
])('with %s, a simulated cost agrees with the exact one', (_, scenario) => {
  const plan = { kind: 'heuristic', threshold: 0.8 } as const;
  const simulation = new PlanSimulation(scenario);
  const batch = simulation.batchFor([plan], 1e6);
  const costs = Array.from({ length: 40 }, (_, seed) =>
    finished(simulation.cost(plan, batch, `${seed}`)),
  );
  const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
  const error = Math.sqrt(costs.reduce((sum, cost) => sum + (cost - mean) ** 2, 0)) / costs.length;
  const exact = planCost(scenario, demandModelOf(scenario), plan)!;
  expect(Math.abs(mean - exact)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.02 * exact);
});

describe('where no small cap on orders is obvious', () => {
  const costs = { holding: 0, shortage: 100, waste: 100 };
  const lifo = { costs, demand: poisson(4), shelfLife: 4, issuing: 'lifo' };

  test('waste proves one', async () => {
    const { upper, certified } = await solveWith(
      loadScenario({ ...lifo, horizon: 'infinite' }),
      UNTIMED,
    );
    expect([upper, certified]).toEqual([expect.closeTo(35.7869, 4), true]);
  });

  test('a growing cap gives the policy, and claims no bound', async () => {
    const scenario = loadScenario({ ...lifo, horizon: 6, demand: poisson(1), shelfLife: 5 });
    const { upper, certified } = await solveWith(scenario, { workLimit: 1e7 });
    const capped = await solveWith(loadScenario({ ...scenario, maxOrder: 6 }), UNTIMED);
    expectNear(upper!, capped.upper!, 1e-3);
    expect(certified).toBe(false);
  });

  test('backorders that supply barely clears have the cost of a queue', async () => {
    const scenario = zipkin(9, 0, Infinity, {
      demand: poisson(4.95),
      backorders: true,
      maxOrder: 5,
    });
    const { upper, certified } = await solveWith(scenario, UNTIMED);
    expect([upper, certified]).toEqual([expect.closeTo(114.776, 3), true]);
  });

  test('stock that must be built up for a season is not cut off by the top', async () => {
    const demand = customDemand({
      cycle: 12,
      emission: (period) => [period < 10 ? [1] : [0, 0, 0, 0, 0, 0.5, 0.5]],
    });
    const scenario = zipkin(200, 0, 12, { demand, backorders: true, maxOrder: 2 });
    const { lower, upper } = await solveWith(scenario, UNTIMED);
    for (const bound of [lower, upper!]) expectNear(bound, exhaustiveOptimum(scenario), 1e-7);
  });
});

test('wide demand has the optimum of a newsvendor', async () => {
  const demand = { kind: 'uniform', min: 0, max: 9999 };
  const { upper, firstOrder } = await solveWith(zipkin(4, 0, 3, { demand }), UNTIMED);
  expectNear(upper!, 3 * 4000);
  expect([7999, 8000]).toContain(firstOrder);
});

test('a shop that sees all demand has the optimum of an exhaustive search, and optimal costs that', () =>
  forAll(60, small('extended'), async (given) => {
    const scenario = loadScenario({ ...given, censored: false, assumedDemand: undefined });
    const { lower, upper, plan } = await solveWith(scenario, { gap: 0, ...UNTIMED });
    const cost = planCost(scenario, demandModelOf(scenario), plan!)!;
    for (const own of [lower, upper!, cost]) expectNear(own, exhaustiveOptimum(scenario));
  }));

test('past the limits, a tuned rule is near the best published policy', () => {
  const scenario = zipkin(9, 10, Infinity);
  const incumbent = new Incumbent(scenario, 0);
  finished(new RuleTuner(scenario, incumbent).tune(1.5e8));
  const { plan, estimate } = incumbent.best;
  expect(plan!.kind).toBe('heuristic');
  expectNear(estimate!.cost, 7.646, 0.015);
});

test('any number of threads gives the same result', () => {
  const cwd = folderWith({ 'case.json': JSON.stringify(zipkin(19, 5, 50)) });
  const [one, three] = ['1', '3'].map((threads) =>
    fractileJson(['solve', 'case.json', '--time-limit', '600', '--threads', threads], { cwd }),
  );
  expect(three).toEqual({ ...one, certified: true });
});

describe('while the policy is written', () => {
  const scenario = zipkin(39, 4, 30);

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
    '%s keeps the old file, and leaves no draft',
    async (signal) => {
      const cwd = folderWith({ 'case.json': JSON.stringify(scenario), 'policy.csv': 'old' });
      const child = spawn(
        process.execPath,
        [command, 'solve', 'case.json', '--policy', 'policy.csv'],
        { cwd },
      );
      const ended = once(child, 'exit');
      while (readdirSync(cwd).length === 2 && child.exitCode === null) await setTimeout(2);
      child.kill(signal);
      expect(await ended).toEqual(signal === 'SIGINT' ? [130, null] : [null, signal]);
      expect(readdirSync(cwd)).toEqual(['case.json', 'policy.csv']);
      expect(readFileSync(join(cwd, 'policy.csv'), 'utf8')).toBe('old');
    },
  );

  test('a signal from before lets it finish', async () => {
    const policy = join(folderWith(), 'policy.csv');
    await solve(zipkin(9, 1, 3), { policy, signal: AbortSignal.abort() });
    expect(readFileSync(policy, 'utf8')).toContain('order');
  });
});
