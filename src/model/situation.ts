import type { Belief } from './belief.js';
import type { Costs } from './costs.js';
import type { Shop, ShopState } from './inventory.js';

/** All that an agent is told when it orders. */
export interface Situation extends ShopState {
  /** About this period's demand. */
  readonly belief: Belief;
  readonly costs: Costs;
  readonly leadTime: number;
}

/** A rule that orders by the situation alone. */
export type Policy = (situation: Situation) => number;

export function situationOf(shop: Shop, state: ShopState, belief: Belief): Situation {
  // Spelled out, because a spread is several times slower and this runs in every period.
  return {
    period: state.period,
    periodsLeft: state.periodsLeft,
    stock: state.stock,
    stockByAge: state.stockByAge,
    onOrder: state.onOrder,
    maxOrder: state.maxOrder,
    belief,
    costs: shop.costs,
    leadTime: shop.leadTime,
  };
}

/** An order placed now would arrive after the horizon. */
export function tooLateToOrder({ periodsLeft, leadTime }: Situation): boolean {
  return periodsLeft <= leadTime;
}
