import { InputError } from './errors.js';
import type { OrderPeriods, Shop, Terms } from './shop.js';

/** In packs. Fractional stock leaves errors of about 1e-16, which must not buy another pack. */
const ROUNDING = 1e-9;

/** Units from the regular supplier, or from both suppliers. */
export type Order = number | { readonly order?: number; readonly rush?: number };

export function regularOf(order: Order): number {
  return typeof order === 'number' ? order : (order.order ?? 0);
}

export function rushOf(order: Order): number {
  return typeof order === 'number' ? 0 : (order.rush ?? 0);
}

export function isSameOrder(first: Order, second: Order): boolean {
  return regularOf(first) === regularOf(second) && rushOf(first) === rushOf(second);
}

export function orderText(order: Order): string {
  return rushOf(order) ? `${regularOf(order)} and rushed ${rushOf(order)}` : `${regularOf(order)}`;
}

/** Refuses what an agent returned unless it is an order that this shop can place. */
export function checkOrders(given: Order, terms: Pick<Terms, 'rush' | 'fractional'>): Order {
  // The episode loop inlines this much.
  const isCount = typeof given === 'number' && given >= 0 && (given | 0) === given;
  return isCount ? given | 0 : checkUnusual(given, terms);
}

function checkUnusual(given: Order, terms: Pick<Terms, 'rush' | 'fractional'>): Order {
  const isPair = typeof given === 'object' && !!given && ('order' in given || 'rush' in given);
  if (!isPair) return checkOrder(given as number, terms.fractional);
  const { order = 0, rush = 0, ...others } = given;
  const [stray] = Object.keys(others);
  if (stray) throw new InputError(`Its order has the field "${stray}". Return { order, rush }.`);
  const regular = checkOrder(order, terms.fractional);
  if (rush === 0) return regular;
  if (!terms.rush) {
    throw new InputError(
      `It rushed ${rush}, but the shop has no rush supplier. Rush only where situation.maxRush is above 0.`,
    );
  }
  return { order: regular, rush: checkOrder(rush, terms.fractional, 'rushed') };
}

/** Refuses an order that is not a whole number from 0, or any number from 0 if `fractional`. */
export function checkOrder(order: number, fractional = false, verb = 'ordered'): number {
  // Adding 0 turns the −0 that rounding can give into 0.
  if (order >= 0 && (Number.isSafeInteger(order) || (fractional && Number.isFinite(order)))) {
    return order + 0;
  }
  const value: unknown = order;
  const shown =
    value instanceof Promise
      ? 'a promise'
      : typeof value === 'string'
        ? `the text "${value}"`
        : Object.prototype.toString.call(value) === '[object Object]'
          ? 'an object with neither "order" nor "rush"'
          : String(value);
  throw new InputError(`It ${verb} ${shown}. An order is a whole number, 0 or more.`);
}

type Packing = Pick<Terms, 'packSize' | 'minimumOrder'>;

/** Three packs of 0.1 are 0.3, which the bare product is not. */
function unitsIn(packs: number, packSize: number): number {
  return Number.isInteger(packSize) ? packs * packSize : Number((packs * packSize).toPrecision(12));
}

/** The least order that the supplier takes and that is at least `order`. */
export function roundUp({ packSize = 1, minimumOrder = 0 }: Packing, order: number): number {
  if (order <= ROUNDING * packSize) return 0;
  return unitsIn(Math.ceil(Math.max(order, minimumOrder) / packSize - ROUNDING), packSize);
}

/** The largest order that the supplier takes and that is at most `order`. */
export function roundDown({ packSize = 1, minimumOrder = 0 }: Packing, order: number): number {
  const packed = packSize * Math.floor(order / packSize + ROUNDING);
  return packed > 0 && packed >= minimumOrder - ROUNDING * packSize ? packed : 0;
}

/** Whether the supplier takes any whole number of units. */
export function takesAnyQuantity({ packSize = 1, minimumOrder = 0 }: Terms): boolean {
  return packSize === 1 && minimumOrder <= 1;
}

/** The order periods, by the place in their cycle, counted from 0. */
export interface OrderCycle {
  readonly length: number;
  readonly isOpen: readonly boolean[];
  /** The periods until the next one in which an order may be placed. */
  readonly reviewPeriods: readonly number[];
  /** Only where lead times differ: the periods until the first order from now on can arrive. */
  readonly leadTimes?: readonly number[];
}

const EVERY_PERIOD: OrderCycle = { length: 1, isOpen: [true], reviewPeriods: [1] };
const cycles = new WeakMap<OrderPeriods, OrderCycle>();

export function orderCycleOf({ orderPeriods }: Terms): OrderCycle {
  if (!orderPeriods) return EVERY_PERIOD;
  let cycle = cycles.get(orderPeriods);
  if (!cycle) {
    const { every: length, on, leadTimes: byOrder } = orderPeriods;
    const isOpen = new Array<boolean>(length).fill(false);
    for (const period of on) isOpen[period - 1] = true;
    const reviewPeriods = isOpen.map((_, phase) => {
      let wait = 1;
      while (wait < length && !isOpen[(phase + wait) % length]) wait++;
      return wait;
    });
    const leadTimes =
      byOrder &&
      isOpen.map((open, phase) => {
        const wait = open ? 0 : reviewPeriods[phase];
        return wait + byOrder[on.indexOf(((phase + wait) % length) + 1)];
      });
    cycle = isOpen.includes(false) ? { length, isOpen, reviewPeriods, leadTimes } : EVERY_PERIOD;
    cycles.set(orderPeriods, cycle);
  }
  return cycle;
}

/** Whether an order may be placed in this period, and would arrive within the horizon. */
export function mayOrderIn(shop: Shop, period: number): boolean {
  const { isOpen, length } = orderCycleOf(shop);
  return isOpen[(period - 1) % length] && period + shop.leadTime <= shop.horizon;
}
