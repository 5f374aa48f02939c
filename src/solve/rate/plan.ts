import type { Controller, Memory } from '../controller.js';
import type { Layout } from '../inventories/layout.js';
import { InventorySpace } from '../inventories/space.js';
import { orderOf, type Choices } from '../pipeline/plan.js';
import { Predictives, type Prior } from './prior.js';

/** One period's orders if all demand had been seen, by (total − `low`) × inventories + inventory. */
export interface SeenChoices {
  readonly low: number;
  readonly high: number;
  readonly choices: Choices;
}

/** By period from 1, history and inventory. */
export type Table = (Map<Memory, Map<number, number>> | undefined)[];

export function store(
  table: Table,
  period: number,
  key: Memory,
  inventory: number,
  value: number,
): void {
  const byHistory = (table[period - 1] ??= new Map());
  byHistory.set(key, (byHistory.get(key) ?? new Map()).set(inventory, value));
}

/** The policy for an unknown Poisson rate, as plain data. */
export interface RatePlan {
  readonly kind: 'rate';
  readonly prior: Prior;
  readonly layout: Layout;
  /** From period 1, which has one entry. */
  readonly seen: readonly SeenChoices[];
  /** The choices that the search found. */
  readonly searched: Table;
}

/** All that the past says of the rate: the sum of the demands seen, and the levels that sold out. */
export interface History {
  readonly total: number;
  /** Rising. */
  readonly soldOut: readonly number[];
}

export function keyOf({ total, soldOut }: History): Memory {
  return soldOut.length === 0 ? total : `${total},${soldOut}`;
}

export function historyOf(key: Memory): History {
  if (typeof key === 'number') return { total: key, soldOut: [] };
  const [total, ...soldOut] = key.split(',').map(Number);
  return { total, soldOut };
}

export function historyAfter(
  { total, soldOut }: History,
  sales: number,
  isSellOut: boolean,
): History {
  if (!isSellOut) return { total: total + sales, soldOut };
  return { total, soldOut: [...soldOut, sales].sort((first, second) => first - second) };
}

/**
 * Plays what the search found. Beyond that, it takes the demand behind each sell-out to have been
 * its expected value, and goes on as if that had been seen.
 */
export class RatePolicy {
  private readonly predictives: Predictives;
  private readonly space: InventorySpace;

  constructor(private readonly plan: RatePlan) {
    this.predictives = new Predictives(plan.prior);
    this.space = InventorySpace.of(plan.layout)!;
  }

  choose(period: number, key: Memory, inventory: number): { choice: number; history: History } {
    const { searched, seen } = this.plan;
    const history = historyOf(key);
    const choice = searched[period - 1]?.get(key)?.get(inventory);
    if (choice !== undefined) return { choice, history };
    if (history.soldOut.length > 0)
      return this.choose(period, this.imputed(period, history), inventory);
    const { low, high, choices } = seen[period - 1];
    const row = Math.max(low, Math.min(high, history.total)) - low;
    return { choice: choices[row * this.space.size + inventory], history };
  }

  private imputed(period: number, { total, soldOut }: History): number {
    return soldOut.reduce((sum, level, at) => {
      const { low, mass } = this.predictives.after(period - 1 - soldOut.length + at, sum);
      let [chance, units] = [0, 0];
      for (let place = Math.max(0, level - low); place < mass.length; place++) {
        chance += mass[place];
        units += mass[place] * (low + place);
      }
      return sum + (chance > 0 ? Math.round(units / chance) : level);
    }, total);
  }
}

/** Its memory is a history's key, with a mark in front once the order is placed. */
export function rateController(plan: RatePlan): Controller {
  const policy = new RatePolicy(plan);
  const space = InventorySpace.of(plan.layout)!;
  return {
    start: 0,
    decide(key, situation) {
      const inventory = situation.period === 1 ? 0 : space.numberOf(situation);
      const { choice, history } = policy.choose(situation.period, key, inventory);
      return { order: orderOf(plan.layout, choice, situation), memory: `:${keyOf(history)}` };
    },
    observe: (memory, sales, soldOut) =>
      keyOf(historyAfter(historyOf((memory as string).slice(1)), sales, soldOut)),
  };
}
