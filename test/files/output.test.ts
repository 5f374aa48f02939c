import { spawnSync } from 'node:child_process';
import * as files from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { checkOutputs, writeOutput } from '../../src/files/output.js';
import { OutputFile } from '../../src/host/output.js';
import { toCsv } from '../../src/report/csv.js';
import { scenarioYaml } from '../../src/report/scenario-yaml.js';
import { command, folderWith } from '../cli.js';
import { walk } from '../scenarios.js';

const read = (...path: string[]) => files.readFileSync(join(...path), 'utf8');

test('a file that is written in parts replaces the old one only when it is finished', () => {
  const folder = folderWith({ 'a.csv': 'old' });
  for (const [ending, expected] of [
    ['discard', 'old'],
    ['finish', 'one two'],
  ]) {
    const file = new OutputFile(join(folder, 'a.csv'));
    file.write('one ');
    file.write('two');
    expect(read(folder, 'a.csv')).toBe('old');
    file[ending]();
    expect([read(folder, 'a.csv'), files.readdirSync(folder)]).toEqual([expected, ['a.csv']]);
  }
});

describe.skipIf(process.platform === 'win32')('with links, modes and devices', () => {
  test.each([0o664, 0o600, 0o777])('a replaced file keeps mode %d', (mode) => {
    const path = join(folderWith({ a: 'old' }), 'a');
    files.chmodSync(path, mode);
    writeOutput(path, 'new');
    expect([read(path), files.statSync(path).mode & 0o777]).toEqual(['new', mode]);
  });

  test('links that lead to no file yet are followed', () => {
    const folder = folderWith();
    files.symlinkSync('second', join(folder, 'first'));
    files.symlinkSync('new/real.csv', join(folder, 'second'));
    const both = ['first', 'new/real.csv'].map((name) => join(folder, name));
    expect(() => checkOutputs(both, [])).toThrow(/two outputs name it/);
    writeOutput(both[0], 'text');
    expect([read(both[1]), files.readlinkSync(both[0])]).toEqual(['text', 'second']);
  });

  test('a circle of links is refused', () => {
    const path = join(folderWith(), 'a');
    files.symlinkSync('a', path);
    expect(() => writeOutput(path, '')).toThrow(/lead in a circle/);
  });

  test.each(['/dev/stdout >> log', '/dev/fd/3 3>> log', '/dev/stdout | cat >> log'])(
    '--trace %s adds to the log',
    (ending) => {
      const cwd = folderWith({ log: 'earlier\n', 's.json': JSON.stringify(walk(2, 2)) });
      const line = `"$0" "$1" compare s.json --agents myopic --episodes 1 --trace ${ending}`;
      spawnSync('sh', ['-c', line, process.execPath, command], { cwd });
      expect(read(cwd, 'log')).toMatch(/^earlier\nagent,episode,period.*\nmyopic,1,1,/);
    },
  );
});

test('control characters are spelled out in CSV and YAML', () => {
  const [name, spelled] = ['a\u001b[2J\u009b\u202e\t', 'a\\u001b[2J\\u009b\\u202e\\u0009'];
  expect(toCsv([name], [['=1+1', -1]])).toBe(`${spelled}\n"'=1+1",-1\n`);
  expect(parse(scenarioYaml(walk(2, Infinity, { name })))).toMatchObject({
    name: spelled,
    horizon: 'infinite',
  });
});
