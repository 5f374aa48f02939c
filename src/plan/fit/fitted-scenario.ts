import { dateOf } from '../../forecast/calendar.js';
import { comingDemand, fittedDemand, type ComingDemand } from '../../forecast/fitted-demand.js';
import type { ShopFit } from '../../forecast/shop-fit.js';
import { sum } from '../../model/arithmetic.js';
import type { ScenarioInput } from '../../model/scenario.js';
import { SCENARIO_VERSION } from '../../model/scenario-schema.js';
import { economicBatch } from '../../agents/auto/unit-costs.js';
import type { Terms } from '../terms.js';
import type { ItemPlan } from '../plan.js';

/** The mean demand, in units, that the solver handles quickly, by the inventory's dimensions. */
const HANDY = [20, 20, 10, 5, 3];
/** No scenario has a larger mean demand, even if its unit must then hold several packs. */
const LARGEST = 200;
/** A unit of more standard deviations than this would hide the spread of demand. */
const COARSEST = 1.5;
/** With more dimensions than this, the solver cannot follow a hidden level too. */
const HIDDEN_DIMENSIONS = 1;
/** With more than this it cannot solve the scenario at all. */
const MOST_DIMENSIONS = 4;
/** Demand is taken to stay within so many standard deviations. */
const SURE = 3;

function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

/** The quantities that describe an inventory: open orders, and stock of each age. */
function dimensionsOf({ leadTime, shelfLife }: Terms, horizon: number): number {
  const spoils = shelfLife !== undefined && shelfLife < horizon;
  return spoils ? leadTime + shelfLife - 1 : Math.max(1, leadTime);
}

/** Whether even a slow spell sells the most that a sensible shop would hold, before any of it spoils. */
function neverSpoils(
  { terms, onHand, onOrder }: ItemPlan,
  { mean, variance }: ComingDemand,
): boolean {
  const { leadTime, shelfLife, packSize, minimumOrder, orderPeriods } = terms;
  if (shelfLife === undefined) return false;
  const review = orderPeriods?.every ?? 1;
  const batch = Math.max(packSize, minimumOrder, economicBatch(terms, mean));
  const held = review * mean + batch + SURE * Math.sqrt((leadTime + review) * variance);
  const sold = shelfLife * mean - SURE * Math.sqrt(shelfLife * variance);
  return sold >= Math.max(held, onHand + sum(onOrder));
}

/** The unit to count in: it divides the pack, and keeps the scenario small enough to solve. */
function unitFor(
  { mean, variance }: ComingDemand,
  pack: number,
  grain: number,
  dimensions: number,
): number {
  const handy = HANDY[Math.min(dimensions, HANDY.length - 1)];
  const wanted = Math.max(Math.min(mean / handy, COARSEST * Math.sqrt(variance)), mean / LARGEST);
  // Single pieces are no pack to keep to.
  if (wanted > pack && (pack === 1 || mean > LARGEST * pack))
    return tidy(pack * Math.ceil(wanted / pack));
  const divides = (unit: number): boolean => Number.isInteger(tidy(unit / grain));
  for (let parts = Math.floor(Math.min(pack / grain, pack / wanted) + 1e-9); parts > 1; parts--) {
    if (divides(pack / parts)) return tidy(pack / parts);
  }
  return pack;
}

/** An item's coming periods as a scenario file has them. Stock and costs are by the unit. */
export function fittedScenario(
  fit: ShopFit,
  item: number,
  plan: ItemPlan,
  horizon: number,
): ScenarioInput {
  const { record } = fit;
  const coming = comingDemand(fit, item, horizon);
  const keeps = dimensionsOf(plan.terms, horizon) > MOST_DIMENSIONS && neverSpoils(plan, coming);
  const terms = keeps ? { ...plan.terms, shelfLife: undefined } : plan.terms;
  const { costs, leadTime, shelfLife, packSize, minimumOrder, orderPeriods } = terms;
  const dimensions = dimensionsOf(terms, horizon);
  const start = `Period 1 is the ${record.frequency} of ${dateOf(record, record.known)}.`;
  const leftOut = keeps ? ' The shelf life is left out, as the stock sells well within it.' : '';
  const unit = unitFor(coming, packSize, fit.items[item].grain, dimensions);
  const demand = fittedDemand(
    dimensions > HIDDEN_DIMENSIONS ? { ...coming, moving: undefined } : coming,
    unit,
  );
  const units = (pieces: number): number => Math.round(pieces / unit);
  return {
    version: SCENARIO_VERSION,
    name: record.series[item].item,
    description: `Fitted to sales. ${start}${leftOut}`,
    horizon,
    ...(unit !== 1 && { unit }),
    costs: {
      order: tidy(costs.order * unit),
      holding: tidy(costs.holding * unit),
      shortage: tidy(costs.shortage * unit),
      fixed: costs.fixed,
    },
    leadTime,
    shelfLife,
    ...(packSize !== 1 && { packSize: Math.max(1, units(packSize)) }),
    ...(minimumOrder > 0 && { minimumOrder: Math.ceil(tidy(minimumOrder / unit)) }),
    ...(orderPeriods && { orderPeriods: { every: orderPeriods.every, on: [...orderPeriods.on] } }),
    demand,
    initial: {
      stock: units(plan.onHand),
      onOrder: plan.onOrder.map(units),
      ...(demand.kind === 'hidden' && { belief: 'stationary' as const }),
    },
  };
}
