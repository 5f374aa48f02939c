import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../checking.js';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { walk } from '../scenarios.js';

const beliefAgent = (body) => `import { BeliefAgent, type Situation } from 'fractile';

export default class Mine extends BeliefAgent {
  order({ belief, stock, period }: Situation): number {
    ${body}
  }
}`;
const CAUTIOUS = beliefAgent('return Math.max(0, belief.quantile(0.8) - stock);');
const compareWith = (agents, ...more) => [
  'compare',
  'paper',
  '--agents',
  agents,
  '--episodes',
  '50',
  '--seed',
  '7',
  ...more,
];
const example = (name) => resolve('examples', `${name}.ts`);

test('a file in an empty folder plays as the built-in rule does, and leaves nothing behind', () => {
  const cwd = folderWith({ 'cautious.ts': CAUTIOUS });
  const [mine, builtIn] = fractileJson(compareWith('./cautious.ts,percentile:threshold=0.8'), {
    cwd,
  }).agents;
  expect([mine.name, mine.meanCost]).toEqual(['cautious', builtIn.meanCost]);
  expectNear(mine.exactCost, builtIn.exactCost);
  expect(fractileJson(['verify', './cautious.ts', '--runs', '5'], { cwd }).passed).toBe(true);
  expect(readdirSync(cwd)).toEqual(['cautious.ts']);
});

test('a new agent verifies as it is written', () => {
  const cwd = folderWith();
  fractile(['new', 'agent', '2-step'], { cwd });
  const { passed, worstCase } = fractileJson(['verify', './2-step.ts', '--runs', '20'], { cwd });
  expect([passed, worstCase.ratio > 1]).toEqual([true, true]);
});

test("a scenario's files are relative to it, take options, and may be JavaScript that prints", () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'shop'));
  const files = {
    's.json': JSON.stringify({
      ...walk(),
      agents: [{ './a.mjs': { k: 2 } }, 'b.js', 'constant-order:quantity=2'],
    }),
    'a.mjs': `import { BeliefAgent } from 'fractile'; console.log('hello'); process.stdout.write('you');
      import { writeSync } from 'node:fs'; writeSync(1, 'there');
      export default class extends BeliefAgent { order() { return this.options.k; } }`,
    'b.js': `const { BeliefAgent } = require('fractile'); module.exports = class extends BeliefAgent { order() { return 2; } };`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, 'shop', name), text);
  const { agents } = fractileJson(['compare', 'shop/s.json', '--episodes', '5'], { cwd });
  for (const { exactCost } of agents) expectNear(exactCost, agents[2].exactCost);
});

test.each([
  ['randomness', 'return Math.random() < 0.5 ? 3 : 4;'],
  ['memory', 'const order = this.last ?? 5; this.last = stock; return order;'],
])('a belief agent with %s gets no exact cost, and the output says why', (_, body) => {
  const [agent] = fractileJson(compareWith('./a.ts'), {
    cwd: folderWith({ 'a.ts': beliefAgent(body) }),
  }).agents;
  expect([agent.exactCost, agent.notes]).toEqual([
    null,
    [expect.stringMatching(/not a pure function/)],
  ]);
});

test.each([
  ['stationary', 'return period > 10 ? 0 : 5;'],
  ['ignoresBelief', 'return belief.quantile(0.5);'],
])('a false promise of %s gets no exact cost', (promise, body) => {
  const source = beliefAgent(body).replace('  order(', `  static ${promise} = true;\n  order(`);
  const [agent] = fractileJson(compareWith('./a.ts'), {
    cwd: folderWith({ 'a.ts': source }),
  }).agents;
  expect([agent.exactCost, agent.notes]).toEqual([null, [expect.stringContaining(promise)]]);
});

test('fractional stock gives a whole order on a sales file', () => {
  const cwd = folderWith({
    'a.ts': beliefAgent('return Math.max(0, 4 - stock);'),
    'sales.csv': 'date,item,sales\n2025-01-13,A,1.5\n2025-01-14,A,1.5\n2025-01-15,A,2',
    'stock.csv': 'item,stock\nA,1.5',
  });
  const flags = '--service-level 0.9 --stock stock.csv --agents ./a.ts'.split(' ');
  expect(fractileJson(['recommend', 'sales.csv', ...flags], { cwd }).items[0].order).toBe(3);
});

const subscriber = (pipe) => `import { inject, TOKENS } from 'fractile';
import { map } from 'rxjs/operators';
export default class {
  constructor(@inject(TOKENS.observations) observations) {
    observations.${pipe}(({ period }) => { if (period === 4) throw new Error('boom'); })${pipe === 'subscribe' ? '' : ').subscribe()'};
  }
  order() { return 1; }
}`;

