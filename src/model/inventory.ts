import type { Costs } from './costs.js';

/** The rules of a shop: all of a scenario but its demand. */
export interface Shop {
  readonly horizon: number;
  readonly costs: Costs;
  readonly leadTime: number;
  readonly shelfLife?: number;
  readonly capacity?: number;
  readonly initial: { readonly stock: number; readonly onOrder: readonly number[] };
}

/** What a shop knows about itself when it orders. */
export interface ShopState {
  /** From 1. */
  readonly period: number;
  /** 1 in the last period. */
  readonly periodsLeft: number;
  /** On the shelf, this period's delivery included. */
  readonly stock: number;
  /** Entry a is the stock that arrived a periods ago. Empty if nothing spoils. */
  readonly stockByAge: readonly number[];
  /** Orders on their way. The first arrives next period. */
  readonly onOrder: readonly number[];
  /** The largest order that fits the capacity, or Infinity. */
  readonly maxOrder: number;
}

const NONE: readonly number[] = Object.freeze([]);

export function sum(values: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The shelf life as far as it changes any cost: what spoils as the horizon ends does not. */
export function effectiveShelfLife({ shelfLife = Infinity, horizon }: Shop): number {
  return shelfLife >= horizon ? Infinity : shelfLife;
}

/** The shelf and the orders on their way. Its four verbs are the events of a period, in order. */
export class Inventory {
  private constructor(
    private readonly capacity: number,
    private readonly hasLeadTime: boolean,
    public stock: number,
    private readonly byAge: number[],
    private readonly onOrder: number[],
  ) {}

  /** Before the delivery of period 1. */
  static opening({ horizon, leadTime, shelfLife, capacity, initial }: Shop): Inventory {
    const byAge: number[] = [];
    if (shelfLife !== undefined && shelfLife <= horizon) {
      for (let age = 0; age < shelfLife; age++) byAge.push(age === 0 ? initial.stock : 0);
    }
    const onOrder: number[] = [];
    for (let wait = 0; wait < leadTime; wait++) onOrder.push(initial.onOrder[wait] ?? 0);
    return new Inventory(capacity ?? Infinity, leadTime > 0, initial.stock, byAge, onOrder);
  }

  /** Returns the units delivered. */
  receive(): number {
    return this.hasLeadTime ? this.shelve(this.onOrder.shift()!) : 0;
  }

  /** Returns the order as cut to fit the capacity. */
  place(order: number): number {
    const accepted = Math.min(order, this.room());
    if (this.hasLeadTime) this.onOrder.push(accepted);
    else this.shelve(accepted);
    return accepted;
  }

  /** Equation 4, the oldest units first. Returns the sales. */
  sell(demand: number): number {
    const { byAge } = this;
    const sales = Math.min(demand, this.stock);
    this.stock -= sales;
    for (let age = 0, left = this.stock; age < byAge.length; age++) {
      byAge[age] = Math.min(byAge[age], left);
      left -= byAge[age];
    }
    return sales;
  }

  /** Ages the stock by a period. Returns the units discarded. */
  close(): number {
    if (this.byAge.length === 0) return 0;
    const waste = this.byAge.pop()!;
    this.byAge.unshift(0);
    this.stock = sum(this.byAge);
    return waste;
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
    const { capacity, hasLeadTime, stock, byAge, onOrder } = this;
    return new Inventory(capacity, hasLeadTime, stock, byAge.slice(), onOrder.slice());
  }

  /** Equal for two inventories of one shop just when they hold the same. */
  key(): number | string {
    const { stock, byAge, onOrder } = this;
    // A small whole number is a much faster key than text, and usually there is room in one.
    const bits = Math.floor(29 / (Math.max(1, byAge.length) + onOrder.length));
    let [key, largest] = [stock, stock];
    for (let at = 1 - Math.max(1, byAge.length); at < onOrder.length; at++) {
      const units = at < 0 ? byAge[-at] : onOrder[at];
      key = (key << bits) | units;
      largest = Math.max(largest, units);
    }
    if (largest >= 1 << bits) return `${stock};${byAge.join()};${onOrder.join()}`;
    // The pipeline is one entry longer after the order than before it.
    return 2 * key + (onOrder.length % 2);
  }

  private room(): number {
    if (this.capacity === Infinity) return Infinity;
    return Math.max(0, Math.floor(this.capacity - this.stock - sum(this.onOrder)));
  }

  private shelve(units: number): number {
    this.stock += units;
    if (this.byAge.length > 0) this.byAge[0] += units;
    return units;
  }
}
