import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { walk } from '../scenarios.js';

const SMALL = JSON.stringify(walk(3, 4));

/** Windows has no way to send SIGINT to a child. */
const testWithSignals = test.skipIf(process.platform === 'win32');

/** Sends Ctrl-C once a plug-in or a warning has written `cue` to standard error. */
async function interrupted(args, cue, cwd) {
  const child = spawn(process.execPath, [command, ...args, '--json'], { cwd });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => {
    if (!stderr.includes(cue) && (stderr += text).includes(cue))
      setTimeout(() => child.kill('SIGINT'), 1000);
  });
  await once(child, 'close');
  return JSON.parse(stdout);
}

describe('compare', () => {
  test('gives the agents in the order asked, with options', () => {
    const result = fractileJson([
      'compare',
      'paper',
      '--agents',
      'myopic,percentile:threshold=0.8,percentile',
      '--episodes',
      '3',
    ]);
    expect(result.version).toBe(1);
    expect(result.agents.map(({ name, threshold }) => [name, threshold])).toEqual([
      ['myopic', 2 / 3.5],
      ['percentile', 0.8],
      ['percentile', 0.9],
    ]);
  });

  test('writes a trace whose costs add up to the mean', () => {
    const cwd = folderWith();
    const { agents } = fractileJson(
      ['compare', 'paper', '--agents', 'myopic', '--episodes', '2', '--trace', 'out/t.csv'],
      { cwd },
    );
    const [header, ...rows] = readFileSync(join(cwd, 'out/t.csv'), 'utf8')
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    expect(rows).toHaveLength(40);
    expect(rows.reduce((sum, row) => sum + Number(row[header.indexOf('cost')]), 0)).toBe(
      2 * agents[0].meanCost,
    );
  });

  test('warns, with the gap, when the optimum is not certified', () => {
    const { status, stderr } = fractile([
      'compare',
      'frequent-sell-outs',
      '--agents',
      'optimal',
      '--time-limit',
      '0',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/not certified.*the gap is \d/)]);
  });

  test.each([
    [['--episodes', '0'], /whole number from 1/],
    [['--trace', 's.json'], /it is an input/],
  ])('refuses %j', (flags, message) => {
    const cwd = folderWith({ 's.json': SMALL });
    expect(refusal(['compare', 's.json', ...flags], { cwd })).toMatch(message);
    expect(readFileSync(join(cwd, 's.json'), 'utf8')).toBe(SMALL);
  });

  test("keeps a scenario's name from the terminal's controls", () => {
    const cwd = folderWith({ 's.json': JSON.stringify({ ...walk(2, 2), name: '\u001b[2Jx' }) });
    expect(fractile(['compare', 's.json'], { cwd }).stdout).toMatch(/^\\u001b\[2Jx/);
  });

  test.skipIf(!existsSync('/dev/full'))('ends cleanly on a closed pipe and on a full disk', () => {
    const shell = (ending) =>
      spawnSync('sh', ['-c', `"$0" "$1" export paper ${ending}`, process.execPath, command], {
        encoding: 'utf8',
      });
    expect(shell('| head -c 1').stderr).toBe('');
    expect(shell('> /dev/full')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^Error: .*disk is full[^\n]*\n$/),
    });
  });
});

describe('solve', () => {
  test("prints the policy beside myopic's", () => {
    expect(fractile(['solve', 'paper']).stdout).toMatch(
      /Demand seen +Next period +After 1 sell-out +After 2 +After 3\n.*\n +0 +\d+ \(0\)/,
    );
  });

  test('exits 0 at the time limit, not certified', () => {
    const { lower, upper, certified, fullObservation } = fractileJson([
      'solve',
      'frequent-sell-outs',
      '--time-limit',
      '0',
    ]);
    expect(certified).toBe(false);
    expect(fullObservation <= lower && lower < 36.665 && 36.664 < upper).toBe(true);
  });

  testWithSignals('prints the bounds so far on Ctrl-C', async () => {
    const hard = walk(40, 200, {
      costs: { holding: 3, shortage: 0.5 },
      initial: { belief: Array(41).fill(0.0244) },
    });
    const args = ['solve', 's.json', '--gap', '0', '--time-limit', '9999'];
    const { lower, upper, estimate, certified } = await interrupted(
      args,
      'Warning',
      folderWith({ 's.json': JSON.stringify(hard) }),
    );
    // On a busy machine, the policy's exact cost may not be known yet, and is then simulated.
    expect([certified, lower > 0, lower < (upper ?? estimate.interval[1])]).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe('sweep', () => {
  const vary = [
    '--vary',
    'costs.shortage=2,3',
    '--vary',
    'agents.percentile.threshold=0.1:0.3:0.1',
  ];

  test('gives what compare gives, the last field changing fastest, on any threads', () => {
    const cwd = folderWith({ 's.json': SMALL });
    const run = (...more) =>
      fractileJson(['sweep', 's.json', ...vary, '--episodes', '50', '--csv', 'out.csv', ...more], {
        cwd,
      });
    const { points } = run('--threads', '1');
    expect(points.map(({ values }) => Object.values(values).join())).toEqual([
      '2,0.1',
      '2,0.2',
      '2,0.3',
      '3,0.1',
      '3,0.2',
      '3,0.3',
    ]);
    expect(run('--threads', '2').points).toEqual(points);
    const single = fractileJson(
      ['compare', 's.json', '--episodes', '50', '--agents', 'percentile:threshold=0.3'],
      {
        cwd,
      },
    );
    expect(points[5].agents[2]).toMatchObject({
      exactCost: single.agents[0].exactCost,
      meanCost: single.agents[0].meanCost,
    });
    expect(readFileSync(join(cwd, 'out.csv'), 'utf8').trim().split('\n')).toHaveLength(1 + 6 * 4);
  });

  testWithSignals('keeps the finished points on Ctrl-C', async () => {
    const agent = `export default class { order({ periodsLeft }) {
      if (periodsLeft === 3) { console.log('third'); for (;;); }
      return 1; } }`;
    const args = [
      'sweep',
      'paper',
      '--agents',
      './a.js',
      '--vary',
      'horizon=1:4',
      '--threads',
      '1',
    ];
    const { complete, points } = await interrupted(args, 'third', folderWith({ 'a.js': agent }));
    expect([complete, points.map(({ values }) => values.horizon)]).toEqual([false, [1, 2]]);
  });
});

test('list names scenarios that all open', () => {
  expect(fractileJson(['list']).scenarios.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['paper', 'bakery', 'spare-part', 'boom-and-slump', 'zipkin']),
  );
});

test('new writes a scenario that runs, and never over a file', () => {
  const cwd = folderWith();
  fractile(['new', 'scenario', 'kiosk'], { cwd });
  expect(fractileJson(['solve', 'kiosk.yaml'], { cwd }).certified).toBe(true);
  expect(refusal(['new', 'scenario', 'kiosk'], { cwd })).toMatch(/exists already/);
});
