import { sum } from './arithmetic.js';
import { orderCycleOf, roundDown, roundUp, takesAnyQuantity, type OrderCycle } from './orders.js';
import type { Shop, Terms } from './shop.js';
import { certainCount, type Chance } from './supply/chance.js';
import { Supplier } from './supply/supplier.js';
import type { OpenOrder } from './supply/terms.js';

/** The stock and the open orders of a shop. */
export interface Holdings {
  /** On the shelf, this period's delivery included. Negative while backorders wait. */
  readonly stock: number;
  /** Entry a is the stock that arrived a periods ago. Empty if nothing spoils. */
  readonly stockByAge: readonly number[];
  /** All that is on its way. The first arrives next period, and includes what is overdue. */
  readonly onOrder: readonly number[];
  /** The part of `onOrder` that may be late, short or lost, by age. Absent where none can be. */
  readonly openOrders?: readonly OpenOrder[];
}

/** What a shop knows about itself when it orders. */
export interface ShopState extends Holdings {
  /** From 1. */
  readonly period: number;
  /** 1 in the last period, and Infinity with an infinite horizon. */
  readonly periodsLeft: number;
  /** The largest order that the terms allow now, or Infinity. */
  readonly maxOrder: number;
  /** The same for the rush supplier, if there is one. `capacity` cuts the regular order first. */
  readonly maxRush?: number;
  /** Where outages can occur: the regular supplier takes no order now. */
  readonly supplierDown?: boolean;
}

const NONE: readonly number[] = Object.freeze([]);

const NO_CHANCE: Chance = (trials, probability) => {
  const count = certainCount(trials, probability);
  if (count !== undefined) return count;
  throw new Error('Supply is random here, and the rule of a period was given no chance.');
};

/** The terms in one fixed shape, which keeps the episode loop fast. */
class Rules {
  readonly capacity: number;
  readonly maxOrder: number;
  readonly hasLeadTime: boolean;
  readonly rounds: boolean;
  readonly newestFirst: boolean;
  readonly backorders: boolean;
  readonly cycle: OrderCycle;
  readonly maxRush: number;

  constructor(readonly terms: Terms) {
    this.capacity = terms.capacity ?? Infinity;
    this.maxOrder = terms.maxOrder ?? Infinity;
    this.hasLeadTime = terms.leadTime > 0 || !!terms.orderPeriods?.leadTimes;
    this.rounds = !!terms.fractional || !takesAnyQuantity(terms);
    this.newestFirst = terms.issuing === 'lifo';
    this.backorders = !!terms.backorders;
    this.cycle = orderCycleOf(terms);
    this.maxRush = terms.rush ? (terms.rush.maxOrder ?? Infinity) : 0;
  }
}

/**
 * The shelf and the orders on their way. `receive`, `rush`, `place`, `sell` and `close` are the events
 * of a period, in order, and they apply every term of the shop.
 */
export class Inventory {
  private constructor(
    private readonly rules: Rules,
    public stock: number,
    private readonly byAge: number[],
    /** What is sure to come, by its wait. */
    private readonly onOrder: number[],
    /** The place in the cycle of order periods, from 0. */
    private phase: number,
    /** Holds the orders that are not. */
    readonly supplier?: Supplier,
  ) {}

  get terms(): Terms {
    return this.rules.terms;
  }

  /** The units that may still come. */
  get onItsWay(): number {
    return sum(this.onOrder) + (this.supplier ? sum(this.supplier.owed) : 0);
  }

  /** Before the delivery of period 1. */
  static opening(shop: Shop): Inventory {
    const { horizon, leadTime, shelfLife = Infinity, initial } = shop;
    const byAge: number[] = [];
    if (shelfLife < Infinity && shelfLife <= horizon) {
      for (let age = 0; age < shelfLife; age++) byAge.push(age === 0 ? initial.stock : 0);
    }
    const onOrder: number[] = [];
    for (let wait = 0; wait < leadTime; wait++) onOrder.push(initial.onOrder[wait] ?? 0);
    return new Inventory(new Rules(shop), initial.stock, byAge, onOrder, 0, Supplier.opening(shop));
  }

