import type { Order } from '../model/orders.js';
import type { Policy, Situation } from '../model/situation.js';

/** What a controller remembers. Equal memories are equal values, so that they can be keys. */
export type Memory = number | string;

/** A policy that follows a memory of its own in place of the belief. */
export interface Controller {
  readonly start: Memory;
  /** The order, and the memory while demand comes. That is never one that `observe` returns. */
  decide(memory: Memory, situation: Situation): { order: Order; memory: Memory };
  /** The memory at the next order. */
  observe(memory: Memory, sales: number, soldOut: boolean): Memory;
}

/** A rule that orders by the situation alone, as a controller. */
export function forgetful(policy: Policy): Controller {
  return {
    start: 0,
    decide: (_, situation) => ({ order: policy(situation), memory: -1 }),
    observe: () => 0,
  };
}
