import '../../work/no-eval.js';
import { basename } from 'pathe';
import { isShopArchive, unpackedShop } from '../../../files/shop-archive.js';
import type { NamedBytes } from '../../../files/text.js';
import { orderListPath } from '../../../library/planning/order-list-file.js';
import { SavedShop } from '../../../library/reading/saved-shop.js';
import { createShop, fileOf, type Folder } from '../../store/database.js';
import { ORDER_LIST, SHOP_FILE } from '../../store/names.js';
import type { Engine } from '../../work/client.js';
import {
  EXAMPLE,
  sectionsOf,
  shopOf,
  valueAt,
  withFiles,
  withSettings,
} from '../shop/shop-file.js';
import { today } from '../words.js';
import { bytesOf, freeName, sorted, withExports } from './exports.js';

const isShopFile = (name: string): boolean => /\.ya?ml$/i.test(name);

export function holdsShop(files: readonly { name: string }[]): boolean {
  return files.some(({ name }) => isShopFile(name) || isShopArchive(name));
}

/** A saved shop and the files that it names, gathered into one folder. */
function gathered(files: readonly NamedBytes[]): Folder {
  const source = files.find(({ name }) => isShopFile(name))!;
  const saved = SavedShop.read(source);
  const find = (path: string): NamedBytes | undefined =>
    files.find(({ name }) => name === path) ?? files.find(({ name }) => name === basename(path));
  const paths = Object.values(saved.files()).flatMap((file) => file.paths);
  const missing = paths.filter((path) => !find(path));
  if (missing.length > 0) {
    throw new Error(
      `${source.name} needs ${missing.join(', ')}. Choose it together with its files.`,
    );
  }
  const folder = new Map([[SHOP_FILE, fileOf(source.bytes)]]);
  const list = find(orderListPath(source.name));
  if (list) folder.set(ORDER_LIST, fileOf(list.bytes));
  const moved = (path: string): string => {
    const name = freeName(basename(path), folder);
    folder.set(name, fileOf(find(path)!.bytes));
    return name;
  };
  const entries = Object.entries(saved.files()).map(([kind, file]) => [
    kind,
    { ...file, paths: file.paths.map(moved) },
  ]);
  return withFiles(folder, () => Object.fromEntries(entries));
}

/**
 * Stores a new shop: from exports, from a saved shop, or else the example. Gives its id and the screen
 * to open it on. A shop that is there already is never touched.
 */
export async function newShop(
  engine: Engine,
  chosen?: readonly File[],
): Promise<[id: string, screen: string]> {
  const store = async (
    folder: Folder,
    name: string,
    copiedAt: number | null = null,
  ): Promise<string> => {
    const company = valueAt(sectionsOf(shopOf(folder)), ['company', 'name']);
    return (await createShop(`${company ?? name.replace(/\.\w+$/, '')}`, folder, copiedAt)).id;
  };
  if (!chosen) {
    const texts = Object.entries(await engine.call('example', today()));
    const folder = gathered(texts.map(([name, text]) => ({ name, bytes: fileOf(text).bytes })));
    return [await store(withSettings(folder, [[EXAMPLE, today()]]), 'Example shop'), 'today'];
  }
  const files = await Promise.all(chosen.map(bytesOf));
  const at = files.findIndex(({ name }) => isShopArchive(name));
  if (at >= 0) {
    const inside = [...unpackedShop(files[at])].map(([name, bytes]) => ({ name, bytes }));
    return [await store(gathered(inside), files[at].name, chosen[at].lastModified), 'today'];
  }
  if (holdsShop(files)) return [await store(gathered(files), 'My shop'), 'today'];
  return [await store(withExports(new Map(), await sorted(engine, files)), 'My shop'), 'files'];
}
