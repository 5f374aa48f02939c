import { sourceName } from '../../files/sheets.js';
import { dateOf, periodOf } from '../../forecast/calendar.js';
import { groupBy } from '../../model/arithmetic.js';
import { DAYS_IN } from '../../model/history.js';
import type { OrderLine } from '../../model/purchasing.js';
import { longestDelay } from '../../model/supply/terms.js';
import { Timetables, usualCover, type Schedule } from '../../plan/orders/timetable.js';
import type { ItemPlan } from '../../plan/plan.js';
import type { OpenLine } from '../../plan/results.js';
import type { Warnings } from '../observer.js';
import type { ShopInput } from '../shop-input.js';
import type { RowTerms } from '../../sales/keyed/term-columns.js';
import { TERM_CHECKS, type ShopSettings } from '../shop-options.js';
import { holdingsOf, openLinesOf, type Standing } from './holdings.js';
import { itemRowsOf, type ItemRow } from './item-rows.js';
import { listingOf, termsOf } from './item-terms.js';
import { checkWeekdays, undatedCycles, warnOfAssumptions } from './plan-warnings.js';
import { SupplierRecords } from './supplier-records.js';
import { suppliersNamed, suppliersOf } from './suppliers.js';

/** A shop's orders: those of its export and of its own list together, and that list alone. */
export interface Orders {
  readonly lines: readonly OrderLine[];
  readonly recorded: readonly OrderLine[];
}

/** An item that cannot be ordered needs no aim of the user's. */
const ANY_AIM = { serviceLevel: 0.9 };

/** Joins the flags, the suppliers, the items, the stock and the orders into a plan for each item. */
export class ItemPlans {
  readonly rows: readonly ItemRow[];
  private readonly linesBySupplier: ReadonlyMap<string, readonly OrderLine[]>;

  constructor(
    private readonly input: ShopInput,
    private readonly settings: ShopSettings,
    private readonly warnings: Warnings,
    private readonly orders: Orders = { lines: input.exported ?? [], recorded: [] },
  ) {
    const joined = itemRowsOf(input, orders.lines, settings.leadTime !== undefined);
    ({ rows: this.rows, linesBySupplier: this.linesBySupplier } = joined);
    checkWeekdays(this.rows, input, settings, warnings);
  }

  /** As stated, before any delivery days make them longer. */
  get leadTimes(): number[] {
    return this.rows.map((row) => this.scheduleOf(row).leadTime);
  }

  /** An item's terms as they are in force, in the words of its row. */
  termsOf(index: number): RowTerms {
    const { terms } = this.rows[index];
    const hasAim = (terms.serviceLevel ?? terms.fillRate ?? terms.shortage) !== undefined;
    const general = Object.entries(this.settings).filter(
      ([name]) => name in TERM_CHECKS && !(hasAim && /serviceLevel|fillRate|shortage/.test(name)),
    );
    return { ...Object.fromEntries(general), ...terms };
  }

  warnOfAssumptions(): void {
    warnOfAssumptions(this.rows, this.input, this.settings, this.warnings);
  }

  /**
   * For a replay of so many periods from `first` on. Today's open orders, bookings and statuses say
   * nothing of that time. Orders are planned with the delays known then, and meet those that came.
   */
  replayedFrom(first: number, periods: number, stock = this.input.stock): ItemPlan[] {
    const { history } = this.input;
    const moment = { calendar: history, period: first, today: dateOf(history, first) };
    const dates = history.dates.slice(first, first + periods);
    const records = this.recordsOn(moment.today);
    const timetables = new Timetables(history, first, periods);
    const suppliers = suppliersOf(this.rows, records, this.settings);
    return this.rows.map((row, index) => {
      const plan = this.planOf(index, this.scheduleOf(row), timetables, records);
      const played = records.replayed(row, dates);
      const usualTerms = plan.usualTerms ?? (played && plan.terms);
      const { every, on } = plan.terms.orderPeriods ?? {};
      // The supply model knows one lead time.
      const terms = played
        ? { ...usualTerms!, orderPeriods: on && { every: every!, on }, supply: played }
        : plan.terms;
      const stocks = stock.has(row.item) ? [stock.get(row.item)!] : [];
      const held = { stocks, lines: [], bookings: [], leadTime: terms.leadTime, longestDelay: 0 };
      const { holdings } = holdingsOf(held, moment);
      const own = { terms, usualTerms, supplier: suppliers.get(row.key), stockAssumed: !stocks[0] };
      return Object.assign(plan, holdings, own, { bookings: undefined });
    });
  }

