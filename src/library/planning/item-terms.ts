import { overageCost } from '../../model/costs.js';
import { InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import type { Listing } from '../../plan/plan.js';
import type { Terms } from '../../plan/terms.js';
import type { RowTerms } from '../../sales/keyed/term-columns.js';

/** What an item's orders aim for. Whichever its own row states overrules all three of the flags. */
function targetOf(own: RowTerms, flags: RowTerms): Pick<RowTerms, 'serviceLevel' | 'fillRate'> {
  const stated = own.serviceLevel ?? own.fillRate ?? own.shortage;
  const { serviceLevel, fillRate } = stated === undefined ? flags : own;
  return { serviceLevel, fillRate };
}

/**
 * An item's own values, with the flags as the fallback. An order usually has to last for `cover`
 * periods. `place` names the item in messages, and `fallback` is the aim of one that has none.
 */
export function termsOf(
  own: RowTerms,
  flags: RowTerms,
  cover: number,
  place: string,
  fallback?: RowTerms,
): Terms {
  const order = own.orderCost ?? flags.orderCost ?? 0;
  const fixed = own.fixedCost ?? flags.fixedCost ?? 0;
  const shelfLife = own.shelfLife ?? flags.shelfLife;
  const leadTime = own.leadTime ?? flags.leadTime ?? 0;
  const { serviceLevel, fillRate } = targetOf(own, flags);
  const target = serviceLevel ?? fillRate;
  let holding = own.holding ?? flags.holding;
  let shortage = own.shortage ?? flags.shortage;
  // What spoils costs its price, so such an item needs no holding cost.
  if (order > 0 && shelfLife !== undefined) holding ??= 0;
  if (target !== undefined) {
    // Costs are reported at the shortage cost that would make the target the best percentile.
    holding ??= 0;
    if (overageCost({ order, holding }, shelfLife) === 0) holding = 1;
    const overage = overageCost({ order, holding }, shelfLife);
    const earlier = holding * (Math.min(cover, shelfLife ?? Infinity) - 1);
    shortage = order + (overage * target + earlier) / (1 - target);
  }
  shortage ??= own.sellingPrice;
  if (holding === undefined || shortage === undefined) {
    if (fallback) return termsOf({ ...own, ...fallback }, flags, cover, place);
    const missing = Object.entries({ holding, shortage }).flatMap(([name, cost]) =>
      cost === undefined ? name : [],
    );
    const flagNames = missing.map((name) => `--${name}`).join(' and ');
    throw new InputError(
      `${place} has no ${missing.join(' or ')} cost. Give ${flagNames}, or a --service-level such as 0.9, or a --fill-rate.`,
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
    fillRate,
  };
}

/** Of an item's price, for a year. It weighs price breaks and budgets where the user gives no holding cost. */
const USUAL_HOLDING = 0.25;

/** `terms` are the item's, and `days` is the length of a period. */
export function listingOf(
  own: RowTerms,
  flags: RowTerms,
  terms: Terms,
  days: number,
  description?: string,
): Listing {
  const { supplierCode, sellingPrice } = own;
  const { order, shortage } = terms.costs;
  // Without a price of its own, an item has nothing for a break to lower.
  const listing = { description, supplierCode, breaks: order > 0 ? own.breaks : undefined };
  if ((terms.serviceLevel ?? terms.fillRate) === undefined)
    return { ...listing, margin: shortage - order };
  return {
    ...listing,
    holding: own.holding ?? flags.holding ?? (USUAL_HOLDING * order * days) / 365,
    margin:
      order > 0 && sellingPrice !== undefined && sellingPrice > order
        ? sellingPrice - order
        : undefined,
  };
}
