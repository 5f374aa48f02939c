import { closeSync, openSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { statusOf, writeFailure } from './output.js';

/** In milliseconds. The work takes far less, so an older lock was left by a crash. */
const ABANDONED_AFTER = 10_000;
const PAUSE = 20;

function tryLock(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'wx'));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** Of several runs that find one abandoned lock, only one can rename it. */
function clearIfAbandoned(lock: string): void {
  const changed = statusOf(lock)?.mtime.getTime();
  if (changed === undefined || Math.abs(Date.now() - changed) < ABANDONED_AFTER) return;
  try {
    renameSync(lock, `${lock}.${process.pid}`);
    rmSync(`${lock}.${process.pid}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** Does the work while holding a lock file beside the path, which other runs wait for. */
export function exclusively<Result>(path: string, work: () => Result): Result {
  const lock = join(dirname(path), `.${basename(path)}.lock`);
  try {
    while (!tryLock(lock)) {
      clearIfAbandoned(lock);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
    }
  } catch (error) {
    throw writeFailure(path, error);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { force: true });
  }
}
