import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf } from '../scripts/doc-blocks.js';
import { folderWith, fractile } from './cli.js';

const blocks = blocksOf('README.md');

test("the README's library examples run", () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/fractile'), 'junction');
  const outputs = blocks
    .filter(({ language }) => language === 'js')
    .map(({ code, file }) => {
      writeFileSync(join(cwd, file), code);
      return spawnSync(process.execPath, [file], { cwd, encoding: 'utf8' });
    });
  expect(outputs).toMatchObject([
    { status: 0, stdout: expect.stringMatching(/^optimal 120\.721 /) },
    { status: 0, stdout: expect.stringMatching(/^20 \d \w+\ncost \d+/m) },
  ]);
});

test("the README's table is what the command prints", () => {
  const table = blocks.find(({ code }) => code.startsWith('Agent'))!.code;
  expect(fractile(['compare', 'paper']).stdout).toContain(table);
});

test.each([
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
])('the links of %s lead to files', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !existsSync(join(dirname(page), link)))).toEqual([]);
});
