import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const command = resolve(process.env.FRACTILE_DIST ?? 'dist', 'bin/cli.js');

/** Runs the built command as a user would. */
export function fractile(args: string[], options = {}) {
  const settings = { encoding: 'utf8' as const, maxBuffer: 1 << 28, timeout: 170_000, ...options };
  return spawnSync(process.execPath, [command, ...args], settings);
}

export function fractileJson(args: string[], options = {}) {
  const { status, stdout, stderr } = fractile([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The one message of a run that must fail, without a stack trace. */
export function refusal(args: string[], options = {}, exitCode = 2) {
  const { status, stderr } = fractile(args, options);
  expect(status, stderr).toBe(exitCode);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** An empty folder outside the checkout, holding these files, for the length of one test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
