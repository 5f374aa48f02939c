import { weekdayOf } from '../../files/days.js';
import { dateOf } from '../../forecast/calendar.js';
import { Foreknowledge, type ShopHistory } from '../../forecast/foreknowledge.js';
import type { OrderPeriods } from '../../model/shop.js';

const DAY = 86_400_000;

/** When an item is ordered and delivered. Weekdays count from 0 for Monday. */
export interface Schedule {
  readonly leadTime: number;
  readonly orderDays?: readonly number[];
  readonly deliveryDays?: readonly number[];
  /** The periods from one order to the next. */
  readonly orderEvery?: number;
  /** The first period in which an order falls due, where the last order has a date. Default 0. */
  readonly dueIn?: number;
  /** The buyer orders now, whatever the cycle and the order days say. */
  readonly early?: boolean;
}

/** The periods to be planned. Period 0 is that of the first order. */
interface Span {
  readonly periods: number;
  /** That of period 0. */
  readonly weekday: number;
  /** The periods in which the calendar closes the shop. */
  readonly closed: readonly number[];
}

/** A schedule as the environment applies it. */
interface Timetable {
  readonly leadTime: number;
  readonly orderPeriods?: OrderPeriods;
}

interface Delivery {
  readonly ordered: number;
  readonly arrives: number;
}

/** Every order of a span, and the first one after it. */
function deliveriesOf(schedule: Schedule, { periods, weekday, closed }: Span): Delivery[] {
  const { leadTime, orderDays, deliveryDays, orderEvery = 1 } = schedule;
  const shut = new Set(closed);
  const firstOf = (days: readonly number[] | undefined, from: number): number => {
    let period = from;
    while (shut.has(period) || days?.includes((weekday + period) % 7) === false) period++;
    return period;
  };
  const orderFrom = (from: number): Delivery => {
    const ordered = firstOf(orderDays, from);
    return { ordered, arrives: firstOf(deliveryDays, ordered + leadTime) };
  };
  const now = { ordered: 0, arrives: firstOf(deliveryDays, leadTime) };
  const deliveries = [schedule.early ? now : orderFrom(schedule.dueIn ?? 0)];
  for (;;) {
    const last = deliveries.at(-1)!;
    let next = orderFrom(last.ordered + orderEvery);
    const stays = orderEvery > 1 || last === now;
    while (stays && next.arrives === last.arrives) next = orderFrom(next.ordered + 1);
    // Of the order days that lead to one delivery, the last knows most about the stock.
    if (next.arrives === last.arrives) deliveries.pop();
    else if (last.ordered >= periods) return deliveries;
    deliveries.push(next);
  }
}

function timetableFor(deliveries: readonly Delivery[], every: number): Timetable {
  const within = deliveries.filter(({ ordered }) => ordered < every);
  const on = within.map(({ ordered }) => ordered + 1);
  const leadTimes = within.map(({ ordered, arrives }) => arrives - ordered);
  const [leadTime] = leadTimes;
  const varies = leadTimes.some((own) => own !== leadTime);
  return { leadTime, orderPeriods: { every, on, ...(varies && { leadTimes }) } };
}

/** The periods after which a schedule repeats, closures aside. */
function cycleOf({ orderDays, deliveryDays, orderEvery = 1 }: Schedule): number {
  return (orderDays ?? deliveryDays) ? 7 * Math.ceil(orderEvery / 7) : orderEvery;
}

/** The periods from one delivery to the next, on average. */
export function usualCover({ orderDays, deliveryDays, orderEvery = 1 }: Schedule): number {
  return Math.max(orderEvery, 7 / Math.min(orderDays?.length ?? 7, deliveryDays?.length ?? 7));
}

export interface ItemTimetables {
  /** For the periods to be planned. On a closed date nothing is ordered or delivered. */
  readonly actual: Timetable;
  /** It repeats, and has one lead time. An item that is ordered in every period has none. */
  readonly usual?: Timetable;
}

function timetablesOf(schedule: Schedule, span: Span): ItemTimetables {
  const every = cycleOf(schedule);
  const { orderDays, deliveryDays, orderEvery = 1 } = schedule;
  const open = deliveriesOf(
    { ...schedule, dueIn: 0, early: false },
    { ...span, periods: every, closed: [] },
  );
  const repeating = timetableFor(open, every);
  const { on, leadTimes = [repeating.leadTime] } = repeating.orderPeriods!;
  const usual = { leadTime: Math.max(...leadTimes), orderPeriods: { every, on } };
  const deliveries = deliveriesOf(schedule, span);
  const last = deliveries.at(-1)!;
  const repeats =
    !schedule.dueIn &&
    !schedule.early &&
    (orderEvery === 1 || !(orderDays ?? deliveryDays)) &&
    span.closed.every((period) => period > last.arrives);
  const actual = repeats ? repeating : timetableFor(deliveries, last.ordered + 1);
  return { actual, usual };
}

/** The timetables of a shop's items, for so many periods from `first` on. Most are shared. */
export class Timetables {
  private readonly foreknowledge: Foreknowledge | undefined;
  private readonly known = new Map<string, ItemTimetables>();

  constructor(
    private readonly history: ShopHistory,
    private readonly first: number,
    private readonly periods: number,
  ) {
    this.foreknowledge = history.calendar && new Foreknowledge(history);
  }

  of(schedule: Schedule, item: number): ItemTimetables {
    if (cycleOf(schedule) === 1 && !schedule.dueIn)
      return { actual: { leadTime: schedule.leadTime } };
    const { history, first, periods } = this;
    const closed = [...(this.foreknowledge?.closures(item) ?? [])].flatMap(([period, share]) =>
      share === 1 && period >= first ? period - first : [],
    );
    const key = JSON.stringify([schedule, closed]);
    if (!this.known.has(key)) {
      const weekday = weekdayOf(Date.parse(dateOf(history, first)) / DAY);
      this.known.set(key, timetablesOf(schedule, { periods, weekday, closed }));
    }
    return this.known.get(key)!;
  }
}
