import { sum } from '../../model/arithmetic.js';
import { Distribution } from '../../model/distribution.js';
import type { Forecast } from '../../model/forecast.js';
import { Inventory } from '../../model/inventory.js';
import { shopOf, type ItemPlan } from '../plan.js';
import { Commitments } from '../run/commitments.js';

/** What becomes of the stock and the open orders if nothing more is ordered. Periods count from 0. */
export interface StockOutlook {
  /** The first period with demand that cannot be met. Null if the forecast has none. */
  readonly emptyIn: number | null;
  /** The last period in which an order comes in time, with high demand and a late supplier. */
  readonly orderIn: number | null;
  /** The demand that is lost before the next delivery. */
  readonly lost: number;
  /** The units that expire unsold. */
  readonly spoiled: number;
}

export const HALF_YEAR = { day: 183, week: 26, month: 6 };

/** Demand and delays are high at the level that holds 9 times in 10. */
const SAFE = { chance: 0.9, deviations: 1.28 };

/** Plays the forecast's periods with demand so many standard deviations above its mean. */
function play(
  plan: ItemPlan,
  { means, variances, shared }: Forecast,
  arrivesIn: number,
  deviations: number,
): Omit<StockOutlook, 'orderIn'> {
  const { costs, shelfLife, packSize, minimumOrder } = plan.terms;
  const terms = { costs, shelfLife, packSize, minimumOrder, leadTime: 0 };
  const inventory = Inventory.opening(shopOf({ ...plan, terms }, Infinity, { goesOn: true }));
  const commitments = new Commitments(plan);
  let emptyIn: number | null = null;
  let [lost, spoiled, mean, variance, demanded] = [0, 0, 0, 0, 0];
  for (let period = 0; period < means.length; period++) {
    if (emptyIn !== null && period >= arrivesIn) break;
    inventory.shelve(plan.onOrder[period] ?? 0);
    spoiled += commitments.open(inventory);
    variance += variances[period] + 2 * shared * mean * means[period];
    mean += means[period];
    const demand = mean + deviations * Math.sqrt(variance) - demanded;
    demanded += demand;
    const sales = inventory.sell(demand + commitments.booked());
    const missed = demand + commitments.booked() - sales;
    if (missed > 1e-9) emptyIn ??= period;
    if (period < arrivesIn) lost += missed;
    const waste = inventory.close();
    spoiled += waste;
    commitments.close(sales + waste);
  }
  return { emptyIn, lost, spoiled };
}

export function stockOutlook(plan: ItemPlan, forecast: Forecast, arrivesIn: number): StockOutlook {
  const { emptyIn } = play(plan, forecast, 0, SAFE.deviations);
  const { leadTime } = plan.usualTerms ?? plan.terms;
  const delay = new Distribution(plan.supply?.delay ?? [1]).quantile(SAFE.chance);
  const orderIn = emptyIn === null ? null : emptyIn - leadTime - delay;
  return { ...play(plan, forecast, arrivesIn, 0), orderIn };
}

/** All the units on their way that the plan counts on. */
export function onOrderOf({ onOrder, dated = [] }: ItemPlan): number {
  return sum(onOrder) + sum(dated.map(({ units }) => units));
}