describe('a faulty file gets one message', () => {
  test.each([
    ['a syntax error', beliefAgent('return 1 +;'), 2, /a\.ts, line 5: Unexpected ";"/],
    [
      'a missing package',
      "import x from 'absent'; export default x;",
      2,
      /a\.ts, line 1: Could not resolve/,
    ],
    ['no default export', 'export class A {}', 2, /a\.ts has no default export/],
    [
      'a misspelt import',
      "import { Belif } from 'fractile'; export default Belif;",
      2,
      /a\.ts imports "Belif"/,
    ],
    [
      'a throw on loading',
      "\nthrow new Error('boom'); export default class {}",
      1,
      /a\.ts, line 2 failed while it was loaded: boom/,
    ],
    [
      'no @inject',
      'export default class { constructor(seen) {} order() { return 1; } }',
      1,
      /a\.ts.*Mark each constructor argument/,
    ],
    ['no order', 'export default class {}', 1, /a\.ts.*no method order/],
    [
      'a throw',
      beliefAgent("if (period === 3) throw new Error('boom'); return 1;"),
      1,
      /a\.ts, line 5\) failed in period 3 of episode 1, with seed 7: boom/,
    ],
    [
      'a negative order',
      beliefAgent('return 2 - period;'),
      1,
      /"a".*period 3.*seed 7: It ordered -1/,
    ],
    ['a fractional order', beliefAgent('return 0.5;'), 1, /It ordered 0\.5/],
    ['NaN', beliefAgent('return NaN;'), 1, /It ordered NaN/],
    ['an exit', beliefAgent('process.exit(0);'), 1, /a\.ts, line 5.*process\.exit/],
    [
      'a throw in a subscriber',
      subscriber('subscribe'),
      1,
      /a\.ts, line 5\) failed in period 4.*seed 7: boom/,
    ],
    [
      'a throw in an operator',
      subscriber('pipe(map'),
      1,
      /a\.ts, line 5\) failed in period 4.*seed 7: boom/,
    ],
    [
      'a function in prepared',
      'export default class { static prepare = () => ({ prepared: { f() {} } }); order = () => 1; }',
      1,
      /a\.ts\) returned a function.*"prepared"/,
    ],
  ])('for %s', (_, source, exitCode, message) => {
    const stderr = refusal(
      compareWith('myopic,./a.ts'),
      { cwd: folderWith({ 'a.ts': source }) },
      exitCode,
    );
    expect(stderr).toMatch(message);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  });
});

test('threads change no bit of the result, plug-ins included', () => {
  const run = (agents, threads) =>
    fractile([
      'compare',
      'paper',
      '--agents',
      agents,
      '--episodes',
      '2000',
      '--threads',
      threads,
      '--json',
    ]).stdout;
  for (const agents of ['myopic', `${example('explorer')},${example('streak')}`]) {
    const alone = run(agents, '1');
    expect(alone).toMatch(/meanCost/);
    expect(run(agents, '3')).toBe(alone);
  }
});

describe('verify', () => {
  test('saves a minimal scenario, and its command replays the failure', () => {
    const cwd = folderWith({ 'a.ts': beliefAgent('return belief.quantile(0.8) - stock;') });
    const { status, stdout } = fractile(['verify', './a.ts', '--json'], { cwd });
    const { passed, checks } = JSON.parse(stdout);
    expect([status, passed, checks[0].name, checks[0].scenario.horizon]).toEqual([
      1,
      false,
      'orders',
      1,
    ]);
    const replay = fractile(checks[0].replay.split(' ').slice(1), { cwd });
    expect([replay.status, replay.stdout]).toEqual([1, expect.stringContaining(checks[0].message)]);
  });

  test("finds state that lingers in a file's module", () => {
    const source = `let seen = 0; export default class { order({ stock }) { return (seen = Math.max(seen, stock, 1)); } }`;
    const { checks } = JSON.parse(
      fractile(['verify', './a.js', '--json'], { cwd: folderWith({ 'a.js': source }) }).stdout,
    );
    expect(checks.filter((check) => !check.passed).map(({ name }) => name)).toContain('isolation');
  });

  test('fails a function in prepared, as a comparison would', () => {
    const source =
      'export default class { static prepare = () => ({ prepared() {} }); order = () => 1; }';
    const { status, stdout } = fractile(['verify', './a.js'], {
      cwd: folderWith({ 'a.js': source }),
    });
    expect([status, stdout]).toEqual([1, expect.stringContaining('is not plain data')]);
  });
});
