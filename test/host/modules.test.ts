import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, fractileJson, refusal } from '../cli.js';

const SCENARIO =
  '{ horizon: 1, costs: { order: 1, holding: 0, shortage: 0 }, demand: { kind: poisson, mean: 1 } }';

function project(files) {
  const cwd = folderWith({ 's.yaml': SCENARIO });
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

/** Each unit costs 1 and nothing else does, so the cost is the order. */
const ordersOf = (cwd, agents) =>
  fractileJson(['compare', 's.yaml', '--agents', agents.join(), '--episodes', '2'], {
    cwd,
  }).agents.map(({ meanCost }) => meanCost);

test('every module finds its own folder, as under Node', () => {
  const read = "import { readFileSync as read } from 'node:fs';";
  const helpers = {
    'url.mjs': `${read} export default +read(new URL('./seven.txt', import.meta.url));`,
    'dirname.ts': `${read} const { dirname } = import.meta; export default +read(dirname + '/seven.txt') as number;`,
    'resolve.mjs': `${read} export default +read(new URL(import.meta.resolve('./seven.txt')));`,
    'common.cjs': "module.exports = +require('node:fs').readFileSync(__dirname + '/seven.txt');",
    'computed.cjs': "const name = 'seven'; module.exports = require(`./${name}.json`);",
    'dynamic.mjs': "const name = './url.mjs'; export default (await import(name)).default;",
    'text.mjs': "export default 'import(x) require(y) __dirname'.length - 23;",
    'package.mjs': "import { level } from 'sloppy'; export default level;",
    'effect.mjs': 'export default globalThis.level;',
  };
  const files = {
    'lib/seven.txt': '7',
    'lib/seven.json': '7',
    'lib/sets-level.mjs': 'globalThis.level = 7; export const unused = 0;',
    'node_modules/sloppy/index.js':
      "level = require('./' + 'read')(__dirname); exports.level = level; delete global.level;",
    'node_modules/sloppy/read.js':
      "module.exports = (folder) => +require('fs').readFileSync(folder + '/data');",
    'node_modules/sloppy/data': '7',
  };
  const agents = Object.entries(helpers).map(([name, text], at) => {
    const effect = name === 'effect.mjs' ? "import { unused } from './lib/sets-level.mjs';" : '';
    files[`lib/${name}`] = text;
    files[`${at}.mjs`] =
      `${effect} import level from './lib/${name}'; export default class { order() { return level; } }`;
    return `./${at}.mjs`;
  });
  expect(ordersOf(project(files), agents)).toEqual(agents.map(() => 7));
});

test('JavaScript may have decorators, behind a link or in a helper or a package', () => {
  const decorated = `import { inject, TOKENS } from 'fractile';
    export default class { constructor(@inject(TOKENS.options) options) { this.k = options.k; } order() { return this.k; } }`;
  const cwd = project({
    'real/a.js': decorated,
    'b.js': "export { default } from './real/a.js';",
    'c.js': "module.exports = require('agents');",
    'node_modules/agents/index.js':
      "module.exports = class extends require('fractile').BeliefAgent { order() { return this.options.k; } };",
  });
  symlinkSync(join(cwd, 'real'), join(cwd, 'link'), 'junction');
  expect(ordersOf(cwd, ['link/a.js:k=2', './b.js:k=3', './c.js:k=4'])).toEqual([2, 3, 4]);
});

test("a fault is placed on the line of the user's own text", () => {
  const cwd = project({
    'a.ts': "// A comment.\n\ntype A = 1;\nimport x from 'absent';\nexport default x;",
  });
  expect(refusal(['compare', 's.yaml', '--agents', './a.ts'], { cwd })).toMatch(
    /a\.ts, line 4: Could not resolve/,
  );
});

test('the examples are found where the user has none', () => {
  expect(ordersOf(project({}), ['examples/endgame.ts'])).toEqual([0]);
});
