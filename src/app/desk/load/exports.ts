import type { NamedBytes } from '../../../files/text.js';
import type { FileName } from '../../../library/reading/flags.js';
import { messageOf } from '../../../model/errors.js';
import { fileOf, type Folder } from '../../store/database.js';
import { ORDER_LIST, SHOP_FILE } from '../../store/names.js';
import { Stopped, type Engine } from '../../work/client.js';
import {
  EXPORTED,
  withFiles,
  withSettings,
  type SavedFiles,
  type Setting,
} from '../shop/shop-file.js';
import { withoutFlags } from '../words.js';

/** A browser holds a file whole, in the page, in a worker and in its storage. */
const MOST_BYTES = 300e6;

export const KINDS: Record<FileName, string> = {
  sales: 'Sales',
  stock: 'Stock',
  items: 'Items',
  suppliers: 'Suppliers',
  purchaseOrders: 'Purchase orders',
  calendar: 'Calendar',
  inStock: 'Days in stock',
};

interface Chosen extends NamedBytes {
  readonly lastModified: number;
}

export interface Export extends Chosen {
  readonly kind: FileName;
}

export async function bytesOf(file: File): Promise<Chosen> {
  if (file.size > MOST_BYTES) {
    throw new Error(
      `${file.name} is over 300 MB, which is too much for a page. Export fewer years, or use the command line.`,
    );
  }
  try {
    return {
      name: file.name,
      lastModified: file.lastModified,
      bytes: new Uint8Array(await file.arrayBuffer()),
    };
  } catch (cause) {
    throw new Error(`${file.name} cannot be read. If it is a folder, choose the files in it.`, {
      cause,
    });
  }
}

/** An export that is named like last week's, but for its date, is of that kind. Others are looked into. */
export async function sorted(
  engine: Engine,
  files: readonly Chosen[],
  known: SavedFiles = {},
): Promise<Export[]> {
  const undated = (name: string): string => name.toLowerCase().replace(/[\d\W_]+/g, '');
  const exports: Export[] = [];
  for (const file of files) {
    const guess = await engine.call('kindOf', file).catch((error) => {
      throw error instanceof Stopped
        ? error
        : new Error(`${withoutFlags(messageOf(error))} Nothing was changed.`);
    });
    const alike = (Object.keys(known) as FileName[]).filter((kind) =>
      known[kind]!.paths.some((path) => undated(path) === undated(file.name)),
    );
    const isGuessKnown = alike.length !== 1 || guess in known;
    exports.push({ ...file, kind: isGuessKnown ? guess : alike[0] });
  }
  return exports;
}

export function freeName(wanted: string, taken: Folder): string {
  let name = wanted;
  for (let count = 2; taken.has(name) || [SHOP_FILE, ORDER_LIST].includes(name); count++) {
    name = wanted.replace(/(\.\w+)?$/, ` (${count})$1`);
  }
  return name;
}

/** The exports take the place of those of their kind, or join them. Readings and decisions stay. */
export function withExports(
  folder: Folder,
  exports: readonly Export[],
  joins: readonly FileName[] = [],
): Folder {
  const replaced = exports.map(({ kind }) => kind).filter((kind) => !joins.includes(kind));
  let before: SavedFiles = {};
  const result = new Map(
    withFiles(folder, (files) => {
      before = files;
      return { ...files, ...Object.fromEntries(replaced.map((kind) => [kind, undefined])) };
    }),
  );
  const after = { ...before };
  for (const kind of replaced) after[kind] = { paths: [], reading: before[kind]?.reading ?? {} };
  for (const { name, bytes, kind } of exports) {
    const path = freeName(name, result);
    result.set(path, fileOf(bytes));
    after[kind] = {
      paths: [...(after[kind]?.paths ?? []), path],
      reading: after[kind]?.reading ?? {},
    };
  }
  // From the file as it was, which still has the comments on the entries that were replaced.
  if (folder.has(SHOP_FILE)) result.set(SHOP_FILE, folder.get(SHOP_FILE)!);
  const times = exports.map(({ kind, lastModified }): Setting => [
    [...EXPORTED, kind],
    lastModified,
  ]);
  return withSettings(
    withFiles(result, () => after),
    times,
  );
}
