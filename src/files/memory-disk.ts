import { dirname, normalize } from 'pathe';
import type { Disk, Output } from './disk.js';

const PACKAGE_FOLDER = '/fractile';

function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

function outputTo(files: Map<string, Uint8Array>, path: string): Output {
  const parts: Uint8Array[] = [];
  return {
    write: (content) => void parts.push(bytesOf(content)),
    finish(): void {
      const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
      let at = 0;
      for (const part of parts) {
        whole.set(part, at);
        at += part.length;
      }
      files.set(path, whole);
    },
    discard: () => void parts.splice(0),
  };
}

/** A disk that is a map from paths to bytes. `bundled` has the package's own files, as text. */
export function memoryDisk(
  files: Map<string, Uint8Array>,
  bundled: Readonly<Record<string, string>> = {},
): Disk {
  const own = new Map(
    Object.entries(bundled).map(([path, text]) => [`${PACKAGE_FOLDER}/${path}`, text]),
  );
  const find = (path: string): string | Uint8Array | undefined =>
    files.get(path) ?? files.get(normalize(path)) ?? own.get(normalize(path));
  const list = (folder: string): string[] =>
    [...files.keys(), ...own.keys()]
      .filter((path) => normalize(`${dirname(path)}/`) === normalize(`${folder}/`))
      .map((path) => path.slice(path.lastIndexOf('/') + 1));
  return {
    packageFolder: PACKAGE_FOLDER,
    read(path) {
      const content = find(path);
      if (content !== undefined) return bytesOf(content);
      throw Object.assign(new Error(path), { code: 'ENOENT' });
    },
    kindOf(path) {
      if (find(path) !== undefined) return 'file';
      return list(path).length > 0 ? 'folder' : undefined;
    },
    list,
    create: (path) => outputTo(files, normalize(path)),
    changedAt: () => undefined,
    exclusively: (_, work) => work(),
    identityOf: normalize,
  };
}
