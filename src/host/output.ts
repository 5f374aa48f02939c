import { randomUUID } from 'node:crypto';
import * as files from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import type { Output } from '../files/disk.js';
import { InputError, messageOf } from '../model/errors.js';
import { guardDraft } from './drafts.js';

const MOST_LINKS = 40;

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space or choose another place.',
  EDQUOT: 'the disk quota is used up. Free some space or choose another place.',
  EACCES: 'permission is denied. Choose a folder that you may write to.',
  EPERM: 'permission is denied. Choose a folder that you may write to.',
  EBUSY: 'another program has it open, perhaps Excel. Close it there, and try again.',
  EROFS: 'the disk is read-only. Choose a folder that you may write to.',
  EISDIR: 'it is a folder. Name a file.',
  ENOTDIR: 'part of the path is a file. Choose another place.',
  EEXIST: 'part of the path is a file. Choose another place.',
  ELOOP: 'its links lead in a circle. Choose another name.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

export function writeFailure(path: string, error: unknown): InputError {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  // Windows refuses to replace a file that is open. The draft beside it shows that the folder is fine.
  const isOpen =
    process.platform === 'win32' && syscall === 'rename' && /^(EPERM|EACCES)$/.test(code);
  const cause = CAUSES[isOpen ? 'EBUSY' : code] ?? `${messageOf(error)}.`;
  return new InputError(`Cannot write ${path}: ${cause}`);
}

export function statusOf(file: string | number): files.BigIntStats | undefined {
  try {
    // On Windows a file's id has 64 bits, and as a number two files could share one.
    const exactly = { bigint: true } as const;
    return typeof file === 'number'
      ? files.fstatSync(file, exactly)
      : files.statSync(file, exactly);
  } catch {
    return undefined;
  }
}

/** The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. */
function descriptorNamed(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path);
  if (standard >= 0) return standard;
  const [, number] = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`).exec(path) ?? [];
  return number === undefined ? undefined : Number(number);
}

/** Where a path leads through its links, whether or not a file is there yet. */
function destinationOf(path: string, links = 0): string {
  if (links > MOST_LINKS) throw Object.assign(new Error(), { code: 'ELOOP' });
  const parent = dirname(path);
  // The native function follows a link before it takes ".." into account, as the system does.
  const folder = statusOf(parent)
    ? files.realpathSync.native(parent)
    : parent === path
      ? parent
      : destinationOf(parent, links);
  const file = join(folder, basename(path));
  const isLink = files.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || descriptorNamed(file) !== undefined) return file;
  const target = files.readlinkSync(file);
  return destinationOf(isAbsolute(target) ? target : folder + sep + target, links + 1);
}

function identityOf(status: files.BigIntStats | undefined): string | undefined {
  return status && `${status.dev}:${status.ino}`;
}

/** The descriptor through which this process already writes to the file, as after `>> log.txt`. */
function descriptorOf(destination: string): number | undefined {
  const status = statusOf(destination);
  const isThere = (descriptor: number): boolean =>
    !!status?.isFile() && identityOf(statusOf(descriptor)) === identityOf(status);
  return descriptorNamed(destination) ?? [1, 2].find(isThere);
}

export function fileIdentity(path: string): string | undefined {
  const status = statusOf(path);
  if (status) return status.isFile() ? identityOf(status) : undefined;
  try {
    return destinationOf(path);
  } catch (error) {
    throw writeFailure(path, error);
  }
}

function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += files.writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` has had all that it wants.
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      // The pipe is full, so wait a millisecond for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Gives a draft the permissions of the file that it replaces, and its owner where that is allowed. */
function copyPermissions(descriptor: number, { mode, uid, gid }: files.BigIntStats): void {
  try {
    files.fchownSync(descriptor, process.getuid?.() === 0 ? Number(uid) : -1, Number(gid));
  } catch {
    // Only a member of a group may give a file to it.
  }
  // The umask has cut the mode that the draft was opened with.
  files.fchmodSync(descriptor, Number(mode));
}

/**
 * A file that is written in parts. They go to a draft, which replaces the old file only when it is
 * finished. Devices, pipes and standard output cannot be replaced, so they are written to directly.
 */
export class OutputFile implements Output {
  private descriptor: number | undefined;
  private borrowed = false;
  private unguard: (() => void) | undefined;
  private draft: { readonly path: string; readonly destination: string } | undefined;

  constructor(private readonly path: string) {}

  write(content: string | Uint8Array): void {
    this.attempt(() => writeAll(this.descriptor ?? this.open(), content));
  }

  finish(): void {
    this.attempt(() => {
      this.close();
      if (this.draft) files.renameSync(this.draft.path, this.draft.destination);
    });
    this.discard();
  }

  /** Leaves the old file as it was. After `finish` it changes nothing. */
  readonly discard = (): void => {
    this.unguard?.();
    this.close();
    if (this.draft) files.rmSync(this.draft.path, { force: true });
    this.draft = undefined;
  };

  private open(): number {
    const destination = destinationOf(this.path);
    const old = statusOf(destination);
    this.descriptor = descriptorOf(destination);
    this.borrowed = this.descriptor !== undefined;
    if (this.descriptor !== undefined) return this.descriptor;
    if (old && !old.isFile()) return (this.descriptor = files.openSync(destination, 'w'));

    if (old) files.accessSync(destination, files.constants.W_OK);
    const folder = dirname(destination);
    files.mkdirSync(folder, { recursive: true });
    const path = join(folder, `.${basename(destination).slice(0, 40)}.${randomUUID()}.tmp`);
    this.unguard = guardDraft(this.discard);
    this.descriptor = files.openSync(path, 'wx', old && Number(old.mode));
    this.draft = { path, destination };
    if (old) copyPermissions(this.descriptor, old);
    return this.descriptor;
  }

  private close(): void {
    const { descriptor, borrowed } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && !borrowed) files.closeSync(descriptor);
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.discard();
      throw writeFailure(this.path, error);
    }
  }
}
