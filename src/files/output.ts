import * as files from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../model/errors.js';

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space or choose another place.',
  EDQUOT: 'the disk quota is used up. Free some space or choose another place.',
  EACCES: 'permission is denied. Choose a folder that you may write to.',
  EPERM: 'permission is denied. Choose a folder that you may write to.',
  EROFS: 'the disk is read-only. Choose a folder that you may write to.',
  EISDIR: 'it is a folder. Name a file.',
  ENOTDIR: 'part of the path is a file. Choose another place.',
  EEXIST: 'part of the path is a file. Choose another place.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

export function writeFailure(path: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? `${messageOf(error)}.`;
  return new InputError(`Cannot write ${path}: ${cause}`);
}

function statusOf(path: string): files.Stats | undefined {
  try {
    return files.statSync(path);
  } catch {
    return undefined;
  }
}

/** Equal for two paths that lead to one file, through links too. */
function identityOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.dev}:${status.ino}` : resolve(path);
}

/** Refuses, before any work, outputs that are folders, inputs of the run, or each other. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const read = new Set(inputs.filter((path) => path !== undefined).map(identityOf));
  const written = new Set<string>();
  for (const path of outputs) {
    if (path === undefined) continue;
    if (statusOf(path)?.isDirectory()) throw writeFailure(path, { code: 'EISDIR' });
    const identity = identityOf(path);
    if (read.has(identity)) {
      throw new InputError(
        `Cannot write ${path}: it is an input of this run. Choose another name.`,
      );
    }
    if (written.has(identity)) {
      throw new InputError(`Cannot write ${path}: two outputs name it. Give each its own name.`);
    }
    written.add(identity);
  }
}

/** Writes the whole file or leaves the old one as it was. Makes the folder if need be. */
export function writeOutput(path: string, content: string): void {
  const status = statusOf(path);
  let draft: string | undefined;
  try {
    // A device or a pipe cannot be replaced, only written to.
    if (status && !status.isFile()) return files.writeFileSync(path, content);
    const target = status ? files.realpathSync(path) : resolve(path);
    files.mkdirSync(dirname(target), { recursive: true });
    draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}.tmp`);
    files.writeFileSync(draft, content, { mode: status?.mode });
    files.renameSync(draft, target);
  } catch (error) {
    if (draft && statusOf(draft)) files.rmSync(draft);
    throw writeFailure(path, error);
  }
}
