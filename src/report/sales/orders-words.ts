import type { Caution, ItemOrder, Recommendation, SupplierOrder } from '../../plan/results.js';
import { counted, MISSING } from '../text.js';
import { itemName, money, units } from './numbers.js';

// What the terminal, the files and the page all say about a recommendation.

/** The most pressing first. */
const CAUTIONS: Record<Caution, string> = {
  'stopped-selling': 'has stopped selling',
  'runs-out': 'runs out before the delivery',
  slips: 'has slips in its sales',
  'bulk-sales': 'sold far more than usual of late',
  'unusual-order': 'far from the usual order',
  'spoils-early': 'spoils before the next delivery',
  'excess-stock': 'excess stock',
  'always-sold-out': 'always sold out: demand is a guess',
  unprofitable: 'a lost sale costs no more than a unit does',
  'no-sales': 'no sales on record',
  discontinued: 'no record of late: taken as discontinued',
  thin: 'thin history',
};
/** So many items of one kind of caution get a line each. More are listed in one line. */
const MOST_LINES = 8;
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

export const NO_SUPPLIER = 'No supplier';

export interface Point {
  readonly subject: string;
  readonly text: string;
  /** Where it is about one item. */
  readonly item?: string;
}

export function weekdayOn(date: string): string {
  return WEEKDAYS[new Date(date).getUTCDay()];
}

export function withWeekday(date: string): string {
  return `${weekdayOn(date)} ${date}`;
}

function nextOrderOf(items: readonly ItemOrder[]): string {
  const active = items.filter(({ discontinued }) => !discontinued);
  return [
    ...new Set((active.length > 0 ? active : items).map((own) => own.nextOrderDate)),
  ].sort()[0];
}

/** The demand of an item that is replaced is its successor's, and would read as twice as much. */
export function unlessReplaced<Cell>(
  cell: (item: ItemOrder) => Cell,
): (item: ItemOrder) => Cell | string {
  return (item) => (item.replacedBy ? MISSING : cell(item));
}

/** A few words for the item's row. */
export function shortNote(item: ItemOrder): string {
  const { caution, due, nextOrderDate, minimumChange, breakChange, order, suggested } = item;
  if (item.discontinued) return item.replacedBy ? `replaced by ${item.replacedBy}` : 'discontinued';
  const notes = [
    caution && CAUTIONS[caution],
    !due && `not due until ${nextOrderDate}`,
    item.replaces.length > 0 && `replaces ${item.replaces.join(', ')}`,
    item.booked > 0 && `${units(item.booked)} booked`,
    order !== suggested && `${order < suggested ? 'cut' : 'raised'} from ${units(suggested)}`,
    order === suggested && breakChange > 0 && `${breakChange} added for a price break`,
    order === suggested && minimumChange > 0 && `${minimumChange} added for the supplier's minimum`,
    minimumChange < 0 && `${-minimumChange} held back for the supplier's minimum`,
  ];
  return notes.filter(Boolean).join('; ');
}

/**
 * What to look at before ordering, besides what needs attention. A caution that many items share is
 * said once.
 */
export function thingsToCheck({ items, attention }: Recommendation): Point[] {
  const listed = new Set(attention.flatMap(({ kind, item }) => (kind === 'overdue' ? [] : item)));
  const isSaid = ({ item, caution, discontinued }: ItemOrder): boolean =>
    discontinued || (listed.has(item) && (caution === 'runs-out' || caution === 'excess-stock'));
  return (Object.keys(CAUTIONS) as Caution[]).flatMap((caution) => {
    const affected = items.filter((item) => item.caution === caution && !isSaid(item));
    const alike = affected.length > 1 && new Set(affected.map((own) => own.cautionText)).size === 1;
    if (affected.length <= MOST_LINES && !alike) {
      return affected.map((own) => ({
        subject: itemName(own),
        text: own.cautionText!,
        item: own.item,
      }));
    }
    if (affected.length === items.length) {
      return {
        subject: 'Every item',
        text: alike ? items[0].cautionText! : `${CAUTIONS[caution]}.`,
      };
    }
    const names = affected.slice(0, MOST_LINES).map(itemName);
    const others = affected.length - names.length;
    return {
      subject: `${counted(affected.length, 'item')} (${CAUTIONS[caution]})`,
      text: `${names.join(', ')}${others > 0 ? ` and ${counted(others, 'other')}` : ''}.`,
    };
  });
}

