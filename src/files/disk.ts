import { InputError } from '../model/errors.js';

/** A file that is written in parts. It replaces the old one only when it is finished. */
export interface Output {
  write(content: string | Uint8Array): void;
  finish(): void;
  /** Leaves the old file as it was. After `finish` it changes nothing. */
  discard(): void;
}

/** Where paths lead. Node gives the real disk, and a browser one in memory. */
export interface Disk {
  /** The folder that holds the bundled scenarios, suites and examples. */
  readonly packageFolder: string;
  /** Undefined if the file is larger. An error has a system's `code`, such as ENOENT. */
  read(path: string, maxBytes: number): Uint8Array | undefined;
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The names in a folder. None if it cannot be read. */
  list(folder: string): string[];
  create(path: string): Output;
  /** When the file was last written, in milliseconds, if that is known. */
  changedAt(path: string): number | undefined;
  /** Does the work while no other run does any on this path. */
  exclusively<Result>(path: string, work: () => Result): Result;
  /** Equal for paths that lead to one file, even before it exists. A pipe or a device has none. */
  identityOf(path: string): string | undefined;
}

let given: Disk | undefined;

/** Each entry point calls this once, before any work. */
export function useDisk(own: Disk): void {
  given = own;
}

export function disk(): Disk {
  if (given) return given;
  throw new InputError('There are no files here. Give objects, rows or bytes in place of paths.');
}
