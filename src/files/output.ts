import { InputError } from '../model/errors.js';
import { disk } from './disk.js';

/** Refuses, before any work, outputs that are folders, inputs of the run, or each other. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.length === 0) return;
  const { kindOf, identityOf } = disk();
  const read = new Set(inputs.flatMap((path) => (path && kindOf(path) ? identityOf(path) : [])));
  const written = new Set<string>();
  for (const path of paths) {
    const refusal = (cause: string): InputError => new InputError(`Cannot write ${path}: ${cause}`);
    if (kindOf(path) === 'folder') throw refusal('it is a folder. Name a file.');
    const identity = identityOf(path);
    if (identity === undefined) continue;
    if (read.has(identity)) throw refusal('it is an input of this run. Choose another name.');
    if (written.has(identity)) throw refusal('two outputs name it. Give each its own name.');
    written.add(identity);
  }
}

/** Refuses, before any work, an output folder that is a file. */
export function checkFolder(path: string | undefined): void {
  if (path === undefined || disk().kindOf(path) !== 'file') return;
  throw new InputError(`Cannot write to ${path}: it is a file. Name a folder.`);
}

/** Writes the whole file or leaves the old one as it was. Makes the folder if need be. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const file = disk().create(path);
  file.write(content);
  file.finish();
}
