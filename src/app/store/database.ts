import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** Of a stored shop. A change to the format raises it, and comes with a migration. */
export const STORE_VERSION = 1;

/** A version of a file. Its bytes never change, so the steps that can be undone share them. */
export interface File {
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A shop is the folder that the command line would work on: shop.yaml, its exports and its orders. */
export type Folder = ReadonlyMap<string, File>;

/** A folder as it was, by the ids of its files, and the change that leads away from it. */
export interface Step {
  readonly label: string;
  readonly ids: ReadonlyMap<string, string>;
}

export interface StoredShop {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  /** Counts the writes, so that none is made over one that it has not seen. */
  readonly revision: number;
  readonly ids: Step['ids'];
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** In milliseconds since 1970. */
  readonly changedAt: number;
  readonly copiedAt: number | null;
  readonly isRemoved?: boolean;
}

interface Schema extends DBSchema {
  shops: { key: string; value: StoredShop };
  files: { key: [shop: string, file: string]; value: Uint8Array };
}

const FULL =
  'This browser’s storage is full, so the change was not saved. All that came before it is safe. Free some space, or delete a shop that you no longer need.';
const REFUSED =
  'This browser does not let Fractile use its storage. Allow site data for this page, or leave private browsing.';
const OVERTAKEN =
  'This shop was changed in another tab, so this change was not saved. Reload the page.';
const DAMAGED = 'This shop is damaged in the browser’s storage. Open your last copy of it.';
const NEWER = 'This shop was saved by a newer Fractile. Use that one to open it.';

let opened: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  const upgrade = (own: IDBPDatabase<Schema>): void => {
    own.createObjectStore('shops', { keyPath: 'id' });
    own.createObjectStore('files');
  };
  const open = async (): Promise<IDBPDatabase<Schema>> =>
    openDB<Schema>('fractile', 1, { upgrade, terminated: () => (opened = undefined) });
  return (opened ??= open().catch((cause: Error) => {
    opened = undefined;
    throw new Error(cause.name === 'VersionError' ? NEWER : REFUSED, { cause });
  }));
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}

export function fileOf(content: string | Uint8Array): File {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { id: newId(), bytes };
}

export function idsOf(folder: Folder): Step['ids'] {
  return new Map([...folder].map(([name, { id }]) => [name, id]));
}

/** The latest first. */
export async function storedShops(): Promise<StoredShop[]> {
  const shops = await (await database()).getAll('shops');
  return shops.sort((first, second) => second.changedAt - first.changedAt);
}

export async function storedShop(id: string): Promise<StoredShop> {
  const shop = await (await database()).get('shops', id);
  if (shop && shop.version > STORE_VERSION) throw new Error(NEWER);
  if (!(shop?.ids instanceof Map && shop.past && shop.future)) throw new Error(DAMAGED);
  return shop;
}

/** Reads only the files that are not in `known`. */
export async function folderOf({ id: shop, ids }: StoredShop, known?: Folder): Promise<Folder> {
  const folder = new Map<string, File>();
  for (const [name, id] of ids) {
    const same = known?.get(name)?.id === id ? known.get(name)!.bytes : undefined;
    const bytes = same ?? (await (await database()).get('files', [shop, id]).catch(() => null));
    if (!(bytes instanceof Uint8Array)) throw new Error(DAMAGED);
    folder.set(name, { id, bytes });
  }
  return folder;
}

const filesOf = (shop: string): IDBKeyRange => IDBKeyRange.bound([shop], [shop, []]);

/** Writes a shop's next revision with its new files, and drops those that no step needs: all or nothing. */
export async function writeShop(shop: StoredShop, folder: Folder = new Map()): Promise<StoredShop> {
  const next = { ...shop, revision: shop.revision + 1 };
  const needed = new Set(
    [shop, ...shop.past, ...shop.future].flatMap(({ ids }) => [...ids.values()]),
  );
  const work = (await database()).transaction(['shops', 'files'], 'readwrite', {
    durability: 'strict',
  });
  const [shops, files] = [work.objectStore('shops'), work.objectStore('files')];
  const write = async (): Promise<void> => {
    if (((await shops.get(shop.id))?.revision ?? 0) !== shop.revision) throw new Error(OVERTAKEN);
    const stored = new Set((await files.getAllKeys(filesOf(shop.id))).map(([, id]) => id));
    for (const id of stored) if (!needed.has(id)) await files.delete([shop.id, id]);
    for (const { id, bytes } of folder.values()) {
      if (!stored.has(id)) await files.put(bytes, [shop.id, id]);
    }
    await shops.put(next);
  };
  try {
    await Promise.all([write(), work.done]);
    return next;
  } catch (cause) {
    try {
      work.abort();
    } catch {
      // It has ended by itself.
    }
    const isFull = [cause, work.error].some((own) => (own as Error)?.name === 'QuotaExceededError');
    throw isFull ? new Error(FULL, { cause }) : cause;
  }
}

export function createShop(
  name: string,
  folder: Folder,
  copiedAt: number | null,
): Promise<StoredShop> {
  // Asks the browser not to clear the storage when space runs short. It may say no.
  void navigator.storage?.persist?.();
  const steps = { ids: idsOf(folder), past: [], future: [] };
  const times = { changedAt: copiedAt ?? Date.now(), copiedAt };
  return writeShop(
    { version: STORE_VERSION, id: newId(), name, revision: 0, ...steps, ...times },
    folder,
  );
}

export async function deleteShop(id: string): Promise<void> {
  const work = (await database()).transaction(['shops', 'files'], 'readwrite');
  await Promise.all([
    work.objectStore('shops').delete(id),
    work.objectStore('files').delete(filesOf(id)),
    work.done,
  ]);
}
