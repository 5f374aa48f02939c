import { sum } from '../../model/arithmetic.js';
import { orderingCost } from '../../model/costs.js';
import { LIMITS } from '../../model/limits.js';
import { parseScenario, type Scenario } from '../../model/scenario.js';
import { isLongRunAverage } from '../../model/shop.js';
import { leastDelay, longestDelay } from '../../model/supply/terms.js';
import { leastPrice } from './moves.js';

/**
 * A shop with one reliable supplier, as quick and as cheap as either of this shop's. It can draw the
 * delays and losses itself, and order just what would have come, so its optimum is no higher. It
 * must place the initial orders beyond its lead time itself, and is `prepaid` for those.
 */
export function reliableShop(scenario: Scenario): { shop: Scenario; prepaid: number } {
  const { supply, rush, initial } = scenario;
  const leadTime =
    rush?.leadTime ?? Math.min(LIMITS.leadTime, scenario.leadTime + leastDelay(supply));
  const rushFixed = rush ? (rush.fixed ?? 0) : Infinity;
  const fixed = supply?.delayed === 'units' ? 0 : Math.min(scenario.costs.fixed, rushFixed);
  const costs = { ...scenario.costs, order: leastPrice(scenario), fixed };
  const keepsOrdersApart = !rush && longestDelay(supply) === 0;
  const shop = parseScenario({
    ...scenario,
    ...{ supply: null, rush: null, capacity: null, packSize: null, minimumOrder: null },
    ...(!keepsOrdersApart && { maxOrder: null, orderPeriods: null }),
    ...{ leadTime, costs, initial: { ...initial, onOrder: initial.onOrder.slice(0, leadTime) } },
  });
  const owed = initial.onOrder.slice(leadTime).map((units) => orderingCost(costs, units));
  return { shop, prepaid: isLongRunAverage(scenario) ? 0 : sum(owed) };
}
