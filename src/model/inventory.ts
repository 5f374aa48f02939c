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

type WritableState = { -readonly [Field in keyof ShopState]: ShopState[Field] };

/** For `Inventory.state` to fill, again and again where a new one each time would be too slow. */
export function blankState(): WritableState {
  return { period: 0, periodsLeft: 0, stock: 0, stockByAge: NONE, onOrder: NONE, maxOrder: 0 };
}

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
  readonly hasRush: boolean;
  /** Any whole order is taken as it is, in any period. */
  readonly takesAll: boolean;

  constructor(readonly terms: Terms) {
    this.capacity = terms.capacity ?? Infinity;
    this.maxOrder = terms.maxOrder ?? Infinity;
    this.hasLeadTime = terms.leadTime > 0 || !!terms.orderPeriods?.leadTimes;
    this.rounds = !!terms.fractional || !takesAnyQuantity(terms);
    this.newestFirst = terms.issuing === 'lifo';
    this.backorders = !!terms.backorders;
    this.cycle = orderCycleOf(terms);
    this.hasRush = !!terms.rush;
    const isUnlimited = this.capacity === Infinity && this.maxOrder === Infinity;
    this.takesAll = isUnlimited && !this.rounds && !terms.orderPeriods && !terms.supply;
  }
}

let latest: Rules | undefined;

/** Episode after episode opens the same shop. */
function rulesOf(terms: Terms): Rules {
  return latest?.terms === terms ? latest : (latest = new Rules(terms));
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
    return new Inventory(rulesOf(shop), initial.stock, byAge, onOrder, 0, Supplier.opening(shop));
  }

  /** After the delivery of a period, and before its order. All orders come as promised. */
  static holding(terms: Terms, { stock, stockByAge, onOrder }: Holdings, period = 1): Inventory {
    const rules = rulesOf(terms);
    const phase = (period - 1) % rules.cycle.length;
    return new Inventory(rules, stock, [...stockByAge], [...onOrder], phase);
  }

  /** Returns the usable units delivered. */
  receive(chance = NO_CHANCE): number {
    const risked = this.supplier ? this.shelve(this.supplier.deliver(chance)) : 0;
    return this.rules.hasLeadTime ? risked + this.shelve(this.takeDue()) : risked;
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
    const { rules } = this;
    const accepted = rules.takesAll ? order : this.allowed(order);
    if (rules.hasLeadTime || this.supplier) this.send(accepted, chance);
    else this.shelve(accepted);
    return accepted;
  }

  /** Equation 4. Returns the sales, which with backorders are the whole demand. */
  sell(demand: number): number {
    const sales = this.rules.backorders ? demand : Math.min(demand, this.stock);
    this.stock -= sales;
    if (this.byAge.length > 0) this.issue();
    return sales;
  }

  /** Ages the stock by a period. Returns the units discarded. */
  close(): number {
    if (++this.phase === this.rules.cycle.length) this.phase = 0;
    return this.byAge.length > 0 ? this.age() : 0;
  }

  /** Puts fresh units on the shelf, and returns their number. */
  shelve(units: number): number {
    this.stock += units;
    if (this.byAge.length > 0) this.byAge[0] += units;
    return units;
  }

  /** A snapshot that shares nothing which an agent could change. */
  state(period: number, horizon: number, state = blankState()): ShopState {
    state.period = period;
    state.periodsLeft = horizon - period + 1;
    state.stock = this.stock;
    state.stockByAge = this.byAge.length > 0 ? this.byAge.slice() : NONE;
    state.onOrder = this.onOrder.length > 0 ? this.onOrder.slice() : NONE;
    state.maxOrder = this.rules.takesAll ? Infinity : this.room();
    return this.supplier || this.rules.hasRush ? this.withSupply(state) : state;
  }

  clone(): Inventory {
    const { rules, stock, byAge, onOrder, phase, supplier } = this;
    return new Inventory(rules, stock, byAge.slice(), onOrder.slice(), phase, supplier?.clone());
  }

  /** Equal for two inventories of one shop just when they hold the same, in the same phase. */
  key(): number | string {
    return this.supplier ? `${this.sureKey()}${this.supplier.key()}` : this.sureKey();
  }

  // The events are kept short, with their rarer parts below, so that the episode loop inlines them.

  private takeDue(): number {
    const { onOrder } = this;
    const due = onOrder.shift() ?? 0;
    // Where lead times differ, the pipeline is padded to end just before the next order arrives.
    const { leadTimes } = this.rules.cycle;
    while (leadTimes && onOrder.length < leadTimes[this.phase] - 1) onOrder.push(0);
    return due;
  }

  private allowed(order: number): number {
    return Math.min(this.rules.rounds ? roundUp(this.terms, order) : order, this.room());
  }

  private send(order: number, chance: Chance): void {
    const { rules, supplier } = this;
    const { leadTimes } = rules.cycle;
    if (supplier?.followsOrders) {
      if (rules.hasLeadTime) this.onOrder.push(0);
      this.shelve(supplier.accept(order, chance));
    } else if (!rules.hasLeadTime || leadTimes?.[this.phase] === 0) this.shelve(order);
    else if (!leadTimes || order > 0) this.onOrder.push(order);
  }

  /** What is left belongs to the batches that sell last. */
  private issue(): void {
    const { byAge, rules } = this;
    for (let turn = 0, left = this.stock; turn < byAge.length; turn++) {
      const age = rules.newestFirst ? byAge.length - 1 - turn : turn;
      byAge[age] = Math.min(byAge[age], left);
      left -= byAge[age];
    }
  }

  private age(): number {
    const waste = this.byAge.pop()!;
    this.byAge.unshift(0);
    this.stock = sum(this.byAge);
    return waste;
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

  private withSupply(state: WritableState): ShopState {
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
    const { rush } = this.terms;
    return rush ? Math.max(0, Math.min(rush.maxOrder ?? Infinity, this.spare())) : 0;
  }

  private room(): number {
    const { capacity, maxOrder, cycle, terms } = this.rules;
    if (!cycle.isOpen[this.phase] || this.supplier?.isDown) return 0;
    if (capacity === Infinity && maxOrder === Infinity) return Infinity;
    return roundDown(terms, Math.min(maxOrder, this.spare()));
  }
}
