import { sum } from '../arithmetic.js';
import type { Situation } from '../situation.js';
import type { Supply } from './terms.js';

/** What the estimate needs of a period that has ended. An `Observation` is one. */
export interface PeriodSeen {
  readonly order: number;
  readonly rush?: number;
  readonly sales: number;
  readonly waste: number;
  readonly stock: number;
}

/** After so many late orders, of which none was overtaken, they are taken to come in sequence. */
const ORDERS_IN_SEQUENCE = 10;
/** Smaller chances are not worth the projection's time. */
const LEAST_CHANCE = 0.01;
const LONGEST_DELAY = 60;
/** Once settled, the estimate is made anew each time the evidence has grown by this share. */
const GROWTH = 0.05;

/** A shop that sees all demand is told that as its sales, though the shelf may have held less. */
function soldIn({ stock, leadTime, terms }: Situation, seen: PeriodSeen, arrived: number): number {
  if (terms!.backorders) return seen.sales;
  const rushed = terms!.rush?.leadTime === 0 ? seen.rush! : 0;
  return Math.min(seen.sales, stock + rushed + (leadTime === 0 ? arrived : 0));
}

/**
 * Learns the regular supplier's delays, losses, yield and outages from what a blind shop sees. The
 * delays are the Kaplan–Meier estimate, since an open order has only been late so far.
 */
export class SupplyEstimate {
  /** By the periods past the due date: the orders that were still open then, and those that came. */
  private readonly waited: number[] = [];
  private readonly came: number[] = [];
  private readonly units = { arrived: 0, usable: 0 };
  /** By whether the supplier was down: the periods, and the changes after them. */
  private readonly periods = [0, 0];
  private readonly changes = [0, 0];
  private cameInParts = false;
  private overtaken = false;
  /** The orders that came after their due date. */
  private late = 0;
  private last: Situation | undefined;
  private nextRevision = 0;
  private supply: Supply | undefined;

  /**
   * The situation with the estimate in its terms. Call it once in each period, with what the last one
   * showed. A supplier that has never failed is left out, as a reliable one is.
   */
  informed(situation: Situation, seen?: PeriodSeen | null): Situation {
    const { terms, period, openOrders } = situation;
    if (!terms || terms.supply || !openOrders) return situation;
    if (seen && this.last?.period === period - 1) this.learn(this.last, seen, situation);
    this.last = situation;
    if (period >= this.nextRevision) {
      this.supply = this.estimate();
      this.nextRevision = Math.floor(period * (1 + GROWTH));
    }
    return this.supply ? { ...situation, terms: { ...terms, supply: this.supply } } : situation;
  }

  private learn(before: Situation, seen: PeriodSeen, now: Situation): void {
    const placed = { units: seen.order, age: 0, dueIn: before.leadTime };
    const open = now.openOrders!;
    let [arrived, next] = [0, 0];
    for (const { units, age, dueIn } of [placed, ...before.openOrders!]) {
      const late = placed.dueIn === 0 && age === 0 ? 0 : 1 - dueIn;
      if (late > LONGEST_DELAY) break;
      const left = open[next]?.age === age + 1 ? open[next++].units : 0;
      if (late < 0 || units === 0) continue;
      this.waited[late] = (this.waited[late] ?? 0) + 1;
      this.came[late] = (this.came[late] ?? 0) + 1 - left / units;
      this.cameInParts ||= left > 0 && left < units;
      this.overtaken ||= left > 0 && arrived > 0;
      if (late > 0 && left === 0) this.late++;
      arrived += units - left;
    }
    // All else that reached the shelf was sure to, so the rest of its rise is the usable units.
    const sure = (state: Situation): number =>
      sum(state.onOrder) - sum(state.openOrders!.map((order) => order.units));
    const rise = now.stock + soldIn(before, seen, arrived) + seen.waste - before.stock;
    this.units.arrived += arrived;
    this.units.usable += rise - (sure(before) + (seen.rush ?? 0) - sure(now));

    const wasDown = Number(!!before.supplierDown);
    this.periods[wasDown]++;
    if (!!now.supplierDown !== !!wasDown) this.changes[wasDown]++;
  }

  private estimate(): Supply | undefined {
    const { units, periods, changes } = this;
    const hasRejects = units.usable < units.arrived - 1e-6;
    const supply = {
      ...this.delays(),
      ...(hasRejects && { yield: (units.usable + 1) / (units.arrived + 1) }),
      ...(changes[0] > 0 && {
        disruption: {
          start: changes[0] / (periods[0] + 1),
          end: (changes[1] + 1) / (periods[1] + 2),
        },
      }),
    };
    return Object.keys(supply).length > 0 ? supply : undefined;
  }

  private delays(): Supply {
    const { waited, came } = this;
    const hazards: number[] = [];
    const chances: number[] = [];
    for (let late = 0, open = 1; open > LEAST_CHANCE && late <= waited.length; late++) {
      // One imagined order: it comes on time, and if it does not, ever less surely.
      const hazard = ((came[late] ?? 0) + 1 / (late + 1) ** 2) / ((waited[late] ?? 0) + 1);
      hazards.push(Math.max(hazard, hazards.at(-1) ?? 0));
      chances.push(open * hazard);
      open *= 1 - hazard;
    }
    const length =
      1 +
      Math.max(
        0,
        chances.findLastIndex((chance) => chance > LEAST_CHANCE),
      );
    const delay = chances.slice(0, length);
    if (this.cameInParts) return { delay, delayed: 'units' };
    if (this.late >= ORDERS_IN_SEQUENCE && !this.overtaken) {
      // In sequence, the hazards are the cumulative chances of the period's draw.
      const draws = delay.map(
        (_, late) => (late < length - 1 ? hazards[late] : 1) - (hazards[late - 1] ?? 0),
      );
      return { delay: draws, delayed: 'in-sequence' };
    }
    const lost = 1 - sum(delay);
    const ofThoseThatCome = delay.map((chance) => chance / (1 - lost));
    return { ...(length > 1 && { delay: ofThoseThatCome }), ...(lost > LEAST_CHANCE && { lost }) };
  }
}
