import { sum } from '../../model/arithmetic.js';
import { orderingCost } from '../../model/costs.js';
import type { DemandModel } from '../../model/demand/model.js';
import { isLongRunAverage, type Shop } from '../../model/shop.js';
import type { Budget } from '../budget.js';
import { capsOf } from '../caps.js';
import type { Incumbent, Method } from '../incumbent.js';
import { PipelineProgram } from './program.js';
import { run, withinReach } from './solve-pipeline.js';

/** A bound is not worth finding more closely than this share of it. */
const BOUND_TOLERANCE = 1e-6;

/**
 * A shop with a shorter lead time can do all that this one does, by ordering later. It must place
 * the later initial orders itself, and is `prepaid` for those. Until then it orders nothing.
 */
function quickerShop(
  shop: Shop,
  leadTime: number,
): { shop: Shop; prepaid: number; firstOrderPeriod: number } {
  const { initial, orderPeriods, costs } = shop;
  const delay = shop.leadTime - leadTime;
  const owed = initial.onOrder.slice(leadTime);
  const firstOwed = owed.findIndex((order) => order > 0);
  const delayed = orderPeriods && {
    every: orderPeriods.every,
    on: orderPeriods.on.map((period) => ((period - 1 + delay) % orderPeriods.every) + 1),
  };
  const anyOrder = { orderPeriods: undefined, maxOrder: undefined, packSize: 1, minimumOrder: 0 };
  return {
    shop: {
      ...shop,
      ...(firstOwed < 0 ? { orderPeriods: delayed } : anyOrder),
      leadTime,
      capacity: undefined,
      initial: { stock: initial.stock, onOrder: initial.onOrder.slice(0, leadTime) },
    },
    prepaid: isLongRunAverage(shop) ? 0 : sum(owed.map((order) => orderingCost(costs, order))),
    firstOrderPeriod: 1 + (firstOwed < 0 ? delay : firstOwed),
  };
}

/** What the shop of a `PipelineProgram` is told, as the name of a bound. */
export function informationOf({ structure }: DemandModel): string {
  return structure === 'hidden' ? 'a revealed regime' : 'full observation';
}

/** Bounds from ever longer lead times below the shop's own, while each takes at most `mostWork`. */
export function* shorterLeadTimes(
  shop: Shop,
  model: DemandModel,
  incumbent: Incumbent,
  budget: Budget,
  mostWork = Infinity,
): Method {
  for (let leadTime = 0; leadTime < shop.leadTime; leadTime++) {
    const { prepaid, ...quicker } = quickerShop(shop, leadTime);
    const program = PipelineProgram.of({ ...quicker, model, caps: capsOf(quicker.shop, model) });
    if (!withinReach(program, budget) || program.expectedWork > mostWork) return;
    const method = `${informationOf(model)} with lead time ${leadTime}`;
    yield* run(program, budget, {
      toleranceAt: (cost) => BOUND_TOLERANCE * cost,
      onBound: (lower) => incumbent.offerBound(lower - prepaid, method),
    });
  }
}
