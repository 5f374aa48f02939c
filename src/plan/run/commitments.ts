import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { sum } from '../../model/arithmetic.js';
import type { Belief, Shelf } from '../../model/belief.js';
import { totalOf } from '../../model/forecast.js';
import { Inventory } from '../../model/inventory.js';
import { periodsToCover } from '../../model/projected-stock.js';
import { longestDelay, type OpenOrder } from '../../model/supply/terms.js';
import type { Batch, ItemPlan } from '../plan.js';
import { thresholdOf } from '../terms.js';

/**
 * What is already settled of one item's future, and has a date: open orders, batches that expire and
 * bookings. They happen to the inventory on their dates, and an order allows for them beforehand.
 */
export class Commitments {
  private period = 0;
  /** What is left of each batch, the first to expire first. These sell before all other stock. */
  private batches: Batch[];

  constructor(private readonly plan: ItemPlan) {
    this.batches = [...(plan.batches ?? [])];
  }

  static of(plan: ItemPlan): Commitments | undefined {
    return (plan.dated ?? plan.batches ?? plan.bookings ?? plan.supply) && new Commitments(plan);
  }

  /** The firm demand so many periods from now. */
  booked(ahead = 0): number {
    return this.plan.bookings?.get(this.period + ahead) ?? 0;
  }

  /** Starts a period. Returns the units that have expired. */
  open(inventory: Inventory): number {
    const expired = sum(this.batches.map(({ units, lasts }) => (lasts > this.period ? 0 : units)));
    this.batches = this.batches.filter(({ lasts }) => lasts > this.period);
    const waste = expired > 0 ? inventory.sell(expired) : 0;
    for (const { units, dueIn } of this.plan.dated ?? []) {
      if (this.arrivalOf(dueIn) === this.period) inventory.shelve(units);
    }
    return waste;
  }

  /** Ends a period in which so many units left the shelf. */
  close(gone: number): void {
    this.period++;
    this.batches = this.batches.map(({ units, lasts }) => {
      const taken = Math.min(units, gone);
      gone -= taken;
      return { units: units - taken, lasts };
    });
  }

  /** The shelf as an order has to see it. */
  applyTo<Own extends Shelf>(shelf: Own, belief: Belief): Own {
    const { supply, terms } = this.plan;
    const { leadTime } = shelf;
    const atRisk = shelf.terms && supply;
    const end = leadTime + periodsToCover(shelf);
    const forecast = belief.forecast(end + 1);
    const safety = normalQuantile(Math.max(0.5, thresholdOf(terms)), 0, 1);
    const high = (first: number, last: number): number => {
      const { mean, variance } = totalOf(forecast, first, last - first);
      return mean + safety * Math.sqrt(variance);
    };

    const onOrder = [...shelf.onOrder];
    const coming = (units: number, wait: number): void => {
      while (onOrder.length < Math.max(1, wait)) onOrder.push(0);
      onOrder[Math.max(0, wait - 1)] += units;
    };
    const open = (units: number, dueIn: number): OpenOrder => ({
      units,
      dueIn,
      age: leadTime - dueIn,
    });
    const openOrders = [...(shelf.openOrders ?? onOrder.map((units, at) => open(units, at + 1)))];
    const later = new Map<number, number>();
    for (const { units, dueIn } of this.plan.dated ?? []) {
      const wait = this.arrivalOf(dueIn) - this.period;
      if (wait > leadTime) later.set(wait, units + (later.get(wait) ?? 0));
      if (wait <= 0 || wait > leadTime) continue;
      coming(units, wait);
      openOrders.push(open(units, dueIn - this.period));
    }

    const inventory = Inventory.holding(terms, shelf);
    inventory.sell(this.spoiling(end, (lasts) => high(0, end) - high(lasts, end)));
    const early = this.bookedIn(0, leadTime);
    const booked =
      early - inventory.sell(early) + this.bookedIn(leadTime, end + longestDelay(atRisk));
    // A delivery within the stretch is worth no more than the demand that comes after it.
    let useful = 0;
    for (const [wait, units] of [...later].sort(([first], [second]) => second - first)) {
      if (wait >= end) continue;
      useful = Math.min(useful + units, high(0, end) - high(0, wait) + this.bookedIn(wait, end));
    }
    if (useful > 0 && leadTime > 0) coming(useful, leadTime);
    else inventory.shelve(useful);

    const { stock, stockByAge } = inventory.state(1, 1);
    return {
      ...{ ...shelf, stock, stockByAge, onOrder, booked },
      ...(atRisk && {
        terms: { ...shelf.terms!, supply },
        openOrders: openOrders.filter(({ units }) => units > 0),
      }),
    };
  }

  /** What is due from a late supplier, and has not come, is played as coming in the next period. */
  private arrivalOf(dueIn: number): number {
    return Math.max(this.plan.supply ? 1 : 0, dueIn);
  }

  private bookedIn(first: number, end: number): number {
    let total = 0;
    for (const [period, units] of this.plan.bookings ?? []) {
      if (period >= this.period + first && period < this.period + end) total += units;
    }
    return total;
  }

  /** The units that expire unsold before `end`. `demand` is that of the first so many periods. */
  private spoiling(end: number, demand: (periods: number) => number): number {
    let [sold, held] = [0, 0];
    for (const { units, lasts } of this.batches) {
      const periods = lasts - this.period;
      if (periods >= end) break;
      held += units;
      sold = Math.min(sold + units, demand(periods) + this.bookedIn(0, periods));
    }
    return held - sold;
  }
}
