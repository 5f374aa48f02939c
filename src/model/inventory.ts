import { sum } from './arithmetic.js';
import { orderCycleOf, roundDown, roundUp, takesAnyQuantity, type OrderCycle } from './orders.js';
import type { Shop, Terms } from './shop.js';

/** The stock and the open orders of a shop. */
export interface Holdings {
  /** On the shelf, this period's delivery included. Negative while backorders wait. */
  readonly stock: number;
  /** Entry a is the stock that arrived a periods ago. Empty if nothing spoils. */
  readonly stockByAge: readonly number[];
  /** Orders on their way. The first arrives next period. */
  readonly onOrder: readonly number[];
}

/** What a shop knows about itself when it orders. */
export interface ShopState extends Holdings {
  /** From 1. */
  readonly period: number;
  /** 1 in the last period, and Infinity with an infinite horizon. */
  readonly periodsLeft: number;
  /** The largest order that the terms allow now, or Infinity. */
  readonly maxOrder: number;
}

const NONE: readonly number[] = Object.freeze([]);

/** The terms in one fixed shape, which keeps the episode loop fast. */
class Rules {
  readonly capacity: number;
  readonly maxOrder: number;
  readonly hasLeadTime: boolean;
  readonly rounds: boolean;
  readonly newestFirst: boolean;
  readonly backorders: boolean;
  readonly cycle: OrderCycle;

  constructor(readonly terms: Terms) {
    this.capacity = terms.capacity ?? Infinity;
    this.maxOrder = terms.maxOrder ?? Infinity;
    this.hasLeadTime = terms.leadTime > 0 || !!terms.orderPeriods?.leadTimes;
    this.rounds = !!terms.fractional || !takesAnyQuantity(terms);
    this.newestFirst = terms.issuing === 'lifo';
    this.backorders = !!terms.backorders;
    this.cycle = orderCycleOf(terms);
  }
}

/**
 * The shelf and the orders on their way. `receive`, `place`, `sell` and `close` are the events of a
 * period, in order, and they apply every term of the shop.
 */
export class Inventory {
  private constructor(
    private readonly rules: Rules,
    public stock: number,
    private readonly byAge: number[],
    private readonly onOrder: number[],
    /** The place in the cycle of order periods, from 0. */
    private phase: number,
  ) {}

  /** Before the delivery of period 1. */
  static opening(shop: Shop): Inventory {
    const { horizon, leadTime, shelfLife = Infinity, initial } = shop;
    const byAge: number[] = [];
    if (shelfLife < Infinity && shelfLife <= horizon) {
      for (let age = 0; age < shelfLife; age++) byAge.push(age === 0 ? initial.stock : 0);
    }
    const onOrder: number[] = [];
    for (let wait = 0; wait < leadTime; wait++) onOrder.push(initial.onOrder[wait] ?? 0);
    return new Inventory(new Rules(shop), initial.stock, byAge, onOrder, 0);
  }

  /** After the delivery of a period, and before its order. */
  static holding(terms: Terms, { stock, stockByAge, onOrder }: Holdings, period = 1): Inventory {
    const rules = new Rules(terms);
    const phase = (period - 1) % rules.cycle.length;
    return new Inventory(rules, stock, [...stockByAge], [...onOrder], phase);
  }

  /** Returns the units delivered. */
  receive(): number {
    const { onOrder, rules } = this;
    if (!rules.hasLeadTime) return 0;
    const delivered = this.shelve(onOrder.shift() ?? 0);
    // Where lead times differ, the pipeline is padded to end just before the next order arrives.
    const { leadTimes } = rules.cycle;
    while (leadTimes && onOrder.length < leadTimes[this.phase] - 1) onOrder.push(0);
    return delivered;
  }

  /** Returns the order as placed: rounded up to an allowed one, or cut to the largest. */
  place(order: number): number {
    const { rules } = this;
    const accepted = Math.min(rules.rounds ? roundUp(rules.terms, order) : order, this.room());
    const { leadTimes } = rules.cycle;
    if (!rules.hasLeadTime || leadTimes?.[this.phase] === 0) this.shelve(accepted);
    else if (!leadTimes || accepted > 0) this.onOrder.push(accepted);
    return accepted;
  }

  /** Equation 4. Returns the sales, which with backorders are the whole demand. */
  sell(demand: number): number {
    const { byAge, rules } = this;
    const sales = rules.backorders ? demand : Math.min(demand, this.stock);
    this.stock -= sales;
    // What is left belongs to the batches that sell last.
    for (let turn = 0, left = this.stock; turn < byAge.length; turn++) {
      const age = rules.newestFirst ? byAge.length - 1 - turn : turn;
      byAge[age] = Math.min(byAge[age], left);
      left -= byAge[age];
    }
    return sales;
  }

  /** Ages the stock by a period. Returns the units discarded. */
  close(): number {
    if (++this.phase === this.rules.cycle.length) this.phase = 0;
    if (this.byAge.length === 0) return 0;
    const waste = this.byAge.pop()!;
    this.byAge.unshift(0);
    this.stock = sum(this.byAge);
    return waste;
  }

  /** Puts fresh units on the shelf, and returns their number. */
  shelve(units: number): number {
    this.stock += units;
    if (this.byAge.length > 0) this.byAge[0] += units;
    return units;
  }

  /** A snapshot that shares nothing which an agent could change. */
  state(period: number, horizon: number): ShopState {
    return {
      period,
      periodsLeft: horizon - period + 1,
      stock: this.stock,
      stockByAge: this.byAge.length > 0 ? this.byAge.slice() : NONE,
      onOrder: this.onOrder.length > 0 ? this.onOrder.slice() : NONE,
      maxOrder: this.room(),
    };
  }

  clone(): Inventory {
    const { rules, stock, byAge, onOrder, phase } = this;
    return new Inventory(rules, stock, byAge.slice(), onOrder.slice(), phase);
  }

  /** Equal for two inventories of one shop just when they hold the same, in the same phase. */
  key(): number | string {
    const { stock, byAge, onOrder, phase, rules } = this;
    // A small whole number is a much faster key than text, and usually there is room in one.
    const bits = Math.floor(29 / (Math.max(1, byAge.length) + onOrder.length));
    let [key, largest] = [stock, Math.abs(stock)];
    for (let at = 1 - Math.max(1, byAge.length); at < onOrder.length; at++) {
      const units = at < 0 ? byAge[-at] : onOrder[at];
      key = key * (1 << bits) + units;
      largest = Math.max(largest, units);
    }
    if (largest >= 1 << bits || rules.terms.fractional) {
      return `${phase};${stock};${byAge.join()};${onOrder.join()}`;
    }
    // The pipeline is one entry longer after the order than before it.
    return (2 * key + (onOrder.length % 2)) * rules.cycle.length + phase;
  }

  private room(): number {
    const { capacity, maxOrder, cycle, terms } = this.rules;
    if (!cycle.isOpen[this.phase]) return 0;
    if (capacity === Infinity && maxOrder === Infinity) return Infinity;
    return roundDown(terms, Math.min(maxOrder, capacity - this.stock - sum(this.onOrder)));
  }
}
