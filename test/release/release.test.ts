// What was written for a release, or by it, must keep working.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compare, loadScenario, solve } from 'fractile';
import { describe, expect, test } from 'vitest';
import { folderWith, fractile, fractileJson } from '../cli.js';
import * as first from '../fixtures/release/7aa820e/program.js';
import * as second from '../fixtures/release/9b4f624/program.js';

const PROGRAMS = { '7aa820e': first, '9b4f624': second };
const folderOf = (release: string) => resolve('test/fixtures/release', release);
const stored = (release: string, name: string) =>
  readFileSync(join(folderOf(release), 'results', name), 'utf8');
const hasPython = spawnSync(process.env.FRACTILE_PYTHON || 'python3', ['-V']).status === 0;

/** These may differ: bounds may tighten, and simulated agents' gaps are now paired. */
const MAY_CHANGE =
  /^(bounds|yardstick|lower|method|gap|ratioToFullObservation|notes|warnings|baseline|difference|policy)$/;
/** The results of these follow the forecast or a random search, so only their form is kept. */
const FORM_ONLY = ['verify', 'fit', 'backtest', 'recommend', 'list'];
/** These agents may become better. */
const LEARNERS = ['learning', 'auto'];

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
      const mayChange = MAY_CHANGE.test(key) || (LEARNERS.includes(then.name) && key !== 'name');
      expectKept(now[key], then[key], pinned && !mayChange, `${path}.${key}`);
    }
  } else if (pinned) {
    expect(now, path).toEqual(typeof then === 'number' ? expect.closeTo(then, 6) : then);
  }
}

describe.each(Object.entries(PROGRAMS))('release %s', (release, program) => {
  const cwd = folderOf(release);
  const commands: Record<string, string> = JSON.parse(readFileSync(`${cwd}/commands.json`, 'utf8'));

  test('the program gets the same demand from the same seeds, and the same costs', async () => {
    expectKept(await program.run(), JSON.parse(stored(release, 'program.json')), true);
  });

  test.for(Object.entries(commands))('the result "%s" is kept', ([name, command], { skip }) => {
    skip(command.includes('.py') && !hasPython, 'Python was not found.');
    const then = JSON.parse(stored(release, `${name}.json`));
    expectKept(fractileJson(command.split(' '), { cwd }), then, !FORM_ONLY.includes(name));
    if (then.scenario)
      expect(JSON.parse(JSON.stringify(loadScenario(then.scenario)))).toEqual(then.scenario);
  });
});

test('the programs and the plug-ins still compile', async () => {
  const { default: typescript } = await import('typescript');
  const { config } = typescript.readConfigFile('tsconfig.json', typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, resolve('.'));
  const files = readdirSync(folderOf('.'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map(folderOf);
  const program = typescript.createProgram(files, options);
  const errors = files.flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)),
  );
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
});

test('the results of planning from a program keep their form', async () => {
  expectKept(await second.plan(), JSON.parse(stored('9b4f624', 'plan.json')), false);
});

test('CSV files keep their columns in their places', async () => {
  const [folder, scenarios] = [folderWith(), folderOf('9b4f624/scenarios')];
  const [csv, trace, policy] = ['table', 'trace', 'policy'].map((name) => `${folder}/${name}.csv`);
  await compare(`${scenarios}/deli.yaml`, { episodes: 1, agents: ['myopic'], csv, trace });
  await solve(`${scenarios}/pipeline.yaml`, { policy });
  const header = (text: string) => text.split('\n')[0].split(',');
  for (const name of ['table.csv', 'trace.csv', 'policy.csv']) {
    const then = header(stored('9b4f624', name));
    expect(header(readFileSync(join(folder, name), 'utf8')).slice(0, then.length)).toEqual(then);
  }
});

test('the exported POMDP is the same', () => {
  const withoutComments = (text: string) => text.replace(/^#.*\n/gm, '');
  const { stdout } = fractile(['export', 'scenarios/chain.yaml'], { cwd: folderOf('7aa820e') });
  expect(withoutComments(stdout)).toBe(withoutComments(stored('7aa820e', 'chain.POMDP')));
});
