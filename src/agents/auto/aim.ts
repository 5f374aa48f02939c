import { smoothCumulative } from '../../forecast/negative-binomial.js';
import { sum } from '../../model/arithmetic.js';
import { marginalCost } from '../../model/costs.js';
import { totalOf } from '../../model/forecast.js';
import type { Terms } from '../../model/shop.js';
import { glutPeriods } from './glut.js';
import type { Need } from './need.js';
import { economicBatch, HIGHEST_THRESHOLD, type LifetimeCosts } from './unit-costs.js';

/** What `auto` would order if any quantity could be bought. */
export interface Aim {
  readonly order: number;
  /** The percentile that it aims for, or the fill rate. */
  readonly threshold: number;
  /** Under costs: of an ordinary unit that is left over. It does not change with the shortage cost. */
  readonly overage?: number;
  /** Under costs: what one more unit on top of an order would cost. It is below 0 if it pays. */
  readonly marginal?: (order: number) => number;
}

/** The mean and the variance of the positive part of a standard normal variable. */
const POSITIVE_PART = { mean: 0.399, variance: 0.341 };
/** A unit with more periods than this in which to sell is taken to sell in the end. */
const LONG_LIFE = 1000;
/** Where in a batch's life the expected loss is measured, as shares of the batch. */
const BATCH_POINTS = [0.1, 0.3, 0.5, 0.7, 0.9];

/**
 * The least order that loses no more than the allowed share of demand. A large batch meets all
 * demand while it lasts, so the loss is averaged over the levels that the stock passes through.
 */
function orderForFillRate(terms: Terms, need: Need, fillRate: number): number {
  const { packSize = 1, minimumOrder = 0, shelfLife } = terms;
  const { grain } = need.forecast;
  const batch = Math.max(minimumOrder, economicBatch(terms, need.rate));
  // Rounding up to packs adds anything up to one pack, however large the demand is.
  const surplus =
    shelfLife === undefined ? Math.max(0, packSize - grain, batch - need.demand - grain) : 0;
  const meanLoss = (order: number): number =>
    surplus > 0
      ? sum(
          BATCH_POINTS.map((share) =>
            need.lost(order + grain * Math.floor((share * surplus) / grain)),
          ),
        ) / BATCH_POINTS.length
      : need.lost(order);
  // An empty shelf does not run down, so its loss would last for ever whatever the average says.
  const stocked = (order: number): boolean =>
    surplus === 0 || need.lost(order) <= Math.max(0.5, 1 - fillRate) * need.demand;
  return need.leastOrder(
    (order) => meanLoss(order) <= (1 - fillRate) * need.demand + 1e-9 && stocked(order),
  );
}

/** As a function of the order: the chance that its last unit, if it is left over, never sells. */
function unsoldChance(terms: Terms, need: Need, unit: LifetimeCosts): (order: number) => number {
  const { forecast, leadTime, periods } = need;
  const later = unit.life - periods;
  if (later <= 0) return () => 1;
  if (unit.unsold === 0 || later > LONG_LIFE || need.demand === 0) return () => 0;
  const covered = totalOf(forecast, leadTime, periods);
  // The periods past the forecast's end are taken to be like those in it.
  const known = Math.min(unit.life, forecast.means.length - leadTime);
  const average = (values: readonly number[]): number =>
    sum(values.slice(leadTime, leadTime + known)) / known;
  let mean = unit.life * average(forecast.means);
  let variance =
    unit.life * average(forecast.variances) + forecast.shared * mean ** 2 * (1 - 1 / unit.life);
  if (terms.issuing === 'lifo' && terms.shelfLife !== undefined) {
    // Later deliveries sell first, so it gets only the demand that they fall short of.
    const spread = Math.max(0, variance - covered.variance);
    mean = covered.mean + POSITIVE_PART.mean * Math.sqrt(spread);
    variance = covered.variance + POSITIVE_PART.variance * spread;
  }
  const { stockOnArrival } = need;
  return (order) => {
    const level = stockOnArrival - need.booked + order + forecast.grain / 2;
    const leftOver = smoothCumulative(level, covered.mean, covered.variance);
    return Math.min(1, smoothCumulative(level, mean, variance) / leftOver) || 0;
  };
}