  /** For the order of period `first`. `early` names the suppliers to order from whether or not they are due. */
  orderingIn(
    first: number,
    periods: number,
    today: string,
    early: readonly string[] = [],
  ): { plans: ItemPlan[]; openOrders: OpenLine[] } {
    const { history, stock, successors, bookings } = this.input;
    const moment = { calendar: history, period: first, today };
    const records = this.recordsOn(dateOf(history, first));
    const timetables = new Timetables(history, first, periods);
    const suppliers = suppliersOf(this.rows, records, this.settings);
    const isEarly = suppliersNamed(early, suppliers);
    const olds = groupBy(successors.keys(), (old) => successors.get(old)!);
    const linesOf = groupBy(this.orders.lines, ({ item }) => item);
    const bookingsOf = groupBy(
      bookings.flatMap((entry) =>
        (entry.items ?? [history.items[0].item]).map((item) => ({ ...entry, item })),
      ),
      ({ item }) => item,
    );
    const open: Standing[] = [];
    const plans = this.rows.map((row, index) => {
      const {
        item,
        terms: { status },
      } = row;
      const schedule = this.scheduleOf(row);
      const last = records.lastOrder(row);
      const dueIn = last && periodOf(history, last) + (schedule.orderEvery ?? 1) - first;
      const timed = { ...schedule, dueIn: Math.max(0, dueIn || 0), early: isEarly(row.key) };
      const [replaces, replacedBy] = [olds.get(item), successors.get(item)];
      const discontinued = status === 'discontinued' || replacedBy !== undefined;
      const plan = this.planOf(index, timed, timetables, records, discontinued);
      const items = replacedBy ? [] : [item, ...(replaces ?? [])];
      const held = {
        stocks: items.flatMap((own) => stock.get(own) ?? []),
        lines: items.flatMap((own) => linesOf.get(own) ?? []),
        bookings: items.flatMap((own) => bookingsOf.get(own) ?? []),
        leadTime: plan.terms.leadTime,
        longestDelay: longestDelay(plan.supply),
      };
      const own = holdingsOf(held, moment);
      for (const line of own.open)
        open.push({ ...line, supplier: line.supplier ?? row.terms.supplier });
      return Object.assign(plan, own.holdings, {
        supplier: suppliers.get(row.key),
        stockAssumed: held.stocks.length === 0,
        listing: { ...plan.listing, discontinued, replaces, replacedBy },
        ...(discontinued && { terms: { ...plan.terms, maxOrder: 0 } }),
      });
    });
    this.warnings.add(
      ...undatedCycles(this.rows, suppliers, this.input.history.frequency, this.settings),
    );
    const byItem = new Map(
      open.length > 0 ? this.rows.map(({ item }, at) => [item, plans[at]]) : [],
    );
    return { plans, openOrders: openLinesOf(open, byItem) };
  }

  private planOf(
    index: number,
    schedule: Schedule,
    timetables: Timetables,
    records: SupplierRecords,
    discontinued = false,
  ): ItemPlan {
    const { input, settings } = this;
    const row = this.rows[index];
    const { item, description, sales } = input.history.items[index];
    const place = settings.items
      ? `${sourceName(settings.items, 'items file')}: "${item}"`
      : 'The shop';
    const isIdle = discontinued || (sales.length === 0 && !row.terms.expectedDemand);
    const stated = termsOf(
      row.terms,
      settings,
      usualCover(schedule),
      place,
      isIdle ? ANY_AIM : undefined,
    );
    const { actual, usual } = timetables.of(schedule, index);
    return {
      terms: Object.assign({}, stated, actual),
      usualTerms: usual && Object.assign({}, stated, usual),
      onHand: 0,
      onOrder: [],
      supply: records.lateness(row)?.supply,
      listing: listingOf(
        row.terms,
        settings,
        stated,
        DAYS_IN[input.history.frequency],
        description,
      ),
    };
  }

  private recordsOn(date: string): SupplierRecords {
    const { linesBySupplier, orders, settings, input } = this;
    return new SupplierRecords(
      linesBySupplier,
      orders.recorded,
      settings,
      input.history.frequency,
      date,
    );
  }

  private scheduleOf({ terms }: ItemRow): Schedule {
    const { settings } = this;
    const daily = this.input.history.frequency === 'day';
    return {
      leadTime: terms.leadTime ?? settings.leadTime ?? 0,
      orderDays: daily ? (terms.orderDays ?? settings.orderDays) : undefined,
      deliveryDays: daily ? (terms.deliveryDays ?? settings.deliveryDays) : undefined,
      orderEvery: terms.orderEvery ?? settings.orderEvery,
    };
  }
}
