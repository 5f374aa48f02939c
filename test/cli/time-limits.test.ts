// Each of these waits for the limit of ten seconds, so they wait together.
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { command, folderWith } from '../cli.js';

const agent = (order: string) =>
  `export default class { order({ period }) { ${order} return 0; } }`;
const SALES = resolve('test/fixtures/release/7aa820e/sales.csv');
const CASES = [
  {
    args: 'compare paper --agents myopic,./a.js --seed 7'.split(' '),
    code: `import { spawnSync } from 'node:child_process'; ${agent(
      "if (period === 6) spawnSync(process.execPath, ['-e', 'setTimeout(() => {}, 1e6)'], { stdio: 'inherit' });",
    )}`,
    message: /^Error: .*a\.js\) gave no answer .* period 6 of episode 1, with seed 7.*\n$/,
  },
  {
    args: ['verify', './a.js'],
    code: agent('while (period === 2);'),
    message: /endless loop.*\n.*a-fails-orders\.yaml/,
  },
  {
    args: ['recommend', SALES, '--service-level', '0.9', '--agents', './a.js'],
    code: `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); ${agent('')}`,
    message: /a\.js.*no answer.*while it was loaded/,
  },
];

test('a plug-in that blocks, loops or never loads is stopped and named', async () => {
  const runs = CASES.map(({ args, code }) => {
    const cwd = folderWith({ 'a.js': code });
    return new Promise((done) =>
      execFile(process.execPath, [command, ...args], { cwd }, (error, stdout, stderr) =>
        done([error?.code, stdout + stderr]),
      ),
    );
  });
  expect(await Promise.all(runs)).toEqual(
    CASES.map(({ message }) => [1, expect.stringMatching(message)]),
  );
});
