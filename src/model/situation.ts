import type { Belief, Shelf } from './belief.js';
import type { Costs } from './costs.js';
import type { ShopState } from './inventory.js';
import { orderCycleOf, type Order } from './orders.js';
import type { Shop, Terms } from './shop.js';
import { isBlind } from './supply/supplier.js';
import { leastDelay } from './supply/terms.js';

/** All that an agent is told when it orders. */
export interface Situation extends ShopState, Shelf {
  /** About this period's demand. */
  readonly belief: Belief;
  readonly costs: Costs;
  /** @internal For a class that sets `readsLastSales`. Null in period 1. */
  readonly lastSales?: { readonly sales: number; readonly soldOut: boolean } | null;
}

/** A rule that orders by the situation alone. */
export type Policy = (situation: Situation) => Order;

/** The terms alone. A scenario is a shop too, but its demand is not for agents to see. */
function termsOf(shop: Shop): Terms {
  const { costs, leadTime, shelfLife, capacity, maxOrder, packSize, minimumOrder } = shop;
  const { orderPeriods, issuing, backorders, fractional, discount, serviceLevel, fillRate } = shop;
  return Object.freeze({
    costs,
    ...{ leadTime, shelfLife, capacity, maxOrder, packSize, minimumOrder },
    ...{ orderPeriods, issuing, backorders, fractional, discount, serviceLevel, fillRate },
    ...(shop.censored === false && { censored: false }),
    ...(shop.blind && { blind: shop.blind }),
    ...(shop.rush && { rush: shop.rush }),
    ...(shop.supply && !isBlind(shop) && { supply: shop.supply }),
  });
}

/** Adds a shop's terms and a belief to a state of that shop. */
export type SituationMaker = (state: ShopState, belief: Belief) => Situation;

const makers = new WeakMap<Shop, SituationMaker>();

export function situationsOf(shop: Shop): SituationMaker {
  const known = makers.get(shop);
  if (known) return known;
  const terms = termsOf(shop);
  const { costs, leadTime } = terms;
  const { reviewPeriods, leadTimes, length } = orderCycleOf(terms);
  const { goesOn, horizon } = shop;
  const delay = leastDelay(terms.supply);
  const leadTimeAt = (period: number): number => leadTimes?.[(period - 1) % length] ?? leadTime;
  const coverAt = ({ period, periodsLeft }: ShopState): number => {
    const wait = reviewPeriods[(period - 1) % length];
    const nextArrival = wait + leadTimeAt(period + wait);
    return Math.max(1, Math.min(nextArrival, periodsLeft - delay) - leadTimeAt(period));
  };
  // Spelled out, because a spread is several times slower and this runs in every period.
  const plain: SituationMaker = (state, belief) => ({
    period: state.period,
    periodsLeft: goesOn ? horizon : state.periodsLeft,
    stock: state.stock,
    stockByAge: state.stockByAge,
    onOrder: state.onOrder,
    maxOrder: state.maxOrder,
    coverPeriods: length === 1 ? 1 : coverAt(state),
    belief,
    costs,
    leadTime: leadTimes ? leadTimeAt(state.period) : leadTime,
    terms,
  });
  const withSupply: SituationMaker = (state, belief) => {
    const situation: { -readonly [Field in keyof Situation]: Situation[Field] } = plain(
      state,
      belief,
    );
    situation.openOrders = state.openOrders;
    situation.maxRush = state.maxRush;
    situation.supplierDown = state.supplierDown;
    return situation;
  };
  const maker = shop.supply || shop.rush || shop.blind ? withSupply : plain;
  makers.set(shop, maker);
  return maker;
}

/** An order placed now would arrive after the horizon. */
export function tooLateToOrder({ periodsLeft, leadTime, terms, isRush }: Situation): boolean {
  return periodsLeft <= leadTime + (terms?.supply && !isRush ? leastDelay(terms.supply) : 0);
}

/** The regular supplier takes orders only in some periods, and none in this one. */
export function isOffPeriod({ maxOrder, terms, supplierDown }: Situation): boolean {
  return maxOrder === 0 && (!!terms?.orderPeriods || !!supplierDown);
}

/** The last period in which the end of the horizon changes nothing for a stationary policy. */
export function lastSteadyPeriod(shop: Shop): number {
  return shop.horizon - shop.leadTime - leastDelay(shop.supply) - orderCycleOf(shop).length + 1;
}
