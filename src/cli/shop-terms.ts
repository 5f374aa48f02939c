import { overageCost, type Terms } from '../plan/agents/terms.js';
import { InputError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import type { ItemTerms } from '../sales/item-tables.js';
import type { ShopFlags } from './shop-flags.js';

/** An item's own values, with the flags as the fallback. `place` names it in messages. */
export function termsOf(own: ItemTerms, flags: ShopFlags, place: string): Terms {
  const order = own.orderCost ?? flags.orderCost ?? 0;
  const fixed = own.fixedCost ?? flags.fixedCost ?? 0;
  const shelfLife = own.shelfLife ?? flags.shelfLife;
  const leadTime = own.leadTime ?? flags.leadTime ?? 0;
  // An item's shortage cost also overrides a service level among the flags.
  const serviceLevel =
    own.serviceLevel ?? (own.shortage === undefined ? flags.serviceLevel : undefined);
  let holding = own.holding ?? flags.holding;
  let shortage = own.shortage ?? flags.shortage;
  // What spoils costs its price, so such an item needs no holding cost.
  if (order > 0 && shelfLife !== undefined) holding ??= 0;
  if (serviceLevel !== undefined) {
    if (!overageCost({ order, fixed, holding: holding ?? 0 }, shelfLife)) holding = 1;
    const overage = overageCost({ order, fixed, holding: holding! }, shelfLife);
    shortage = order + (overage * serviceLevel) / (1 - serviceLevel);
  }
  if (holding === undefined || shortage === undefined) {
    const missing = [
      holding === undefined && 'holding',
      shortage === undefined && 'shortage',
    ].filter(Boolean);
    const flagNames = missing.map((name) => `--${name}`).join(' and ');
    throw new InputError(
      `${place} has no ${missing.join(' or ')} cost. Give ${flagNames}, or a --service-level such as 0.9.`,
    );
  }
  if (leadTime > LIMITS.leadTime) {
    throw new InputError(
      `${place} has a lead time of ${leadTime}. Give at most ${LIMITS.leadTime} periods.`,
    );
  }
  return {
    costs: { order, holding, shortage, fixed },
    leadTime,
    shelfLife: shelfLife !== undefined && shelfLife <= LIMITS.horizon ? shelfLife : undefined,
    packSize: own.packSize ?? flags.packSize ?? 1,
    minimumOrder: own.minimumOrder ?? flags.minimumOrder ?? 0,
    serviceLevel,
  };
}
