import { sum } from '../../model/arithmetic.js';
import { roundUp } from '../../model/orders.js';
import type { Terms } from '../../model/shop.js';
import type { Aim } from './aim.js';
import type { Need } from './need.js';
import { economicBatch, type LifetimeCosts } from './unit-costs.js';

/** Keeps the costs that a threshold stands for finite. */
const LOWEST_THRESHOLD = 1e-6;

/** Where in a pack its units' costs are measured, as shares of it. */
const PACK_POINTS = [1, 3, 5, 7, 9, 11].map((twelfths) => twelfths / 12);

/** The whole packs, one at least, whose units pay on average. More stock never makes one pay better. */
function packsThatPay(terms: Terms, need: Need, aim: Aim): number {
  const { grain } = need.forecast;
  const { marginal = (order: number) => need.shortfall.cumulative(order) - aim.threshold } = aim;
  const above = roundUp(terms, aim.order);
  const below = roundUp(terms, above - (terms.packSize ?? 1));
  if (below === 0 || below === above || above === aim.order) return above;
  const units = PACK_POINTS.map((share) => below + share * (above - below));
  const cost = sum(units.map((own) => marginal(grain * Math.floor(own / grain)))) / units.length;
  // The larger a pack is beside the demand, the more often it spares the next order.
  const [pack, rate] = [above - below, need.rate * need.periods];
  const spared = aim.marginal ? (terms.costs.fixed * pack) / (rate + pack) ** 2 : 0;
  return cost < spared ? above : below;
}

/** Whether a batch's average cost for each stretch that it lasts is below the cost of waiting. */
function beatsWaiting(
  { costs }: Terms,
  need: Need,
  unit: LifetimeCosts,
  aim: Aim,
  batch: number,
): boolean {
  // Time is counted in stretches from one delivery to the next.
  const rate = need.rate * need.periods;
  const life = unit.life / need.periods;
  const threshold = Math.max(LOWEST_THRESHOLD, aim.threshold);
  const underage = Math.max(unit.underage, Number.MIN_VALUE ** 0.25);
  // That of an ordinary unit, or else the one for which the threshold is the newsvendor's ratio.
  const { overage = (underage * (1 - threshold)) / threshold } = aim;
  const mismatch = (order: number): number =>
    (underage + overage) * need.leftOver(order) + underage * (need.shortfall.mean() - order);
  const extra = batch - aim.order;
  const later = Math.min(life - 1, extra / rate);
  const spoiled = life > 1 ? extra - later * rate : 0;
  const [first, middle, last] = [0, 0.5, 1].map((part) => mismatch(batch - part * later * rate));
  const ofOrdering = (costs.fixed + unit.unsold * spoiled) / (1 + later);
  return (first + 4 * middle + last) / 6 + ofOrdering < mismatch(0);
}

/** Fits an order to a fixed cost, a pack size and a minimum. */
export function batchOrder(terms: Terms, need: Need, unit: LifetimeCosts, aim: Aim): number {
  const { costs, packSize = 1, shelfLife, serviceLevel, fillRate } = terms;
  const wanted = aim.order;
  if (wanted === 0 || (costs.fixed === 0 && roundUp(terms, wanted) === wanted)) return wanted;

  // A batch that ran out between two deliveries would save no order.
  const rate = need.rate * need.periods;
  const economic = Math.round(economicBatch(terms, need.rate, unit.life) / rate);
  const stretches =
    Math.min(economic, shelfLife ? Math.floor(unit.life / need.periods) : Infinity) || 1;
  const ideal = wanted + rate * (stretches - 1);
  // A service level or a fill rate is a promise, so it is never rounded down.
  if ((serviceLevel ?? fillRate) !== undefined || !(rate > 0)) return roundUp(terms, ideal);
  // Rounding comes last. Its jumps would otherwise put off an order that has become more urgent.
  const least = roundUp(terms, Math.min(wanted, packSize));
  if (!beatsWaiting(terms, need, unit, aim, Math.max(ideal, least))) return 0;
  const nearest = stretches > 1 ? roundUp(terms, ideal - (packSize - need.forecast.grain) / 2) : 0;
  return Math.max(nearest, packsThatPay(terms, need, aim));
}