  /** After the delivery of a period, and before its order. All orders come as promised. */
  static holding(terms: Terms, { stock, stockByAge, onOrder }: Holdings, period = 1): Inventory {
    const rules = new Rules(terms);
    const phase = (period - 1) % rules.cycle.length;
    return new Inventory(rules, stock, [...stockByAge], [...onOrder], phase);
  }

  /** Returns the usable units delivered. */
  receive(chance = NO_CHANCE): number {
    const { onOrder, rules, supplier } = this;
    const risked = supplier ? this.shelve(supplier.deliver(chance)) : 0;
    if (!rules.hasLeadTime) return risked;
    const delivered = risked + this.shelve(onOrder.shift() ?? 0);
    // Where lead times differ, the pipeline is padded to end just before the next order arrives.
    const { leadTimes } = rules.cycle;
    while (leadTimes && onOrder.length < leadTimes[this.phase] - 1) onOrder.push(0);
    return delivered;
  }

  /** Returns the rush order as placed. It comes first, so that `capacity` cuts the regular one. */
  rush(order: number): number {
    const accepted = Math.min(order, this.rushRoom());
    const wait = this.terms.rush?.leadTime ?? 0;
    if (wait === 0) this.shelve(accepted);
    else this.onOrder[wait - 1] += accepted;
    return accepted;
  }

  /** Returns the order as placed: rounded up to an allowed one, or cut to the largest. */
  place(order: number, chance = NO_CHANCE): number {
    const { rules, supplier } = this;
    const accepted = Math.min(rules.rounds ? roundUp(rules.terms, order) : order, this.room());
    const { leadTimes } = rules.cycle;
    if (supplier?.followsOrders) {
      if (rules.hasLeadTime) this.onOrder.push(0);
      this.shelve(supplier.accept(accepted, chance));
    } else if (!rules.hasLeadTime || leadTimes?.[this.phase] === 0) this.shelve(accepted);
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
    const state = {
      period,
      periodsLeft: horizon - period + 1,
      stock: this.stock,
      stockByAge: this.byAge.length > 0 ? this.byAge.slice() : NONE,
      onOrder: this.onOrder.length > 0 ? this.onOrder.slice() : NONE,
      maxOrder: this.room(),
    };
    return this.supplier || this.rules.terms.rush ? this.withSupply(state) : state;
  }

  clone(): Inventory {
    const { rules, stock, byAge, onOrder, phase, supplier } = this;
    return new Inventory(rules, stock, byAge.slice(), onOrder.slice(), phase, supplier?.clone());
  }

  /** Equal for two inventories of one shop just when they hold the same, in the same phase. */
  key(): number | string {
    return this.supplier ? `${this.sureKey()}${this.supplier.key()}` : this.sureKey();
  }

  private sureKey(): number | string {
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

  private withSupply(state: { -readonly [Field in keyof ShopState]: ShopState[Field] }): ShopState {
    const { supplier, terms } = this;
    if (terms.rush) state.maxRush = this.rushRoom();
    if (!supplier) return state;
    state.supplierDown = supplier.isDown;
    if (!supplier.followsOrders) return state;
    const onOrder = (state.onOrder = this.onOrder.slice());
    for (const { units, dueIn } of (state.openOrders = supplier.openOrders())) {
      const wait = Math.max(0, dueIn - 1);
      onOrder[wait] = (onOrder[wait] ?? 0) + units;
    }
    return state;
  }

  /** What `capacity` leaves for new orders. An order that can no longer come takes none of it. */
  private spare(): number {
    return this.rules.capacity - this.stock - this.onItsWay;
  }

  private rushRoom(): number {
    return Math.max(0, Math.min(this.rules.maxRush, this.spare()));
  }

  private room(): number {
    const { capacity, maxOrder, cycle, terms } = this.rules;
    if (!cycle.isOpen[this.phase] || this.supplier?.isDown) return 0;
    if (capacity === Infinity && maxOrder === Infinity) return Infinity;
    return roundDown(terms, Math.min(maxOrder, this.spare()));
  }
}
