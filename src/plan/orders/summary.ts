import { groupBy, sum } from '../../model/arithmetic.js';
import { tidy } from '../../model/purchasing.js';
import type { CashMonth, Recommendation, SupplierOrder, UpcomingOrder } from '../results.js';
import { attentionOf } from './attention.js';
import { valueOf } from './order-costs.js';

type Totals = 'value' | 'attention' | 'upcoming' | 'cash';
type SupplierTotals = 'lines' | 'value' | 'missingValue' | 'due' | 'nextOrderDate';

/** A recommendation without what follows from its items. */
export interface Unsummed extends Omit<Recommendation, Totals | 'suppliers'> {
  readonly suppliers: readonly Omit<SupplierOrder, SupplierTotals>[];
}

export function totalValue(orders: readonly { value: number }[]): number {
  return tidy(sum(orders.map(({ value }) => value)));
}

function supplierOrders({ suppliers, items }: Unsummed): SupplierOrder[] {
  const groups = groupBy(items, ({ supplier }) => supplier);
  return suppliers.map((supplier) => {
    const own = groups.get(supplier.supplier)!;
    const lines = own.filter(({ order }) => order > 0).length;
    const value = totalValue(own);
    return {
      ...{ ...supplier, lines, value },
      missingValue: lines > 0 ? Math.max(0, tidy(supplier.minimumValue - value)) : 0,
      due: own.some(({ due }) => due),
      nextOrderDate: own.map(({ nextOrderDate }) => nextOrderDate).sort()[0],
    };
  });
}

function upcomingOrders({ items }: Unsummed): UpcomingOrder[] {
  const lines = items.flatMap((item) =>
    item.upcoming.flatMap(({ date, order }) =>
      order > 0 ? { date, supplier: item.supplier, value: valueOf(item, order) } : [],
    ),
  );
  return [...groupBy(lines, ({ date, supplier }) => `${date}${supplier ?? ''}`)]
    .sort(([first], [second]) => first.localeCompare(second))
    .map(([, own]) => ({ ...own[0], lines: own.length, value: totalValue(own) }));
}

function cashByMonth({ items, openOrders, orderDate, recordedValue }: Unsummed): CashMonth[] {
  if (!items.some(({ plan, listPrice }) => plan && listPrice > 0)) return [];
  const months = new Map<string, { month: string; ordered: number; arriving: number }>();
  const add = (date: string, field: 'ordered' | 'arriving', value: number): void => {
    const month = (date > orderDate ? date : orderDate).slice(0, 7);
    const row = months.get(month) ?? { month, ordered: 0, arriving: 0 };
    months.set(month, { ...row, [field]: tidy(row[field] + value) });
  };
  add(orderDate, 'ordered', recordedValue);
  for (const item of items) {
    for (const { date, arrival, order } of item.plan ?? []) {
      add(date, 'ordered', valueOf(item, order));
      if (order > 0) add(arrival, 'arriving', valueOf(item, order));
    }
  }
  for (const { due, value } of openOrders) add(due ?? orderDate, 'arriving', value ?? 0);
  return [...months.values()].sort((first, second) => first.month.localeCompare(second.month));
}

/** Adds up the items' orders: by supplier, by date, by month, and by what needs attention. */
export function summed<Result extends Unsummed>(result: Result): Result & Recommendation {
  return {
    ...result,
    value: totalValue(result.items),
    suppliers: supplierOrders(result),
    attention: attentionOf(result),
    upcoming: upcomingOrders(result),
    cash: cashByMonth(result),
  };
}
