import { compare, loadScenario, sweep } from 'fractile';
import { describe, expect, test, vi } from 'vitest';
import { comparisonText } from '../../src/report/comparison.js';
import { gapCell } from '../../src/report/results-table.js';
import { sweepText } from '../../src/report/sweep.js';
import { standingsOf } from '../../src/sim/comparison/standings.js';
import { expectNear } from '../checking.js';
import { comparisonReport } from '../report/html/report.js';
import { walk } from '../scenarios.js';

/** Orders as percentile:threshold=0.75 does. As a plain class, it is only simulated. */
class Same {
  order({ belief, stock }) {
    return Math.max(0, belief.quantile(0.75) - stock);
  }
}

/** Far too many states for an optimum or an exact cost. */
const LARGE = {
  horizon: 365,
  costs: { order: 1, holding: 0.1, shortage: 5 },
  demand: { kind: 'poisson', mean: 500 },
  leadTime: 6,
  shelfLife: 5,
} as const;

describe('the gap of a simulated agent', () => {
  test.each([1, 2])('is paired with optimal, listed or not, with seed %d', async (seed) => {
    const alone = await compare('paper', { agents: [Same], seed });
    const agents = ['optimal', 'percentile:threshold=0.75', Same];
    const [optimal, exact, same] = (await compare('paper', { agents, seed })).agents;
    const [low, high] = same.gapInterval!;
    expect([alone.reference, alone.agents.length]).toEqual(['optimal', 1]);
    expect(alone.agents[0]).toMatchObject({ gap: same.gap, gapInterval: [low, high] });
    expectNear(same.estimatedCost, optimal.exactCost! + same.meanCost - optimal.meanCost);
    expect(exact).toMatchObject({ gap: expect.closeTo(0.0041, 4), gapInterval: null });
    expect([low < exact.gap!, exact.gap! < high, high - low < 0.004]).toEqual([true, true, true]);
  });

  test('is the same in the terminal and in the report', async () => {
    const { result, source } = await comparisonReport(walk(), { agents: [Same] });
    const cell = gapCell(result.agents[0], result);
    expect(cell).toMatch(/% ± /);
    expect(comparisonText(result)).toContain(cell);
    expect(source).toContain(cell);
  });

  test('comes from the plain mean where nobody has an exact cost, and is "at most"', async () => {
    const result = await compare(LARGE, {
      agents: ['base-stock:level=3600'],
      threads: 1,
      optimum: false,
    });
    const [{ gap, meanCost, interval, gapInterval }] = result.agents;
    expect([result.reference, result.episodes]).toEqual([null, 2000]);
    expectNear(gap!, meanCost / result.bounds.lower - 1);
    expectNear(gapInterval![1], interval![1] / result.bounds.lower - 1);
    expect(comparisonText(result)).toMatch(/≤ \d.*at most/s);
  });
});

test('an exact cost below the lower bound is a fault', () => {
  const agents = [{ spec: { builtIn: 'myopic', label: 'myopic' }, exactCost: 9 }];
  expect(() => standingsOf({ agents, listed: 1 }, [], { lower: 10 }, {})).toThrow(
    /below the lower/,
  );
});

test('s-S is a default agent where there is a fixed cost, at any point of a sweep', async () => {
  const names = ({ agents }) => agents.map(({ name }) => name);
  const options = { episodes: 2, threads: 1 };
  const { points } = await sweep(walk(2, 3), { ...options, vary: { 'costs.fixed': [0, 5] } });
  expect(points.map(names)).toEqual(Array(2).fill(expect.arrayContaining(['s-S'])));
  expect(names(await compare(walk(2, 3), options))).not.toContain('s-S');
  const costs = { holding: 1, shortage: 5, fixed: 5 };
  expect(names(await compare(walk(2, 3, { costs }), options))).toContain('s-S');
});

test('without the optimum, a sweep solves nothing and leaves optimal out', async () => {
  const options = { vary: { leadTime: [0, 1] }, episodes: 2, threads: 1, optimum: false };
  const result = await sweep(walk(3, 4), options);
  for (const { agents, bounds } of result.points) {
    expect(agents.map(({ name }) => name)).toEqual(['pt-opt', 'percentile', 'myopic']);
    expect(bounds).toMatchObject({ upper: null, method: 'a newsvendor in each period' });
  }
  expect(sweepText(result)).toMatch(/1 +≥ [\d.]+/);
  await expect(compare(walk(), { agents: ['optimal'], optimum: false })).rejects.toThrow(
    /needs the solver/,
  );
});

test('a misspelt option gets a warning with a suggestion', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await compare(walk(1, 1), { episode: 7, threads: 1 });
  await sweep(walk(1, 1), { vary: { horizon: [1] }, sed: 7, threads: 1 });
  loadScenario('paper', { onWarnin: () => undefined });
  const suggested = warn.mock.calls.map(([message]) => /Did you mean "(\w+)"/.exec(message)![1]);
  warn.mockRestore();
  expect(suggested).toEqual(['episodes', 'seed', 'onWarning']);
});