export function arrivalsDiffer({ items, arrivalDate }: Recommendation): boolean {
  return items.some(({ due, arrival }) => due && arrival !== arrivalDate);
}

/** When to order, when it arrives, and which days on the way are closed. */
export function datesText(recommendation: Recommendation): string[] {
  const { frequency, orderDate, arrivalDate, closedDates, items } = recommendation;
  const when = (date: string): string =>
    frequency === 'day' ? `on ${withWeekday(date)}` : `at the start of the ${frequency} of ${date}`;
  const arrival = arrivalsDiffer(recommendation) ? 'on the dates below' : when(arrivalDate);
  const next = nextOrderOf(items);
  const closed =
    closedDates.slice(0, 4).map(withWeekday).join(', ') + (closedDates.length > 4 ? ', …' : '');
  const anyDue = items.some(({ due }) => due);
  return [
    anyDue
      ? `Order ${when(orderDate)}, to arrive ${arrival}.`
      : `No item is due ${when(orderDate)}. The next order is ${when(next)}: add --date ${next} to see it, or order early with --order-now.`,
    ...(closed ? [`No demand is planned for dates on which the shop is closed: ${closed}.`] : []),
    ...(anyDue && closedDates.includes(orderDate)
      ? ['For the order of a later day, add --date.']
      : []),
  ];
}

/** What a supplier's order is worth, and what was done about its minimum. */
export function supplierText(order: SupplierOrder, items: readonly ItemOrder[]): string {
  if (items.every(({ discontinued }) => discontinued)) return 'Nothing to order.';
  if (!order.due) return `Not due until ${withWeekday(nextOrderOf(items))}.`;
  const { lines, value, minimumValue, belowMinimum } = order;
  const worth = value > 0 ? `, worth ${money(value)}` : '';
  const ordered = lines > 0 ? `Order ${counted(lines, 'item')}${worth}.` : 'Nothing to order.';
  if (order.missingValue > 0) {
    return `${ordered} That is ${money(order.missingValue)} below the minimum of ${money(minimumValue)}.`;
  }
  if (!belowMinimum || items.some(({ order, suggested }) => order !== suggested)) {
    return lines > 0 && minimumValue > 0
      ? `${ordered} That meets the minimum of ${money(minimumValue)}.`
      : ordered;
  }
  const { decision, neededValue } = belowMinimum;
  const short = `What is needed now is worth ${money(neededValue)}, below the minimum of ${money(minimumValue)}.`;
  return decision === 'waiting'
    ? `Wait for a later order. ${short} Waiting costs less than adding units early.`
    : `${ordered} ${short} Topping it up costs less than waiting.`;
}

export interface SupplierGroup {
  /** Undefined where no item has a supplier. */
  readonly supplier?: SupplierOrder;
  readonly items: ItemOrder[];
}

export function bySupplier({ suppliers, items }: Recommendation): SupplierGroup[] {
  if (suppliers.length === 0) return [{ items: [...items] }];
  const groups = new Map(
    suppliers.map((supplier): [string | null, SupplierGroup] => [
      supplier.supplier,
      { supplier, items: [] },
    ]),
  );
  for (const item of items) groups.get(item.supplier)!.items.push(item);
  return [...groups.values()];
}

/** The dates on which any item is due, where a plan was asked for. */
export function planDates({ items }: Recommendation): string[] {
  const dates = new Set<string>();
  for (const { plan = [] } of items) for (const { date } of plan) dates.add(date);
  return [...dates].sort();
}

/** For each of these dates, the order expected. Null where the item is not due. */
export function plannedOn({ plan = [] }: ItemOrder, dates: readonly string[]): (number | null)[] {
  const orders = new Map(plan.map(({ date, order }) => [date, order]));
  return dates.map((date) => orders.get(date) ?? null);
}

export const PLAN_NOTE =
  'Later orders assume that demand is just as expected. Work each one out again on its date.';
