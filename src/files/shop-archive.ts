import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../model/errors.js';
import type { NamedBytes } from './text.js';

// A shop as one file: a ZIP archive of shop.yaml, the exports that it names and its list of orders.

export const SHOP_ARCHIVE = '.fractile';
export const ARCHIVED_SHOP = 'shop.yaml';
export const MOST_ARCHIVE_BYTES = 1e9;
/** fflate checks no sums, so the archive lists its files' own. */
const SUMS = 'checksums.json';

export function isShopArchive(name: string): boolean {
  return name.toLowerCase().endsWith(SHOP_ARCHIVE);
}

/** FNV-1a. */
function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

export function packedShop(files: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const sums = JSON.stringify([...files].map(([name, bytes]) => [name, checksum(bytes)]));
  return zipSync(
    { ...Object.fromEntries(files), [SUMS]: new TextEncoder().encode(sums) },
    { level: 3 },
  );
}

export function unpackedShop({ name, bytes }: NamedBytes): Map<string, Uint8Array> {
  let size = 0;
  try {
    const files = unzipSync(bytes, {
      filter: (file) => (size += file.originalSize) <= MOST_ARCHIVE_BYTES,
    });
    const sums: [string, number][] = JSON.parse(new TextDecoder().decode(files[SUMS]));
    if (
      sums.some(([own]) => own === ARCHIVED_SHOP) &&
      sums.every(([own, sum]) => checksum(files[own]) === sum)
    ) {
      return new Map(sums.map(([own]) => [own, files[own]]));
    }
  } catch {
    // Whatever went wrong, the remedy is the same.
  }
  const cause =
    size > MOST_ARCHIVE_BYTES ? 'holds over 1 GB' : 'is damaged, or is no copy of a shop';
  throw new InputError(`${name} ${cause}. Open an earlier copy, or save a new one.`);
}
