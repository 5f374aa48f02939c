import { listed } from '../../files/messages.js';
import { InputError } from '../../model/errors.js';
import { DAYS_IN, type Frequency } from '../../model/history.js';
import type { Supplier } from '../../plan/plan.js';
import type { Warnings } from '../observer.js';
import type { ShopInput } from '../shop-input.js';
import type { ShopSettings } from '../shop-options.js';
import type { ItemRow } from './item-rows.js';

/** Sales by weight that are below this in a period suffer from being ordered in whole units. */
const SMALL_WEIGHT = 10;

function someOf(rows: readonly ItemRow[]): string {
  return listed(
    rows.map(({ item }) => item),
    5,
  );
}

export function checkWeekdays(
  rows: readonly ItemRow[],
  { history: { frequency }, days }: ShopInput,
  settings: ShopSettings,
  warnings: Warnings,
): void {
  if (frequency === 'day') return;
  const fix = days ? 'Leave out --period.' : 'To order less often, use --order-every.';
  if (settings.orderDays ?? settings.deliveryDays) {
    const flag = settings.orderDays ? '--order-days' : '--delivery-days';
    throw new InputError(`${flag} needs periods of a day, and these are ${frequency}s. ${fix}`);
  }
  if (rows.some(({ terms }) => terms.orderDays ?? terms.deliveryDays)) {
    warnings.add(
      `order days and delivery days are not used, because the periods are ${frequency}s. ${fix}`,
    );
  }
}

/** A long cycle without a date would be due in every run. */
export function undatedCycles(
  rows: readonly ItemRow[],
  suppliers: ReadonlyMap<string, Supplier>,
  frequency: Frequency,
  { record }: ShopSettings & { record?: boolean },
): string[] {
  const undated = rows.flatMap(({ key, ofSupplier: { orderEvery = 0 } }) =>
    orderEvery * DAYS_IN[frequency] > 7 && !suppliers.get(key)?.lastOrder
      ? suppliers.get(key)!.name
      : [],
  );
  if (record || undated.length === 0) return [];
  return [
    `no last order is known of ${listed([...new Set(undated)], 5)}, so the cycle starts now. Give a "last order" in the --suppliers file, or --record this one.`,
  ];
}

/** Says once what is assumed of all the items. */
export function warnOfAssumptions(
  rows: readonly ItemRow[],
  input: ShopInput,
  settings: ShopSettings,
  warnings: Warnings,
): void {
  const unpriced = rows.filter(
    ({ terms }) => terms.minimumValue && !(terms.orderCost ?? settings.orderCost),
  );
  if (unpriced.length > 0) {
    warnings.add(
      `a supplier's minimum value cannot count items that have no order cost: ${someOf(unpriced)}. A supplier with only such items is taken to have no minimum. Give an "order cost" in the --items file.`,
    );
  }
  if (settings.stock === undefined) {
    warnings.add('there is no --stock file, so every item starts with a stock of 0.');
  }
  const { items } = input.days ?? input.history;
  const weighed = rows.filter(
    ({ terms }, at) =>
      (terms.packSize ?? settings.packSize) === undefined &&
      items[at].sales.every((units) => !(units >= SMALL_WEIGHT)) &&
      items[at].sales.some((units) => units % 1 > 0),
  );
  if (weighed.length > 0) {
    warnings.add(
      `orders are rounded up to whole units, although some sales are fractions: ${someOf(weighed)}. For goods sold by weight, give a --pack-size such as 0.1.`,
    );
  }
}
