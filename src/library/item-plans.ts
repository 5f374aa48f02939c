import { listed, plural } from '../files/messages.js';
import { sourceName } from '../files/sheets.js';
import { sum } from '../model/arithmetic.js';
import { InputError } from '../model/errors.js';
import type { ItemPlan, Supplier } from '../plan/plan.js';
import { Timetables, usualCover, type Schedule } from '../plan/orders/timetable.js';
import { looseName } from '../sales/apply/match-items.js';
import type { ItemStock } from '../sales/keyed/stock.js';
import type { RowTerms } from '../sales/keyed/term-columns.js';
import { termsOf } from './item-terms.js';
import type { Warnings } from './observer.js';
import type { ShopInput } from './shop-input.js';
import type { ShopSettings } from './shop-options.js';

/** Sales by weight that are below this in a period suffer from being ordered in whole units. */
const SMALL_WEIGHT = 10;

/** No order is on its way for longer than the lead time. Any said to be arrives with the last. */
function withinLeadTime({ onHand, onOrder }: ItemStock, leadTime: number): ItemStock {
  const late = sum(onOrder.slice(leadTime));
  if (leadTime === 0) return { onHand: onHand + late, onOrder: [] };
  const due = onOrder.slice(0, leadTime);
  return { onHand, onOrder: late > 0 ? due.with(-1, due[leadTime - 1] + late) : due };
}

/** Joins the flags, the suppliers, the items and the stock into a plan for each item. */
export class ItemPlans {
  /** By item: its own row, with its supplier's filling the gaps. */
  private readonly rows: RowTerms[];
  private readonly suppliers = new Map<string, Supplier>();

  constructor(
    private readonly input: ShopInput,
    private readonly settings: ShopSettings,
    private readonly warnings: Warnings,
  ) {
    const { history, terms, suppliers } = input;
    // Where no item names a supplier, a file with one row is about the only supplier there is.
    const named = [...terms.values()].some(({ supplier }) => supplier !== undefined);
    const only = named ? undefined : [...suppliers.values()][0];
    this.rows = history.items.map(({ item }) => {
      const own = terms.get(item) ?? {};
      const supplier = own.supplier === undefined ? only : suppliers.get(looseName(own.supplier));
      return supplier ? { ...supplier, ...own, supplier: supplier.supplier } : own;
    });
    this.checkWeekdays();
    this.settleSuppliers();
  }

  /** As stated, before any delivery days make them longer. */
  get leadTimes(): number[] {
    return this.rows.map(({ leadTime }) => leadTime ?? this.settings.leadTime ?? 0);
  }

  /** For a run of so many periods from `first` on, with the stock just before that period. */
  startingAt(first: number, periods: number, stock = this.input.stock): ItemPlan[] {
    const { input, settings } = this;
    const timetables = new Timetables(input.history, first, periods);
    const file = settings.items && sourceName(settings.items, 'items file');
    return input.history.items.map(({ item }, index) => {
      const row = this.rows[index];
      const schedule = this.scheduleOf(row);
      const place = file ? `${file}: "${item}"` : 'The shop';
      const stated = termsOf(row, settings, usualCover(schedule), place);
      const { actual, usual } = timetables.of(schedule, index);
      const held = stock.get(item);
      return {
        terms: Object.assign({}, stated, actual),
        usualTerms: usual && Object.assign({}, stated, usual),
        ...withinLeadTime(held ?? { onHand: 0, onOrder: [] }, actual.leadTime),
        stockAssumed: held === undefined,
        supplier:
          row.supplier === undefined ? undefined : this.suppliers.get(looseName(row.supplier)),
      };
    });
  }

  /** Says once what is assumed of all these plans. */
  warnOf(plans: readonly ItemPlan[]): void {
    const { input, settings, warnings } = this;
    const { items } = input.history;
    if (settings.stock === undefined) {
      warnings.add('there is no --stock file, so every item starts with a stock of 0.');
    }
    const early = items.filter(
      ({ item }, at) =>
        sum(input.stock.get(item)?.onOrder.slice(plans[at].terms.leadTime) ?? []) > 0,
    );
    if (early.length > 0) {
      warnings.add(
        `${sourceName(settings.stock!, 'stock file')}: for ${plural(early.length, 'item')}, units on order would take longer than the lead time. They count as arriving sooner. Check --lead-time.`,
      );
    }
    const weighed = (input.days ?? input.history).items.filter(
      ({ sales }, at) =>
        (this.rows[at].packSize ?? settings.packSize) === undefined &&
        sales.every((units) => !(units >= SMALL_WEIGHT)) &&
        sales.some((units) => units % 1 > 0),
    );
    if (weighed.length > 0) {
      const names = listed(
        weighed.map(({ item }) => item),
        5,
      );
      warnings.add(
        `orders are rounded up to whole units, although some sales are fractions: ${names}. For goods sold by weight, give a --pack-size such as 0.1.`,
      );
    }
  }

  private scheduleOf(row: RowTerms): Schedule {
    const { settings } = this;
    const daily = this.input.history.frequency === 'day';
    return {
      leadTime: row.leadTime ?? settings.leadTime ?? 0,
      orderDays: daily ? (row.orderDays ?? settings.orderDays) : undefined,
      deliveryDays: daily ? (row.deliveryDays ?? settings.deliveryDays) : undefined,
      orderEvery: row.orderEvery ?? settings.orderEvery,
    };
  }

  private checkWeekdays(): void {
    const { settings, input } = this;
    const { frequency } = input.history;
    if (frequency === 'day') return;
    const fix = input.days ? 'Leave out --period.' : 'To order less often, use --order-every.';
    if (settings.orderDays ?? settings.deliveryDays) {
      const flag = settings.orderDays ? '--order-days' : '--delivery-days';
      throw new InputError(`${flag} needs periods of a day, and these are ${frequency}s. ${fix}`);
    }
    if (this.rows.some(({ orderDays, deliveryDays }) => orderDays ?? deliveryDays)) {
      this.warnings.add(
        `order days and delivery days are not used, because the periods are ${frequency}s. ${fix}`,
      );
    }
  }

  /** A minimum value needs prices. One of a supplier that has none could never be reached. */
  private settleSuppliers(): void {
    const priced = new Set<string>();
    const unpriced: string[] = [];
    this.rows.forEach(({ supplier, minimumValue, orderCost = this.settings.orderCost }, at) => {
      if (supplier === undefined) return;
      const key = looseName(supplier);
      if (orderCost) priced.add(key);
      else if (minimumValue) unpriced.push(this.input.history.items[at].item);
      const name = this.suppliers.get(key)?.name ?? supplier;
      this.suppliers.set(key, { name, minimumValue: priced.has(key) ? (minimumValue ?? 0) : 0 });
    });
    if (unpriced.length === 0) return;
    this.warnings.add(
      `a supplier's minimum value cannot count items that have no order cost: ${listed(unpriced, 5)}. A supplier with only such items is taken to have no minimum. Give an "order cost" in the --items file.`,
    );
  }
}
