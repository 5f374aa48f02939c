import type { Field } from './demand/fields.js';
import { LIMITS } from './limits.js';
import { roundUp } from './orders.js';
import { isLongRunAverage, type Shop } from './shop.js';
import { checkSupply } from './supply/schema.js';

/** Refuses terms that make no sense together. Each field is already valid alone. */
export function checkShop(shop: Shop, root: Field): void {
  const { horizon, costs, initial, leadTime, shelfLife, backorders, orderPeriods } = shop;
  const { salvage = 0 } = costs;
  checkSupply(shop, root);
  const [lowest = 0, highest = 0] = (typeof shop.blind === 'object' && shop.blind.mean) || [];
  if (lowest > highest) root.at('blind', 'mean').refuse('starts above its end. Swap the two.');
  if (initial.onOrder.length > leadTime) {
    root
      .at('initial', 'onOrder')
      .refuse(
        `has more entries than leadTime, which is ${leadTime}. Shorten it, or raise leadTime.`,
      );
  }
  if (initial.stock < 0 && !backorders) {
    root
      .at('initial', 'stock')
      .refuse(`is ${initial.stock}. It must be at least 0, unless "backorders" is true.`);
  }
  if (backorders && shelfLife !== undefined) {
    root.at('backorders').refuse('cannot be combined with a shelfLife. Remove one of the two.');
  }
  if (salvage > costs.order) {
    root
      .at('costs', 'salvage')
      .refuse(
        `is above the order cost of ${costs.order}, so buying for salvage alone would pay. Give at most ${costs.order}.`,
      );
  }
  if (salvage > 0 && horizon === Infinity) {
    root
      .at('costs', 'salvage')
      .refuse('is paid after the last period, and an infinite horizon has none. Remove it.');
  }
  if (horizon === Infinity && (shelfLife ?? 0) > LIMITS.cycle) {
    root
      .at('shelfLife')
      .refuse(`is past the limit of ${LIMITS.cycle} for an infinite horizon. Leave it out.`);
  }
  const late = orderPeriods?.on.findIndex((period) => period > orderPeriods.every) ?? -1;
  if (late >= 0) {
    root
      .at('orderPeriods', 'on', late)
      .refuse(`is past the end of the cycle. Give a period from 1 to ${orderPeriods!.every}.`);
  }
  const least = roundUp(shop, 1);
  // With backorders, waiting demand makes room beyond the capacity.
  for (const limit of backorders ? (['maxOrder'] as const) : (['maxOrder', 'capacity'] as const)) {
    if (least === 1 || (shop[limit] ?? Infinity) >= least) continue;
    root
      .at(limit)
      .refuse(
        `is below ${least}, the least order that packSize and minimumOrder allow, so nothing could be ordered. Raise it.`,
      );
  }
  if (isLongRunAverage(shop) && backorders && costs.shortage === 0) {
    root
      .at('costs', 'shortage')
      .refuse('is 0, so backorders would pile up for ever. Give a cost, or a discount.');
  }
}
