import { addDays, daysBetween } from '../../files/days.js';
import { dateOf, periodOf, type Calendar } from '../../forecast/calendar.js';
import { sum } from '../../model/arithmetic.js';
import type { CalendarEntry } from '../../model/history.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';
import type { ItemPlan } from '../../plan/plan.js';
import type { OpenLine } from '../../plan/results.js';
import type { ItemStock } from '../../sales/keyed/stock.js';

/** When an order is placed. */
export interface Moment {
  readonly calendar: Calendar;
  readonly period: number;
  /** The day on which the exports were made: the first after the sales, or the order date. */
  readonly today: string;
}

/** All that the files say of one item's stock, and of the items that it replaces. */
export interface Held {
  readonly stocks: readonly ItemStock[];
  readonly lines: readonly OrderLine[];
  readonly bookings: readonly CalendarEntry[];
  readonly leadTime: number;
  /** In periods. */
  readonly longestDelay: number;
}

export type Holdings = Pick<ItemPlan, 'onHand' | 'onOrder' | 'dated' | 'batches' | 'bookings'>;
export type Standing = OrderLine & Pick<OpenLine, 'open' | 'overdue' | 'counted'>;

/** What comes in the course of a week or a month is there at the start of the next. */
function periodsUntil(date: string, { calendar, period }: Moment): number {
  return periodOf(calendar, addDays(date, -1)) + 1 - period;
}

/**
 * The stock file's own units on order, by their wait, less those that are on the lines too. An order
 * placed today is in that file only if the figures agree.
 */
function beyondLines(
  held: Held,
  item: ItemStock,
  { today }: Moment,
): Pick<ItemStock, 'onOrder' | 'lines'> {
  const { onOrder, lines = [] } = item;
  const total = sum(onOrder) + sum(lines.map(openUnits));
  const own = held.lines.filter((line) => line.item === item.item);
  const isOlder = ({ ordered = '' }: OrderLine): boolean => ordered < today;
  const all = sum(own.map(openUnits));
  let twice = all === total ? all : sum(own.filter(isOlder).map(openUnits));
  const less = (units: number): number => {
    const taken = Math.min(units, twice);
    twice -= taken;
    return tidy(units - taken);
  };
  return {
    lines: lines.map((line) => ({ ...line, received: line.quantity - less(openUnits(line)) })),
    onOrder: onOrder.toReversed().map(less).reverse(),
  };
}

/** An item's free stock, and what is on its way, expires or is booked, by the periods from the order. */
export function holdingsOf(held: Held, moment: Moment): { holdings: Holdings; open: Standing[] } {
  const { stocks, leadTime, longestDelay } = held;
  const { calendar, period, today } = moment;
  const extra = stocks.map((stock) => beyondLines(held, stock, moment));
  const dated: { units: number; dueIn: number }[] = [];
  const open = [...held.lines, ...extra.flatMap(({ lines = [] }) => lines)].flatMap((line) => {
    const promised = line.ordered && dateOf(calendar, periodOf(calendar, line.ordered) + leadTime);
    const due = line.due ?? promised;
    // What the buyer books in after the exports were made is not in their stock yet.
    if (line.changed && line.receivedOn && line.receivedOn >= today && (due ?? today) >= today) {
      dated.push({ units: line.received ?? 0, dueIn: 0 });
    }
    if (openUnits(line) === 0) return [];
    const overdue = due ? Math.max(0, daysBetween(due, today)) : 0;
    const wait = due ? periodsUntil(due, moment) : leadTime;
    const dueIn = overdue > 0 ? Math.min(-1, wait) : Math.max(0, wait);
    const counted = -dueIn <= longestDelay;
    if (counted) dated.push({ units: openUnits(line), dueIn });
    return { ...line, due, open: openUnits(line), overdue, counted };
  });

  const onOrder: number[] = [];
  for (const own of extra) {
    own.onOrder.forEach((units, dueIn) => {
      if (dueIn < leadTime) onOrder[dueIn] = (onOrder[dueIn] ?? 0) + units;
      else if (units > 0) dated.push({ units, dueIn });
    });
  }

  const all = stocks
    .flatMap(({ batches = [] }) => batches)
    .map(({ units, expires }) => ({
      units,
      lasts: periodOf(calendar, addDays(expires, 1)) - period,
      expires,
    }))
    .sort((first, second) => first.lasts - second.lasts);
  const orderDate = dateOf(calendar, period);
  const expired = sum(all.map(({ units, expires }) => (expires < orderDate ? units : 0)));
  const usable = Math.max(0, sum(stocks.map(({ onHand }) => onHand)) - expired);
  const reserved = sum(stocks.map((stock) => stock.reserved ?? 0));
  let promised = reserved;
  const batches = all.flatMap(({ units, lasts, expires }) => {
    if (expires < orderDate) return [];
    const taken = Math.min(units, promised);
    promised -= taken;
    return units > taken ? { units: units - taken, lasts: Math.max(1, lasts) } : [];
  });

  const bookings = new Map<number, number>(reserved > usable ? [[0, reserved - usable]] : []);
  for (const { date, booked } of held.bookings) {
    const wait = periodOf(calendar, date) - period;
    if (wait >= 0) bookings.set(wait, (bookings.get(wait) ?? 0) + booked!);
  }
  const holdings = {
    onHand: tidy(Math.max(0, usable - reserved)),
    onOrder,
    ...(dated.length > 0 && { dated }),
    ...(batches.length > 0 && { batches }),
    ...(bookings.size > 0 && { bookings }),
  };
  return { holdings, open };
}

/** With their items' names and what they are worth, the first that is due first. */
export function openLinesOf(
  lines: readonly Standing[],
  plans: ReadonlyMap<string, ItemPlan>,
): OpenLine[] {
  return lines
    .map((line) => {
      const { listing, terms } = plans.get(line.item)!;
      const value = tidy(line.open * (line.price ?? terms.costs.order)) || null;
      return { ...line, description: listing?.description ?? null, value };
    })
    .sort((first, second) =>
      `${first.due}${first.number}`.localeCompare(`${second.due}${second.number}`),
    );
}
