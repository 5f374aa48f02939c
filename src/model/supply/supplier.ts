import { sum } from '../arithmetic.js';
import type { Terms } from '../shop.js';
import type { Chance } from './chance.js';
import { hazardsOf, putsOrdersAtRisk, type OpenOrder, type Supply } from './terms.js';

/** Units of one order that came in a period, usable or not. */
export interface Arrival {
  /** The period of the order. */
  readonly placed: number;
  readonly units: number;
}

/** So many orders that will never come are listed apart. Older ones join the oldest of those. */
const MOST_LISTED_LOSSES = 100;
const RELIABLE: Supply = {};
const NOTHING: readonly Arrival[] = [];

/** Whether agents are not told the demand and the supply. A trace has no model to tell. */
export function isBlind({ blind, supply }: Terms): boolean {
  return !!blind || !!supply?.trace;
}

class SupplyRules {
  readonly supply: Supply;
  readonly leadTime: number;
  readonly hazards: readonly number[];
  readonly isBlind: boolean;
  /** A blind shop follows its orders in any case, or it would know that they are safe. */
  readonly followsOrders: boolean;

  constructor(terms: Terms) {
    this.supply = terms.supply ?? RELIABLE;
    this.leadTime = terms.leadTime;
    this.hazards = hazardsOf(this.supply);
    this.isBlind = isBlind(terms);
    this.followsOrders = this.isBlind || putsOrdersAtRisk(this.supply);
  }
}

/** The regular supplier: whether it takes orders, and the orders that it still owes. */
export class Supplier {
  isDown = false;
  /** What has come in this period, and how many of those units were unusable. */
  arrivals = NOTHING;
  rejected = 0;
  private period = 0;
  /** In a blind shop, the orders that can no longer come, the latest first. */
  private losses = NOTHING;

  private constructor(
    private readonly rules: SupplyRules,
    /** The units that may still come, the latest order first. */
    readonly owed: number[],
  ) {}

  /** Undefined where the supplier is known to be reliable. */
  static opening(terms: Terms): Supplier | undefined {
    if (!terms.supply && !terms.blind) return undefined;
    const rules = new SupplyRules(terms);
    const { leadTime, hazards, followsOrders } = rules;
    return new Supplier(rules, Array(followsOrders ? leadTime + hazards.length - 1 : 0).fill(0));
  }

  /** False if orders come as promised, so that the shop may count them as on their way. */
  get followsOrders(): boolean {
    return this.rules.followsOrders;
  }

  /** Starts a period. Returns the usable units that arrive. */
  deliver(chance: Chance): number {
    const { disruption } = this.rules.supply;
    if (this.period++ > 0 && disruption) {
      this.isDown = chance(1, this.isDown ? 1 - disruption.end : disruption.start) === 1;
    }
    this.arrivals = NOTHING;
    this.rejected = 0;
    const usable = this.arrive(1, this.owed.length, chance);
    this.writeOff(1);
    return usable;
  }

  /** Takes this period's order. Returns its usable units if it arrives at once. */
  accept(units: number, chance: Chance): number {
    const { leadTime, hazards } = this.rules;
    this.owed.unshift(units);
    if (leadTime > 0) return 0;
    const usable = this.arrive(0, 1, chance);
    if (hazards.length === 1) this.writeOff(0);
    return usable;
  }

  /** As the shop knows them when it orders, the latest first. */
  openOrders(): OpenOrder[] {
    const { owed, period } = this;
    const { leadTime } = this.rules;
    const orders: OpenOrder[] = [];
    for (let age = 1; age <= owed.length; age++) {
      if (owed[age - 1] > 0) orders.push({ units: owed[age - 1], age, dueIn: leadTime - age });
    }
    for (const { units, placed } of this.losses) {
      orders.push({ units, age: period - placed, dueIn: placed + leadTime - period });
    }
    return orders;
  }

  clone(): Supplier {
    const copy = new Supplier(this.rules, this.owed.slice());
    copy.isDown = this.isDown;
    copy.period = this.period;
    copy.losses = this.losses;
    return copy;
  }

  key(): string {
    const losses = this.losses.map(({ units, placed }) => `/${units}@${this.period - placed}`);
    return `${this.isDown ? '-' : '+'}${this.owed.join()}${losses.join('')}`;
  }

  /** Settles the latest `count` orders, of which the first is `firstAge` periods old. */
  private arrive(firstAge: number, count: number, chance: Chance): number {
    const { owed, period } = this;
    const { leadTime, hazards, supply } = this.rules;
    const { delayed, trace } = supply;
    let arrived = 0;
    let arrivals: Arrival[] | undefined;
    // In sequence, the period's one draw is found by asking for 0, then for 1, and so on.
    let reached = 0;
    const oldest = delayed === 'in-sequence' ? owed.findLastIndex((units) => units > 0) : -1;
    for (let at = Math.max(0, leadTime - firstAge); at < count; at++) {
      const placed = period - firstAge - at;
      const late = firstAge + at - leadTime;
      const hazard = trace ? Number(trace[placed - 1] === late) : hazards[late];
      let units: number;
      if (delayed === 'units') units = chance(owed[at], hazard);
      else if (delayed !== 'in-sequence') units = owed[at] * chance(Math.min(1, owed[at]), hazard);
      else {
        const before = hazards[late - 1] ?? 0;
        reached += chance(at <= oldest ? 1 - reached : 0, (hazard - before) / (1 - before));
        units = owed[at] * reached;
      }
      if (units === 0) continue;
      owed[at] -= units;
      arrived += units;
      (arrivals ??= this.arrivals.slice()).push({ placed, units });
    }
    if (arrivals) this.arrivals = arrivals;
    const usable = chance(arrived, supply.yield ?? 1);
    this.rejected += arrived - usable;
    return usable;
  }

  /** The oldest order has had its last chance. A blind shop cannot know that. */
  private writeOff(firstAge: number): void {
    const placed = this.period - firstAge - this.owed.length + 1;
    const units = this.owed.pop();
    if (!units || !this.rules.isBlind) return;
    const losses = [{ placed, units }, ...this.losses];
    if (losses.length > MOST_LISTED_LOSSES) {
      const oldest = losses.splice(-2);
      losses.push({ placed: oldest[1].placed, units: sum(oldest.map((loss) => loss.units)) });
    }
    this.losses = losses;
  }
}
