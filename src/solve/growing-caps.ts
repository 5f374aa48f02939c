import type { DemandModel } from '../model/demand/model.js';
import { orderCycleOf, roundDown, roundUp } from '../model/orders.js';
import { effectiveShelfLife, type Shop } from '../model/shop.js';
import type { Caps } from './caps.js';
import { DemandEnvelope } from './demand-envelope.js';

const GROWTH = 1.25;
/** The first caps cover the demand until the next order but for this chance. */
const FIRST_CHANCE = 0.25;
/** Any caps past this many periods of the largest demand are of no use. */
const MOST_PERIODS = 200;

/**
 * Ever wider caps below the proven ones. A policy that keeps to them can be played, so its cost is
 * an upper bound, but the best such policy proves no lower bound.
 */
export function* growingCaps(shop: Shop, model: DemandModel, proven: Caps): Generator<Caps> {
  const { costs, leadTime, horizon } = shop;
  const demand = DemandEnvelope.of(model);
  const life = Math.min(effectiveShelfLife(shop), horizon);
  const review = Math.min(life, Math.max(...orderCycleOf(shop).reviewPeriods));
  const mean = demand.period.mean();
  const economic = Math.sqrt((2 * costs.fixed * mean) / costs.holding) || 0;
  const batch = Math.min(economic, mean * Math.min(life - 1, MOST_PERIODS)) + roundUp(shop, 1);
  const most = batch + (MOST_PERIODS + leadTime) * demand.period.high;
  let order = demand.level(review, FIRST_CHANCE) + batch;
  let position = demand.level(Math.min(horizon, leadTime + review), FIRST_CHANCE / 4) + batch;
  for (; order <= most && (order < proven.order || position < proven.position);) {
    const top = Math.min(proven.position, Math.ceil(position));
    yield { order: roundDown(shop, Math.min(proven.order, top, Math.ceil(order))), position: top };
    const added = Math.max(shop.packSize ?? 1, (GROWTH - 1) * order);
    [order, position] = [order + added, position + 2 * added];
  }
}
