import { quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import { roundUp } from '../../model/orders.js';
import { priceAt, tidy } from '../../model/purchasing.js';
import type { BudgetCut, ItemOrder, PlannedOrder, Recommendation } from '../results.js';
import { cutToBudget } from './budget.js';
import { riskOf, valueOf } from './order-costs.js';
import { summed, totalValue } from './summary.js';

export interface Revision {
  /** By item. Each is rounded up to the item's packs and minimum order. */
  readonly quantities?: Readonly<Record<string, number>>;
  /** The most that the orders may be worth. The quantities above are cut last. */
  readonly budget?: number;
}

/** The fields of an item that follow from the quantity alone. */
export function pricedAt(
  item: Pick<ItemOrder, 'listPrice' | 'breaks'>,
  order: number,
): Pick<ItemOrder, 'order' | 'price' | 'value' | 'nextBreak'> {
  const nextBreak = item.breaks.find(({ quantity }) => quantity > order) ?? null;
  return { order, price: priceAt(item, order), value: valueOf(item, order), nextBreak };
}

function withOrder(item: ItemOrder, order: number, orderDate: string): ItemOrder {
  if (order === item.order) return item;
  const risk = riskOf(item.basis!.risk);
  const change = order - item.order;
  // What is neither bought now nor lost is bought with the later orders.
  const owed = risk.leftOver(item.order) - risk.leftOver(order);
  const replanned = (plan: readonly PlannedOrder[]): PlannedOrder[] => {
    let left = owed;
    return plan.map((planned) => {
      if (planned.date === orderDate) return { ...planned, order };
      const later = roundUp(
        item,
        Math.round((planned.order + left) / item.packSize) * item.packSize,
      );
      left -= later - planned.order;
      return { ...planned, order: later };
    });
  };
  return {
    ...item,
    ...pricedAt(item, order),
    sellOutChance: risk.sellOut(order),
    expectedLost: risk.lost(order),
    safetyMargin: item.safetyMargin + change,
    upcoming: replanned(item.upcoming),
    ...(item.plan && { plan: replanned(item.plan) }),
  };
}

function edited(item: ItemOrder, quantity: number, orderDate: string): ItemOrder {
  const refusal = (cause: string): InputError => new InputError(`${quoted(item.item)} ${cause}`);
  if (!(quantity >= 0 && quantity < Infinity)) throw refusal('needs a quantity of 0 or more.');
  if (quantity === item.order) return item;
  if (item.discontinued) throw refusal('is discontinued. Make it active to order it.');
  if (!item.due) throw refusal(`is not due until ${item.nextOrderDate}. Order its supplier early.`);
  return withOrder(item, roundUp(item, quantity), orderDate);
}

function withinBudget(
  result: Recommendation,
  fixed: (item: ItemOrder) => boolean,
  budget: number,
): readonly ItemOrder[] {
  const { items, suppliers, orderDate } = result;
  if (totalValue(items) <= budget) return items;
  const standing = items.filter((item) => item.order > 0 && fixed(item));
  const kept = totalValue(standing) <= budget ? new Set(standing) : new Set<ItemOrder>();
  const cuttable = items.filter((item) => item.order > 0 && !kept.has(item));
  const minimums = new Map(suppliers.map((own) => [own.supplier, own.minimumValue]));
  for (const { supplier, value } of kept) {
    minimums.set(supplier, (minimums.get(supplier) ?? 0) - value);
  }
  const quantities = cutToBudget(
    cuttable.map(({ basis, order, supplier }) => ({
      ...{ order, supplier },
      prices: basis!.prices,
      risk: riskOf(basis!.risk),
    })),
    minimums,
    tidy(budget - totalValue([...kept])),
  );
  const cut = new Map(cuttable.map((item, at) => [item, quantities[at]]));
  return items.map((item) => withOrder(item, cut.get(item) ?? item.order, orderDate));
}

function costOfCut(
  before: readonly ItemOrder[],
  after: readonly ItemOrder[],
): Omit<BudgetCut, 'limit' | 'spent'> {
  const cut = after.flatMap(({ order, expectedLost, margin }, at) =>
    order < before[at].order
      ? { margin, units: Math.max(0, expectedLost - before[at].expectedLost) }
      : [],
  );
  return {
    wanted: totalValue(before),
    lines: cut.length,
    lostUnits: sum(cut.map(({ units }) => units)),
    lostMargin: cut.every(({ margin }) => margin !== null)
      ? sum(cut.map(({ units, margin }) => units * margin!))
      : null,
  };
}

/**
 * The result with other quantities, or cut to a budget, and with all that follows from that. It starts
 * from the suggested orders, so it undoes an earlier revision.
 */
export function reviseOrders<Result extends Recommendation>(
  result: Result,
  { quantities = {}, budget }: Revision,
): Result {
  if (result.items.some(({ due, basis }) => due && !basis)) {
    throw new InputError('These orders cannot be revised. Call recommend with editable: true.');
  }
  const isEdited = ({ item }: ItemOrder): boolean => Object.hasOwn(quantities, item);
  const items = result.items.map((item) =>
    isEdited(item)
      ? edited(item, quantities[item.item], result.orderDate)
      : withOrder(item, item.suggested, result.orderDate),
  );
  if (budget === undefined) return summed({ ...result, items, budget: null });
  if (!(budget >= 0)) throw new InputError('Give a budget of 0 or more.');
  const spent = result.recordedValue;
  const cut = withinBudget({ ...result, items }, isEdited, Math.max(0, tidy(budget - spent)));
  return summed({
    ...result,
    items: cut,
    budget: { limit: budget, spent, ...costOfCut(items, cut) },
  });
}
