import { smoothCumulative } from '../../forecast/negative-binomial.js';
import { sum } from '../../model/arithmetic.js';
import { totalOf } from '../totals.js';
import type { ItemContext } from './item-context.js';
import type { Need } from './need.js';
import { economicBatch, type Terms } from './terms.js';
import { autoThreshold } from './threshold.js';

/** What `auto` would order if any quantity could be bought. */
export interface Aim {
  readonly order: number;
  /** The percentile that it aims for, or the fill rate. */
  readonly threshold: number;
}

/** Where in a batch's life the expected loss is measured, as shares of the batch. */
const BATCH_POINTS = [0.1, 0.3, 0.5, 0.7, 0.9];

/**
 * The least order that loses no more than the allowed share of demand. A large batch meets all
 * demand while it lasts, so the loss is averaged over the levels that the stock passes through.
 */
function orderForFillRate(terms: Terms, need: Need, fillRate: number): number {
  const { packSize, minimumOrder, shelfLife } = terms;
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

/**
 * The order at which one more unit saves no more than it costs. It saves a lost sale if the whole
 * stretch sells out. It is held in every period of the stretch that ends without a sell-out.
 */
function orderForCosts(context: ItemContext, need: Need, threshold: number): number {
  const { costs } = context.terms;
  const { forecast, leadTime, shortfall, stockOnArrival } = need;
  const holding = (costs.holding * Math.exp(-context.shift())) / (costs.shortage - costs.order);
  const earlier = Array.from({ length: need.periods - 1 }, (_, period) =>
    totalOf(forecast, leadTime, period + 1),
  );
  return need.leastOrder((order) => {
    const lasts = shortfall.cumulative(order);
    const held = earlier.map(({ mean, variance }) =>
      mean > 0 ? Math.max(lasts, smoothCumulative(stockOnArrival + order, mean, variance)) : 1,
    );
    return holding * sum(held) + (lasts * (1 - threshold)) / threshold >= 1 - lasts;
  });
}

/** Whether the aim is plainly met without an order. That spares slow items most projections. */
export function isWellStocked(context: ItemContext, need: Need, chosen?: number): boolean {
  const lost = need.mostLostWithoutOrder();
  if (lost === Infinity) return false;
  // The chance of losing a unit or more is at most the expected loss.
  const { fillRate, serviceLevel = 0 } = context.terms;
  return chosen === undefined && fillRate !== undefined
    ? lost <= Math.min((1 - fillRate) * need.demand, 1 - serviceLevel)
    : lost <= 1 - (chosen ?? autoThreshold(context, need.periods));
}

/** `chosen` is a threshold that the user gave, which overrules the item's terms. */
export function aimOf(context: ItemContext, need: Need, chosen?: number): Aim {
  const { terms } = context;
  if (chosen === undefined && terms.fillRate !== undefined) {
    const forServiceLevel = need.shortfall.quantile(terms.serviceLevel ?? 0);
    const order = Math.max(forServiceLevel, orderForFillRate(terms, need, terms.fillRate));
    return { order, threshold: terms.fillRate };
  }
  const threshold = chosen ?? autoThreshold(context, need.periods);
  const byCosts = (chosen ?? terms.serviceLevel) === undefined && threshold > 0;
  if (!byCosts || need.periods === 1)
    return { order: need.shortfall.quantile(threshold), threshold };
  const order = orderForCosts(context, need, threshold);
  // Holding through the whole stretch lowers the ratio, but never below the percentile reached.
  const { holding, shortage, order: price } = terms.costs;
  const lowered = threshold * (1 - (holding * (need.periods - 1)) / (shortage - price));
  const below = need.shortfall.cumulative(order - need.forecast.grain);
  return { order, threshold: Math.min(threshold, Math.max(lowered, below)) };
}
