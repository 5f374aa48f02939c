// Every decision is an edit of shop.yaml, so that the command line reads the same shop.
import '../../work/no-eval.js';
import type { FileName } from '../../../library/reading/flags.js';
import { SavedShop, type SavedFile } from '../../../library/reading/saved-shop.js';
import { fileOf, type Folder } from '../../store/database.js';
import { SHOP_FILE } from '../../store/names.js';

export type SavedFiles = Partial<Record<FileName, SavedFile>>;
export type Path = readonly string[];
/** A value for the entry at a path, from a section of the file on. Null takes the entry out. */
export type Setting = readonly [path: Path, value: unknown];

export const DECISIONS = ['decisions'];
export const DRAFT = [...DECISIONS, 'draft'];
export const BUDGET = ['options', 'budget'];
/** The command line takes the date of an order for one run alone, and passes over this section. */
export const ORDER_DATE = ['page', 'orderDate'];
/** The day on which the example was made. Its time stands still, so it never goes stale. */
export const EXAMPLE = ['page', 'example'];
/** By kind, when its export was made. A disk knows that by itself. */
export const EXPORTED = ['page', 'exported'];

export function shopOf(folder: Folder): SavedShop {
  const file = folder.get(SHOP_FILE);
  return file ? SavedShop.read({ name: SHOP_FILE, bytes: file.bytes }) : new SavedShop(SHOP_FILE);
}

/** All of the shop but its files. */
export function sectionsOf(shop: SavedShop): object {
  return Object.fromEntries(
    ['options', 'company', 'decisions', 'page'].map((name) => [name, shop.section(name)]),
  );
}

export function valueAt(data: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined) return data ?? undefined;
  const has = typeof data === 'object' && data !== null && Object.hasOwn(data, key);
  return has ? valueAt((data as Record<string, unknown>)[key], rest) : undefined;
}

/** What is left empty goes too. */
function withValue(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const entries = new Map(Object.entries(data ?? {}));
  const own = withValue(entries.get(key), rest, value);
  if (own === null) entries.delete(key);
  else entries.set(key, own);
  return entries.size > 0 ? Object.fromEntries(entries) : null;
}

export function withSettings(folder: Folder, settings: readonly Setting[]): Folder {
  const shop = shopOf(folder);
  for (const name of new Set(settings.map(([[section]]) => section))) {
    const before = shop.section(name);
    const after = settings.reduce<unknown>(
      (data, [[section, ...path], value]) =>
        section === name ? withValue(data, path, value) : data,
      before,
    );
    if (after || Object.keys(before).length > 0) shop.setSection(name, after ?? {});
  }
  return new Map(folder).set(SHOP_FILE, fileOf(shop.toString()));
}

/** Changes which exports the shop has and how they are read. One that it no longer names is dropped. */
export function withFiles(folder: Folder, change: (files: SavedFiles) => SavedFiles): Folder {
  const shop = shopOf(folder);
  const before = shop.files();
  const after = Object.entries(change(before)).filter(([, file]) => file?.paths.length);
  shop.setFiles(Object.fromEntries(after));
  const result = new Map(folder).set(SHOP_FILE, fileOf(shop.toString()));
  const named = after.flatMap(([, { paths }]) => paths);
  for (const path of Object.values(before).flatMap(({ paths }) => paths)) {
    if (!named.includes(path)) result.delete(path);
  }
  return result;
}

export function contentsOf(folder: Folder): Map<string, Uint8Array> {
  return new Map([...folder].map(([name, { bytes }]) => [name, bytes]));
}
