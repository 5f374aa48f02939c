import type { ScenarioInput } from '../model/scenario.js';
import { SCENARIO_VERSION } from '../model/scenario-schema.js';
import { dateOf } from '../forecast/calendar.js';
import { fittedDemand } from '../forecast/fitted-demand.js';
import type { ShopFit } from '../forecast/shop-fit.js';
import type { ItemPlan } from './plan.js';

/** An item's coming periods as a scenario file has them. Stock and costs are by the unit. */
export function fittedScenario(
  fit: ShopFit,
  item: number,
  plan: ItemPlan,
  horizon: number,
): ScenarioInput {
  const { record } = fit;
  const { costs, leadTime, shelfLife } = plan.terms;
  const { demand, unit } = fittedDemand(fit, item, horizon);
  const perUnit = (cost: number): number => Number((cost * unit).toPrecision(10));
  const units = (pieces: number): number => Math.round(pieces / unit);
  return {
    version: SCENARIO_VERSION,
    name: record.series[item].item,
    description: `Fitted to sales. Period 1 is the ${record.frequency} of ${dateOf(record, record.known)}.`,
    horizon,
    ...(unit > 1 && { unit }),
    costs: {
      order: perUnit(costs.order),
      holding: perUnit(costs.holding),
      shortage: perUnit(costs.shortage),
      fixed: costs.fixed,
    },
    leadTime,
    shelfLife,
    demand,
    initial: {
      stock: units(plan.onHand),
      onOrder: plan.onOrder.map(units),
      ...(demand.kind === 'hidden' && { belief: 'stationary' as const }),
    },
  };
}