/** The newsvendor's ratio. */
function criticalRatio(underage: number, overage: number): number {
  return underage > 0 ? Math.min(HIGHEST_THRESHOLD, underage / (underage + overage)) : 0;
}

/** The order at which one more unit saves no more than it costs. */
function aimForCosts(terms: Terms, need: Need, unit: LifetimeCosts): Aim {
  const { forecast, leadTime, periods, shortfall } = need;
  const { underage, holding, waiting } = unit;
  const [unsold, glut] = [unsoldChance(terms, need, unit), glutPeriods(need, unit)];
  const least = Math.max(0, unit.underage) * (1 / HIGHEST_THRESHOLD - 1);
  const overage = (order: number): number =>
    Math.max(least, unit.overage + unit.unsold * unsold(order));
  // Projecting each earlier period would take time that grows with the square of their number.
  const earlier = Array.from({ length: periods - 1 }, (_, period) =>
    totalOf(forecast, leadTime, period + 1),
  );
  const found = periods > 1 ? need.stockOnArrival - need.booked : 0;
  const marginal = (order: number): number => {
    const lasts = shortfall.cumulative(order);
    const level = found + order + forecast.grain / 2;
    const held = earlier.map(({ mean, variance }) =>
      mean > 0 ? Math.max(lasts, smoothCumulative(level, mean, variance)) : Number(level > 0),
    );
    const cost = marginalCost({ overage: overage(order), underage, holding, waiting }, lasts, held);
    return cost + holding * glut(order);
  };
  const order = need.leastOrder((order) => marginal(order) >= -1e-12 * least);
  // Holding through the whole stretch lowers the ratio, but never below the percentile reached.
  const threshold = criticalRatio(unit.underage, overage(order));
  const usual = unit.unsold * unsold(Math.max(0, shortfall.mean())) + unit.holding * (periods - 1);
  const aim = { order, threshold, marginal, overage: unit.overage + usual };
  if (periods === 1 || threshold === 0) return aim;
  const lowered = threshold * (1 - (unit.holding * (periods - 1)) / unit.underage);
  const below = shortfall.cumulative(order - forecast.grain);
  return { ...aim, threshold: Math.min(threshold, Math.max(lowered, below)) };
}

/** Whether the aim is plainly met without an order. That spares slow items most projections. */
export function isWellStocked(
  terms: Terms,
  need: Need,
  unit: LifetimeCosts,
  chosen?: number,
): boolean {
  const lost = need.mostLostWithoutOrder();
  if (lost === Infinity) return false;
  // The chance of losing a unit or more is at most the expected loss.
  const { fillRate, serviceLevel } = terms;
  return chosen === undefined && fillRate !== undefined
    ? lost <= Math.min((1 - fillRate) * need.demand, 1 - (serviceLevel ?? 0))
    : lost <= 1 - (chosen ?? serviceLevel ?? criticalRatio(unit.underage, unit.overage));
}

/** `chosen` is a threshold that the user gave, which overrules the item's terms. */
export function aimOf(terms: Terms, need: Need, unit: LifetimeCosts, chosen?: number): Aim {
  const { fillRate, serviceLevel } = terms;
  if (chosen === undefined && fillRate !== undefined) {
    const forServiceLevel = need.shortfall.quantile(serviceLevel ?? 0);
    const order = Math.max(forServiceLevel, orderForFillRate(terms, need, fillRate));
    return { order, threshold: fillRate };
  }
  const threshold = chosen ?? serviceLevel;
  if (threshold === undefined) return aimForCosts(terms, need, unit);
  return { order: need.shortfall.quantile(threshold), threshold };
}
