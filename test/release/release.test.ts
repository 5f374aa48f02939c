// What was written for release 7aa820e, or by it, must keep working.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { loadScenario } from 'fractile';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { fractile, fractileJson } from '../cli.js';
import commands from '../fixtures/release/commands.json' with { type: 'json' };
import { run } from '../fixtures/release/program.js';

const cwd = resolve('test/fixtures/release');
const stored = (name: string) => readFileSync(join(cwd, 'results', name), 'utf8');

/** These may differ: bounds may tighten, and simulated agents' gaps are now paired. */
const MAY_CHANGE =
  /^(bounds|yardstick|lower|method|gap|ratioToFullObservation|notes|baseline|difference|policy)$/;
/** The results of these follow the forecast or a random search, so only their form is kept. */
const FORM_ONLY = ['verify', 'fit', 'backtest', 'recommend'];

/** Every stored field is still there, with the same type, and with the same value if `pinned`. */
function expectKept(now, then, pinned: boolean, path = 'result') {
  // What was unknown may be known now.
  if (then === null) return expect(now, path).toBeDefined();
  if (now === null && !pinned) return;
  expect(typeof now, path).toBe(typeof then);
  if (Array.isArray(then) && !pinned) {
    if (then.length > 0 && now.length > 0) expectKept(now[0], then[0], false, `${path}.0`);
  } else if (typeof then === 'object') {
    if (Array.isArray(then)) expect(now, path).toHaveLength(then.length);
    for (const key of Object.keys(then)) {
      expectKept(now[key], then[key], pinned && !MAY_CHANGE.test(key), `${path}.${key}`);
    }
  } else if (pinned) {
    expect(now, path).toEqual(typeof then === 'number' ? expect.closeTo(then, 6) : then);
  }
}

test('the program gets the same demand from the same seeds, and the same costs', async () => {
  expectKept(await run(), JSON.parse(stored('program.json')), true);
});

test('the program and the plug-ins still compile', () => {
  const { config } = typescript.readConfigFile('tsconfig.json', typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, resolve('.'));
  const names = ['program', 'plug-ins/endgame', 'plug-ins/explorer', 'plug-ins/streak'];
  const files = names.map((name) => join(cwd, `${name}.ts`));
  const program = typescript.createProgram(files, options);
  const errors = files.flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)),
  );
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
});

test.each(Object.entries(commands))('the result "%s" is kept', (name, command) => {
  const then = JSON.parse(stored(`${name}.json`));
  expectKept(fractileJson(command.split(' '), { cwd }), then, !FORM_ONLY.includes(name));
  if (then.scenario) expect(loadScenario(then.scenario)).toEqual(then.scenario);
});

test('the exported POMDP is the same', () => {
  const withoutComments = (text: string) => text.replace(/^#.*\n/gm, '');
  const { stdout } = fractile(['export', 'scenarios/chain.yaml'], { cwd });
  expect(withoutComments(stdout)).toBe(withoutComments(stored('chain.POMDP')));
});
