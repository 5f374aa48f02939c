import { join } from 'node:path';
import { backtest, compare, inject, recommend, sweep, TOKENS } from 'fractile';
import { verify } from 'fractile/verify';
import { describe, expect, test } from 'vitest';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';

const shop = {
  horizon: 5,
  costs: { holding: 1, shortage: 4 },
  demand: { kind: 'poisson', mean: 3 },
} as const;
const rows = [4, 6, 5, 9].map((sales, day) => ({ date: `2025-03-1${day}`, sales }));
const brief = { episodes: 3, threads: 1 };

class Seven {
  observe() {}
  forecast() {
    return { samples: [7] };
  }
}
const SEVEN = 'export default class { observe() {} forecast() { return { samples: [7] }; } }';

test("the run's forecaster goes to each agent that reads a belief and has no other", async () => {
  const upTo = ({ belief, stock }) => Math.max(0, belief.quantile(0.5) - stock);
  const others = ['optimal', 'kaplan-meier', 'myopic:forecaster=bayes', 'base-stock:level=7'];
  const run = (agents, more = {}) => compare(shop, { agents, ...brief, ...more });
  const { agents } = await run(['myopic', upTo, ...others], { forecaster: Seven });
  const costs = agents.map(({ meanCost }) => meanCost);
  expect(costs.slice(0, 2)).toEqual([costs[5], costs[5]]);
  expect(costs.slice(2)).toEqual((await run(others)).agents.map(({ meanCost }) => meanCost));
  expect(agents[0]).toMatchObject({
    label: 'myopic',
    exactCost: null,
    options: { forecaster: 'class Seven' },
  });
  await expect(run(['optimal'], { forecaster: 'auto' })).rejects.toThrow(/None of these agents/);
  await expect(run(['myopic'], { forecaster: 'markof' })).rejects.toThrow(/mean "markov"/);
});

test('on a sales file it is told the history, and its distribution is used as it stands', async () => {
  class Last {
    sales = 0;
    observe = ({ sales }) => (this.sales = sales);
    forecast = () => ({ samples: [this.sales] });
  }
  const options = { holding: 1, shortage: 4, shelfLife: 1, forecaster: Last };
  expect((await recommend(rows, options)).items[0].order).toBe(9);
  const { agents } = await backtest(rows, { ...options, from: '2025-03-12' });
  expect(agents[0].items[0].orders).toEqual([6, 5]);
});

test('files play through the option, a scenario, a sweep and the flag', () => {
  const cwd = folderWith({
    'seven.js': SEVEN,
    'rule.ts': 'export default ({ belief, stock }) => Math.max(0, belief.quantile(0.5) - stock);',
    's.json': JSON.stringify({
      ...shop,
      agents: [{ myopic: { forecaster: './seven.js' } }, 'base-stock:level=7'],
    }),
  });
  const run = (words: string) => fractileJson([...words.split(' '), '--episodes', '3'], { cwd });
  const [named, fixed] = fractileJson(['compare', join(cwd, 's.json'), '--episodes', '3']).agents;
  const flagged = run(
    'compare s.json --agents ./rule.ts,percentile:forecaster=./seven.js --forecaster seven.js',
  );
  const { points } = run(
    'sweep s.json --agents myopic --vary agents.myopic.forecaster=bayes,./seven.js',
  );
  for (const { meanCost } of [named, ...flagged.agents, points[1].agents[0]]) {
    expect(meanCost).toBe(fixed.meanCost);
  }
});

test('a fault names the file, the line and the period, and neither kind passes for the other', async () => {
  const cwd = folderWith({
    'seven.js': SEVEN,
    'bad.ts':
      'export default class { n = 0;\nobserve() { this.n++; }\nforecast() { return { probabilities: [this.n < 2 ? 1 : 0.5] }; } }',
    'throws.ts':
      "export default class {\nobserve() { throw new Error('boom'); }\nforecast() { return { samples: [1] }; } }",
  });
  const refused = (flags: string, code = 1) =>
    refusal(['compare', 'paper', ...flags.split(' ')], { cwd }, code);
  expect(refused('--agents myopic --forecaster bad.ts')).toMatch(
    /bad\.ts failed for period 3: .*sum to 0\.5/,
  );
  expect(refused('--agents myopic --forecaster throws.ts')).toMatch(/throws\.ts, line 2.*boom/);
  expect(refused('--agents seven.js', 2)).toMatch(/seven\.js is a forecaster/);
  await expect(
    sweep(shop, { vary: { horizon: [1] }, forecaster: class {} as never }),
  ).rejects.toThrow(/no forecaster/);
});

describe('verify', () => {
  const failed = async (forecaster) =>
    (await verify(forecaster, { runs: 5 })).checks
      .filter(({ passed, skipped }) => !passed && !skipped)
      .map(({ name }) => name);

  test('passes a new forecaster', () => {
    const cwd = folderWith();
    fractile(['new', 'forecaster', 'smooth'], { cwd });
    const { kind, passed, checks } = fractileJson(['verify', './smooth.ts', '--runs', '10'], {
      cwd,
    });
    expect([kind, passed, checks.length]).toEqual(['forecaster', true, 4]);
  });

  test('names the one cause of each fault, even where no order would show it', async () => {
    class FarOff extends Seven {
      forecast(ahead = 0): never {
        return { probabilities: [ahead < 2 ? 1 : 0.9] } as never;
      }
    }
    class Dice extends Seven {
      forecast = () => ({ samples: [7 + Math.random() / 10] });
    }
    class Lingering extends Seven {
      static sales = 0;
      observe = ({ sales } = { sales: 0 }) => void (Lingering.sales = sales);
      forecast = () => ({ samples: [1 + Lingering.sales] });
    }
    class Seeded extends Seven {
      constructor(@inject(TOKENS.random) private random) {
        super();
      }
      forecast = () => ({ samples: [7 * this.random()] });
    }
    expect(await failed(FarOff)).toEqual(['beliefs']);
    expect(await failed(Dice)).toEqual(['determinism']);
    expect(await failed(Lingering)).toEqual([expect.stringMatching(/determinism|isolation/)]);
    expect([await failed(Seeded), await failed('markov')]).toEqual([[], []]);
  });
});
