import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Disk } from '../files/disk.js';
import { exclusively } from './lock.js';
import { fileIdentity, OutputFile, statusOf } from './output.js';

/** The top of the package, from the source and from a build alike. */
function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return folder;
}

/** Reads in pieces, since a pipe does not tell its size. Undefined past the limit. */
function readAtMost(path: string, maxBytes: number): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    const status = fstatSync(file);
    const size = status.isFile() ? status.size : 0;
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= maxBytes;) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 1 << 16));
      const length = readSync(file, piece);
      if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      const filled = piece.subarray(0, length);
      pieces.push(length < piece.length ? Buffer.from(filled) : filled);
      total += length;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

export const NODE_DISK: Disk = {
  packageFolder: packageFolder(),
  read: readAtMost,
  kindOf(path) {
    const status = statusOf(path);
    return status && (status.isDirectory() ? 'folder' : 'file');
  },
  list(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
  create: (path) => new OutputFile(path),
  changedAt: (path) => statusOf(path)?.mtime.getTime(),
  exclusively,
  identityOf: fileIdentity,
};
