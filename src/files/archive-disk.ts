import type { Disk, Output } from './disk.js';
import { memoryDisk } from './memory-disk.js';
import { isShopArchive, MOST_ARCHIVE_BYTES, packedShop, unpackedShop } from './shop-archive.js';

/** A disk on which a shop's one file is also a folder, as in `week.fractile/shop.yaml`. */
export function withArchives(disk: Disk): Disk {
  const split = (path: string): [archive: string, name: string] | undefined => {
    const [, archive = '', name] = /^(.*)[/\\]([^/\\]+)$/s.exec(path) ?? [];
    return isShopArchive(archive) && disk.kindOf(archive) === 'file' ? [archive, name] : undefined;
  };
  const filesIn = (archive: string): Map<string, Uint8Array> =>
    unpackedShop({
      name: archive,
      bytes: disk.read(archive, MOST_ARCHIVE_BYTES) ?? new Uint8Array(),
    });
  const outputTo = (archive: string, name: string): Output => {
    const files = filesIn(archive);
    const inner = memoryDisk(files).create(name);
    const finish = (): void => {
      inner.finish();
      const outer = disk.create(archive);
      try {
        outer.write(packedShop(files));
        outer.finish();
      } finally {
        outer.discard();
      }
    };
    return { ...inner, finish };
  };
  const either = <Result>(
    path: string,
    inside: (archive: string, name: string) => Result,
    outside: () => Result,
  ): Result => {
    const place = split(path);
    return place ? inside(...place) : outside();
  };
  const outerOf = (path: string): string => split(path)?.[0] ?? path;
  return {
    ...disk,
    read: (path, most) =>
      either(
        path,
        (archive, name) => memoryDisk(filesIn(archive)).read(name, most),
        () => disk.read(path, most),
      ),
    kindOf: (path) =>
      either(
        path,
        (archive, name) => memoryDisk(filesIn(archive)).kindOf(name),
        () => disk.kindOf(path),
      ),
    create: (path) => either(path, outputTo, () => disk.create(path)),
    identityOf: (path) =>
      either(
        path,
        (archive, name) => `${disk.identityOf(archive)}/${name}`,
        () => disk.identityOf(path),
      ),
    changedAt: (path) =>
      either(
        path,
        () => undefined,
        () => disk.changedAt(path),
      ),
    exclusively: (path, work) => disk.exclusively(outerOf(path), work),
  };
}
