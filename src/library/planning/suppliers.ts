import { listed, quoted } from '../../files/messages.js';
import { groupBy } from '../../model/arithmetic.js';
import { InputError, suggest } from '../../model/errors.js';
import type { Supplier } from '../../plan/plan.js';
import { looseName } from '../../sales/apply/match-items.js';
import type { ShopSettings } from '../shop-options.js';
import type { ItemRow } from './item-rows.js';
import type { SupplierRecords } from './supplier-records.js';

/** By loose name. A minimum value needs prices: that of a supplier with none could never be reached. */
export function suppliersOf(
  items: readonly ItemRow[],
  records: SupplierRecords,
  settings: ShopSettings,
): Map<string, Supplier> {
  const groups = groupBy(
    items.filter(({ key }) => key !== ''),
    ({ key }) => key,
  );
  return new Map(
    [...groups].map(([key, rows]) => {
      const { ofSupplier } = rows[0];
      const { supplier, minimumValue = 0, email = null, address = null } = ofSupplier;
      const row = { ...rows[0], own: {}, terms: ofSupplier };
      const isPriced = rows.some(({ terms }) => terms.orderCost ?? settings.orderCost);
      const facts = {
        ...{ name: supplier!, minimumValue: isPriced ? minimumValue : 0, email, address },
        leadTime: ofSupplier.leadTime ?? settings.leadTime ?? null,
        lastOrder: records.lastOrder(row) ?? null,
        delays: records.lateness(row)?.delays ?? null,
      };
      return [key, facts];
    }),
  );
}

/** Tells by its key whether a supplier is named. A name may hold a comma, so a list is also tried as one. */
export function suppliersNamed(
  names: readonly string[],
  suppliers: ReadonlyMap<string, Supplier>,
): (key: string) => boolean {
  const keys = names.map(looseName);
  const whole = [...suppliers.keys()].filter((key) =>
    key.split(/\s*,\s*/).every((part) => keys.includes(part)),
  );
  const found = new Set([...whole, ...keys.filter((key) => suppliers.has(key))]);
  const unknown = names.find(
    (_, at) => keys[at] !== 'all' && ![...found].some((key) => key.includes(keys[at])),
  );
  if (unknown === undefined)
    return (key) => found.has(key) || (keys.includes('all') && !found.has('all'));
  const all = [...suppliers.values()].map(({ name }) => name);
  const fix = all.length > 0 ? suggest(unknown, all) : `Give ${listed(['all'])}.`;
  throw new InputError(`There is no supplier ${quoted(unknown)} to order from now. ${fix}`);
}
