import { daysBetween } from '../../files/days.js';
import { groupBy } from '../../model/arithmetic.js';
import { looseName } from '../../sales/apply/match-items.js';
import { DAYS_IN, type Frequency } from '../../model/history.js';
import type { OrderLine } from '../../model/purchasing.js';
import type { Supply } from '../../model/supply/terms.js';
import {
  deliveriesOf,
  describeDelays,
  measuredDelay,
  plannedDelay,
  replayedDelays,
  type Delivery,
} from '../../plan/purchasing/delays.js';
import type { Delays } from '../../plan/results.js';
import type { ShopSettings } from '../shop-options.js';
import type { ItemRow } from './item-rows.js';

/** How late an item's orders are taken to be. */
export interface Lateness {
  readonly supply: Supply;
  readonly delays: Delays;
}

function latest(lines: readonly OrderLine[], until: string): string | undefined {
  let last: string | undefined;
  for (const { ordered, quantity, cancelled = 0 } of lines) {
    if (ordered && ordered <= until && cancelled < quantity && ordered > (last ?? ''))
      last = ordered;
  }
  return last;
}

/** What each supplier's past orders show, as far as that was known on one date. */
export class SupplierRecords {
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly lines: ReadonlyMap<string, readonly OrderLine[]>,
    private readonly recorded: readonly OrderLine[],
    private readonly settings: ShopSettings,
    private readonly frequency: Frequency,
    private readonly date: string,
  ) {}

  /** As the buyer stated it, or else as measured. Undefined for a supplier that keeps its word. */
  lateness(row: ItemRow): Lateness | undefined {
    const stated = row.terms.delay ?? this.settings.delay;
    return this.once(`late ${row.key} ${stated}`, () => {
      const past = stated ? [] : this.deliveries(row).filter((own) => own.receivedOn <= this.date);
      const delay = plannedDelay(stated ?? measuredDelay(past));
      return delay && { supply: { delay }, delays: describeDelays(stated ?? past) };
    });
  }

  /** The delays that a backtest plays on these dates. All items of a supplier meet the same. */
  replayed(row: ItemRow, dates: readonly string[]): Supply | undefined {
    const stated = row.terms.delay ?? this.settings.delay;
    return this.once(`replay ${row.key} ${stated}`, () => {
      const deliveries = this.deliveries(row);
      if (!stated && deliveries.length === 0) return undefined;
      const trace = replayedDelays(dates, stated ? { stated, seed: row.key } : { deliveries });
      return trace.some((late) => late > 0) ? { trace } : undefined;
    });
  }

  /**
   * The date that the item's cycle runs from. A recorded order always sets it. One in the shop's export
   * does so only for a cycle of over a week in the files, and not if it was an extra order within one.
   */
  lastOrder({ item, key, own, ofSupplier, terms }: ItemRow): string | undefined {
    const hasOwnCycle = own.orderEvery !== undefined && own.orderEvery !== ofSupplier.orderEvery;
    return this.once(`last ${key} ${hasOwnCycle ? `/${item}` : ''}`, () => {
      const isOwn = (line: OrderLine): boolean => !hasOwnCycle || line.item === item;
      const lines = (this.lines.get(key) ?? []).filter(isOwn);
      const bySupplier = this.once('recorded', () =>
        groupBy(this.recorded, ({ supplier = '' }) => looseName(supplier)),
      );
      const recorded = latest((bySupplier.get(key) ?? []).filter(isOwn), this.date);
      const stated = hasOwnCycle && ofSupplier.orderEvery ? undefined : terms.lastOrder;
      const known = [recorded, stated]
        .flatMap((date) => date ?? [])
        .sort()
        .at(-1);
      const cycle = (terms.orderEvery ?? 0) * DAYS_IN[this.frequency];
      const exported = cycle > 7 ? latest(lines, this.date) : undefined;
      return exported && (!known || daysBetween(known, exported) > cycle / 2) ? exported : known;
    });
  }

  private deliveries({ key, ofSupplier, terms }: ItemRow): Delivery[] {
    const days = DAYS_IN[this.frequency];
    const leadTime = ofSupplier.leadTime ?? terms.leadTime ?? this.settings.leadTime ?? 0;
    return deliveriesOf(this.lines.get(key) ?? [], leadTime * days, days);
  }

  private once<Value>(key: string, make: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as Value;
  }
}
