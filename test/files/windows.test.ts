// These stand in for Windows, on which they have not been run.
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../cli.js';

const platform = Object.getOwnPropertyDescriptor(process, 'platform')!;

async function outputWith(overrides: (real: typeof import('node:fs')) => object) {
  vi.resetModules();
  vi.doMock('node:fs', async (original) => ({
    ...(await original<object>()),
    ...overrides(await original()),
  }));
  return import('../../src/host/output.js');
}

afterEach(() => {
  Object.defineProperty(process, 'platform', platform);
  vi.doUnmock('node:fs');
});

test('files whose ids differ only past 53 bits are two files', async () => {
  const { fileIdentity } = await outputWith(() => ({
    statSync(path: string, options?: { bigint?: boolean }) {
      const id = 2n ** 60n + BigInt(path.length);
      return { dev: 1, ino: options?.bigint ? id : Number(id), isFile: () => true };
    },
  }));
  expect(fileIdentity('a.csv')).not.toBe(fileIdentity('ab.csv'));
});

test.each(['EPERM', 'EBUSY'])(
  'an output that is open elsewhere (%s) is to be closed',
  async (code) => {
    const { OutputFile } = await outputWith(() => ({
      renameSync() {
        throw Object.assign(new Error(), { code, syscall: 'rename' });
      },
    }));
    const file = new OutputFile(join(folderWith({ 'orders.xlsx': 'old' }), 'orders.xlsx'));
    file.write('new');
    Object.defineProperty(process, 'platform', { value: 'win32' });
    expect(() => file.finish()).toThrow(/has it open.*Close it/);
  },
);
