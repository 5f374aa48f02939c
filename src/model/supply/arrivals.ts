import { sum } from '../arithmetic.js';
import type { Shelf } from '../belief.js';
import type { Weights } from '../convolution.js';
import { zeros } from '../distribution.js';
import { hazardsOf, longestDelay, usableShare, type Supply } from './terms.js';

// A projection cannot follow every way in which the open orders may come. It follows their expected
// deliveries, and adds the spread around those where the new order arrives.

/** One step at which the new order may arrive. Step 0 is this period. */
export interface ArrivalCase {
  readonly step: number;
  readonly chance: number;
  /** The units by which the shelf then falls short of the expected deliveries. */
  readonly missing: Weights;
}

export interface Arrivals {
  /** Entry s is what is expected to reach the shelf at step s + 1, in whole units. */
  readonly deliveries: readonly number[];
  readonly cases: readonly ArrivalCase[];
}

const UNLIKELY = 1e-4;
const DEVIATIONS = 4;
/** An order is asked to stand in for at most so many later ones. */
const MOST_MISSED_ORDERS = 100;

/** By step: the chance that an order which is due at `dueIn`, and still open, has come. */
function arrivedBy(supply: Supply, dueIn: number, last: number, first = 1): number[] {
  const hazards = hazardsOf(supply);
  const pastLongestDelay = supply.lost ? 0 : 1;
  const chances = [];
  for (let step = 0, open = 1; step <= last; step++) {
    if (step >= first && step >= dueIn) open *= 1 - (hazards[step - dueIn] ?? pastLongestDelay);
    chances.push(1 - open);
  }
  return chances;
}

/** By the periods since it was placed, from 1: the chance that an order is still open. */
export function stillOpen(supply: Supply, leadTime: number): number[] {
  const last = leadTime + longestDelay(supply) - 1;
  return arrivedBy(supply, leadTime, last, 0)
    .slice(1)
    .map((chance) => 1 - chance);
}

/** About normal, on whole numbers. */
function spread(mean: number, variance: number): Weights {
  if (variance < 1e-9) return { low: Math.round(mean), mass: zeros(1).fill(1) };
  const reach = DEVIATIONS * Math.sqrt(variance);
  const low = Math.floor(mean - reach);
  const mass = zeros(Math.ceil(mean + reach) - low + 1);
  for (let at = 0; at < mass.length; at++) {
    // Narrower than this, whole numbers could not keep the mean.
    mass[at] = Math.exp(-((low + at - mean) ** 2) / (2 * Math.max(variance, 0.2)));
  }
  const total = sum(mass);
  for (let at = 0; at < mass.length; at++) mass[at] /= total;
  return { low, mass };
}

/**
 * When an order placed now may arrive, and what else will have come by then. Later orders can
 * overtake it, and are taken to replace the mean demand, which is `rate` in each period.
 */
export function arrivalsOf(shelf: Shelf, supply: Supply, rate: number): Arrivals {
  const { leadTime, onOrder, openOrders = [], coverPeriods = 1, isRush } = shelf;
  const { delayed, yield: usable = 1 } = supply;
  const last = leadTime + (isRush ? 0 : hazardsOf(supply).length - 1);
  const inSequence = delayed === 'in-sequence' && !isRush;
  // By step: the mean and the variance of all that has been delivered.
  const [means, variances] = [zeros(last + 1), zeros(last + 1)];
  const sure = [...onOrder];
  const expect = (units: number, arrived: readonly number[]): void => {
    for (let step = 0; step <= last; step++) {
      const [come, good] = [arrived[step], arrived[step] * usable];
      means[step] += units * good;
      if (delayed === 'units') variances[step] += units * good * (1 - good);
      else variances[step] += units * good * (1 - usable + units * usable * (1 - come));
    }
  };
  let atRisk = 0;
  for (const { units, dueIn } of openOrders) {
    sure[Math.max(0, dueIn - 1)] -= units;
    atRisk += units;
    expect(units, arrivedBy(supply, dueIn, last));
  }
  // Units that travel alone come bit by bit, so the new order's own are among those that overtake.
  // A whole order's size matters in the periods in which it has come and the next one has not.
  const usual = (rate * coverPeriods) / (usableShare(supply) || 1);
  const own = delayed === 'units' && last > leadTime ? usual : 0;
  for (
    let later = own ? 0 : 2 * coverPeriods;
    !inSequence && leadTime + later <= last;
    later += coverPeriods
  ) {
    expect(usual, arrivedBy(supply, leadTime + later, last));
  }

  const delivered = [0];
  const cases: ArrivalCase[] = [];
  const arrived = arrivedBy(supply, leadTime, last, 0);
  for (let step = 0, certain = 0; step <= last; step++) {
    if (step > 0) delivered.push(Math.round((certain += sure[step - 1] ?? 0) + means[step]));
    const isSure = isRush || arrived[last] === 0;
    const chance = isSure
      ? Number(step === last)
      : (arrived[step] - (arrived[step - 1] ?? 0)) / arrived[last];
    if (chance < UNLIKELY) continue;
    // In sequence, all earlier orders have come once this one has.
    const mean = certain + (inSequence ? atRisk * usable : means[step] - own * usable);
    const variance = inSequence ? atRisk * usable * (1 - usable) : variances[step];
    cases.push({ step, chance, missing: spread(delivered[step] - mean, variance) });
  }
  return { deliveries: delivered.slice(1).map((total, step) => total - delivered[step]), cases };
}

/**
 * Entry j is in proportion to the chance that the next j orders are all lost or meet an outage, so
 * that this one has to last through their periods too.
 */
export function missedOrders({ lost = 0, disruption }: Supply, coverPeriods: number): number[] {
  const { start = 0, end = 1 } = disruption ?? {};
  const weights = [1];
  for (let [up, down] = [1, 0]; weights.length <= MOST_MISSED_ORDERS;) {
    for (let period = 0; period < coverPeriods; period++) {
      [up, down] = [up * (1 - start) + down * end, up * start + down * (1 - end)];
    }
    up *= lost;
    if (up + down < UNLIKELY) break;
    weights.push(up + down);
  }
  return weights;
}

/** Past this width, the spread of a yield is nothing beside that of demand. */
const WIDEST_EXACT_YIELD = 400;
const LEAST_YIELD = 0.01;

/** From the usable units that are needed to the units to order for them. A surplus stays one. */
export function beforeYield({ low, mass }: Weights, share: number): Weights {
  const usable = Math.max(LEAST_YIELD, share);
  const high = low + mass.length - 1;
  if (usable === 1 || high <= 0) return { low, mass };
  const first = Math.min(low, 1);
  const orders = Array.from(mass.subarray(0, 1 - first));
  const needs = new Float64Array(high + 2);
  needs.set(mass.subarray(1 - first), Math.max(low, 1));
  if (high > WIDEST_EXACT_YIELD) {
    for (let order = 1, met = 1; met <= high; order++) {
      let chance = 0;
      while (met <= Math.min(high, order * usable)) chance += needs[met++];
      orders.push(chance);
    }
  } else {
    // Each unit ordered lowers the need by one, with the chance of being usable.
    for (let left = sum(needs); left > 1e-12; left -= orders.at(-1)!) {
      orders.push(usable * needs[1]);
      for (let need = 1; need <= high; need++)
        needs[need] += usable * (needs[need + 1] - needs[need]);
    }
  }
  return { low: first, mass: Float64Array.from(orders) };
}
