import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, suite } from 'fractile';
import { expect, test } from 'vitest';
import { bundledFiles } from '../../src/files/bundled.js';
import { loadSuite } from '../../src/library/load-suite.js';
import { folderWith, fractile } from '../cli.js';

const shop = {
  horizon: 3,
  costs: { holding: 1, shortage: 4 },
  demand: { kind: 'poisson', mean: 2 },
} as const;
const family = {
  name: 'random',
  scenario: shop,
  draw: {
    'demand.mean': { from: 1, to: 3 },
    leadTime: [0, 1],
    horizon: { from: 2, to: 3, whole: true },
  },
};
const grid = {
  name: 'grid',
  scenario: shop,
  set: { horizon: 4 },
  vary: { 'costs.shortage': [2, 9] },
};
const agents = ['constant-order:quantity=2', 'optimal', 'moving-average'];
const options = { agents, episodes: 30, threads: 1 };

test('each scenario is a comparison, and the scores follow from them', async () => {
  const result = await suite({ scenarios: [shop, grid, { ...family, count: 2 }] }, options);
  const { scenarios } = result;
  const names = ['scenario 1', 'grid shortage=2', 'grid shortage=9', 'random 1', 'random 2'];
  expect(scenarios.map(({ name }) => name)).toEqual(names);
  expect(scenarios[2].scenario).toMatchObject({ horizon: 4, costs: { shortage: 9 } });
  const alone = await compare(scenarios[3].scenario, { ...options, seed: scenarios[3].seed });
  expect(scenarios[3].agents).toEqual(alone.agents);

  const [constant, optimal, average] = result.agents;
  const gaps = scenarios.map((one) => one.agents[0].gap!);
  expect(constant.meanGap).toBeCloseTo(gaps.reduce((a, b) => a + b) / 5, 12);
  expect(constant.worstScenario).toBe(names[gaps.indexOf(Math.max(...gaps))]);
  expect(constant.meanGapInterval).toBeNull();
  expect(optimal).toMatchObject({ rank: 1, meanGap: 0, worstGap: 0 });
  const reaches = scenarios.map(({ agents: [, , { gap, gapInterval }] }) => gapInterval![1] - gap!);
  expect(average.meanGapInterval![1] - average.meanGap).toBeCloseTo(Math.hypot(...reaches) / 5, 12);
});

test('a family follows its own seed, stays in its ranges, and keeps its members as it grows', () => {
  const drawn = (more: object) => loadSuite({ scenarios: [{ ...family, ...more }] }).scenarios;
  const many = drawn({ count: 40 });
  expect(drawn({ count: 3 })).toEqual(many.slice(0, 3));
  expect(drawn({ count: 3, seed: 2 })).not.toEqual(many.slice(0, 3));
  expect(new Set(many.map(({ horizon, leadTime }) => `${horizon} ${leadTime}`)).size).toBe(4);
  expect(many.filter(({ demand }) => !(demand.mean >= 1 && demand.mean <= 3))).toEqual([]);
});

test('a scenario whose optimum is 0 has no gap, and does not count', async () => {
  const free = { ...shop, name: 'free', demand: { kind: 'uniform', min: 2, max: 2 } } as const;
  const { agents, warnings, scenarios } = await suite({ scenarios: [free, shop] }, options);
  expect(warnings).toEqual([expect.stringContaining('"free" has no gaps')]);
  expect(agents[0].meanGap).toBe(scenarios[1].agents[0].gap);
});

test.each([
  ['scenarios:\n  - paper\n  - papr', /line 3: scenarios\[1\].*Did you mean "paper"/],
  [
    'scenarios:\n  - scenario: paper\n    vary: { costs.shortge: [1] }',
    /line 2.*Did you mean "shortage"/,
  ],
  [
    'scenarios:\n  - scenario: paper\n    set: { __proto__.x: 1 }',
    /__proto__ is not a known field/,
  ],
  ['scenarios:\n  - scenario: paper\n    count: 3', /line 3.*Add "draw"/],
  [
    'scenarios:\n  - scenario: paper\n    draw: { horizon: { from: 5, to: 2 } }',
    /line 3.*no value from 5 to 2/,
  ],
  ['scenarios:\n  - scenario: paper\n    varry: {}', /line 3.*Did you mean "vary"/],
  ['scenarios: [paper, paper]', /a second scenario "paper"/],
  [
    'scenarios: [{ scenario: paper, draw: { horizon: [1] }, count: 9000 }, { scenario: zipkin, draw: { horizon: [1] }, count: 9000 }]',
    /limit is 10,000/,
  ],
  ['format: 2\nscenarios: [paper]', /Upgrade Fractile/],
  ['horizon: 3\ndemand: {}', /is no suite/],
])('a bad suite is refused with its place: %#', (text, message) => {
  expect(() => loadSuite(join(folderWith({ 'bad.yaml': text }), 'bad.yaml'))).toThrow(message);
});

test('the bundled suites are valid', () => {
  const suites = [...bundledFiles('suites').keys()].map((name) => loadSuite(name));
  expect(suites.map(({ name, version }) => `${name} ${version}`)).toEqual([
    'classic 1',
    'hidden-demand 1',
    'learning 1',
    'uncertain-supply 1',
  ]);
});

test('the command scores a file on a suite that names files beside it, and writes three more', () => {
  const cwd = folderWith({
    'shop.json': JSON.stringify(shop),
    'mine.yaml': 'version: 3\nscenarios: [{ scenario: shop.json, vary: { leadTime: [0, 1] } }]',
    'a&b.ts': 'export default class { order() { return 2; } }',
  });
  const flags = '--agents ./a&b.ts,optimal --episodes 9 --csv s.csv --latex s.tex --report s.html';
  const { stdout } = fractile(['suite', 'mine.yaml', ...flags.split(' ')], { cwd });
  expect(stdout).toMatch(/^mine, version 3: 2 scenarios.*1 {2}optimal .*2 {2}a&b +[\d.]+% ± /s);
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  expect(read('s.csv').trim().split('\n')).toHaveLength(5);
  expect(read('s.tex')).toContain('2 & a\\&b & ');
  expect(read('s.html')).toContain('optimal ranks first');
  expect(fractile(['suite', 'mine.yaml', '--csv', 'shop.json'], { cwd }).stderr).toContain(
    'an input',
  );
});
