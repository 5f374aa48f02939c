import type { Costs } from './costs.js';
import type { Hints } from './hints.js';
import type { Rush, Supply } from './supply/terms.js';

/** Orders may be placed in the periods `on` of a cycle. Period 1 is the first of the cycle. */
export interface OrderPeriods {
  readonly every: number;
  readonly on: readonly number[];
  /**
   * @internal For each of `on`, where a supplier's delivery days make them differ. Every order
   * arrives later than the one before it. Scenarios cannot set this.
   */
  readonly leadTimes?: readonly number[];
}

/** How a shop buys, keeps and sells one item, whether a scenario or an items file says so. */
export interface Terms {
  readonly costs: Costs;
  readonly leadTime: number;
  readonly shelfLife?: number;
  /** The most that stock and open orders may add up to. */
  readonly capacity?: number;
  /** The most in one order. */
  readonly maxOrder?: number;
  /** Orders are multiples of this. */
  readonly packSize?: number;
  /** An order is 0, or at least this. */
  readonly minimumOrder?: number;
  readonly orderPeriods?: OrderPeriods;
  /** Whether the oldest units sell first, which is the default, or the newest. */
  readonly issuing?: 'fifo' | 'lifo';
  /** Unmet demand waits as negative stock, and is seen in full. */
  readonly backorders?: boolean;
  /** What can go wrong with the regular supplier. */
  readonly supply?: Supply;
  readonly rush?: Rush;
  /** Agents are not told the demand or the supply. An object holds hints about demand. */
  readonly blind?: boolean | Hints;
  /** If false, agents see all demand, though what is not met is still lost. */
  readonly censored?: boolean;
  /** Stock may be fractional, as in a sales file, so a fractional order is rounded up too. */
  readonly fractional?: boolean;
  /** What a cost of 1 in the next period is worth in this one. Default 1. */
  readonly discount?: number;
  /** The chance of no sell-out that a buyer asks for. If set, the shortage cost follows from it. */
  readonly serviceLevel?: number;
  /** The share of demand that a buyer asks to meet. If set, the shortage cost follows from it. */
  readonly fillRate?: number;
}

/** The terms, the opening stock and the objective: all of a scenario but its demand. */
export interface Shop extends Terms {
  /** May be Infinity. */
  readonly horizon: number;
  /** @internal The end never comes nearer: `periodsLeft` is the horizon in every period. */
  readonly goesOn?: boolean;
  readonly initial: { readonly stock: number; readonly onOrder: readonly number[] };
}

/** Whether costs are long-run averages per period, and not totals. */
export function isLongRunAverage({ horizon, discount = 1 }: Shop): boolean {
  return horizon === Infinity && discount === 1;
}

/** The shelf life as far as it changes any cost. What spoils at the very end may cost nothing. */
export function effectiveShelfLife({ shelfLife = Infinity, horizon, costs }: Shop): number {
  const lastThatMatters = costs.waste || costs.salvage ? horizon : horizon - 1;
  return shelfLife > lastThatMatters ? Infinity : shelfLife;
}

/** What a cost of 1 in each of so many periods is worth in the first. They may be Infinity. */
export function annuity(discount: number, periods: number): number {
  return discount === 1 ? periods : (1 - discount ** periods) / (1 - discount);
}
