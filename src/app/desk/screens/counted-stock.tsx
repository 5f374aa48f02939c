import { LIMITS } from '../../../model/limits.js';
import type { ItemOrder } from '../../../plan/results.js';
import { Entry, numberIn } from '../../parts/fields.js';
import type { Column } from '../../parts/table.js';
import { fileOf, type Folder } from '../../store/database.js';
import { EXPORTED, shopOf, valueAt, withFiles, withSettings } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { nameOf, STOCK } from './columns.js';

const FILE = 'counted-stock.csv';
const COUNTS = ['page', 'counted'];

/** The counts become a stock file like any other, which a real export later replaces. */
function withCount({ week }: PlannedShop, before: Folder, item: string, count: number): Folder {
  const isFirst = !before.has(FILE);
  const folder = withSettings(before, [
    ...(isFirst ? [[COUNTS, null] as const] : []),
    [[...COUNTS, item], count],
    [[...EXPORTED, 'stock'], Date.now()],
  ]);
  const counts = shopOf(folder).section('page').counted;
  const rows = week.items.map(
    (own) => `"${own.item.replaceAll('"', '""')}",${valueAt(counts, [own.item]) ?? own.stock}\n`,
  );
  const stock = {
    paths: [FILE],
    reading: { decimal: '.' as const, columns: { item: ['Item'], onHand: ['On hand'] } },
  };
  const file = fileOf(`Item,On hand\n${rows.join('')}`);
  return withFiles(new Map(folder).set(FILE, file), (files) => ({ ...files, stock }));
}

/** A shop without a stock export types in what is on its shelves. */
export function stockColumn(shop: PlannedShop): Column<ItemOrder> {
  const { stock } = shop.files;
  if (stock && stock.paths.join() !== FILE) return { ...STOCK, minor: true, sortBy: undefined };
  return {
    title: 'In stock',
    kind: 'entry',
    cell: (row) => (
      <Entry
        isNumber
        label={`Stock of ${nameOf(row)}`}
        value={String((stock && shop.get([...COUNTS, row.item])) ?? row.stock)}
        onCommit={(text) => {
          const count = numberIn(text || '0', { most: LIMITS.units });
          if (typeof count === 'string') return 'Not a quantity';
          void shop.kept.change(`the stock of ${nameOf(row)}`, (folder) =>
            withCount(shop, folder, row.item, count),
          );
        }}
      />
    ),
  };
}
