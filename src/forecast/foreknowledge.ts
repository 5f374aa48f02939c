import type { CalendarEntry, SalesHistory, Slip } from '../model/history.js';
import { dateOf, daysIn, periodOf, type Calendar } from './calendar.js';

export interface Holiday {
  readonly date: string;
  readonly name: string;
  /** A day off for most people, unlike an observance such as Mother's Day. */
  readonly dayOff: boolean;
}

/** A sales history, with what is known of demand apart from the sales. */
export interface ShopHistory extends SalesHistory {
  readonly calendar?: readonly CalendarEntry[];
  readonly holidays?: readonly Holiday[];
  /** By item, the buyer's figure for a period's demand until sales show better. */
  readonly expectedDemand?: ReadonlyMap<string, number>;
  /** The items of the whole shop, where this history holds one pool of them. */
  readonly shopItems?: number;
}

/** A calendar row, with its date turned into a period. */
export interface PlacedEntry extends CalendarEntry {
  readonly period: number;
}

/** The calendar's rows, sorted out by item. Items are counted as in the history. */
export class Foreknowledge {
  readonly holidays: readonly Holiday[];
  readonly driverNames: readonly string[];
  /** The rows that hold for all items. */
  readonly common: readonly PlacedEntry[];
  private readonly own: PlacedEntry[][];
  private readonly commonClosures: Map<number, number>;
  private readonly ownClosures: (Map<number, number> | undefined)[];

  constructor(private readonly history: ShopHistory) {
    const { calendar = [], items } = history;
    this.holidays = history.holidays ?? [];
    this.driverNames = history.drivers ?? [];
    const indexes = new Map(items.map(({ item }, index) => [item, index]));
    const common: PlacedEntry[] = [];
    this.own = items.map(() => []);
    for (const entry of calendar) {
      const named = entry.items?.flatMap((item) => indexes.get(item) ?? []);
      if (named?.length === 0) continue;
      const placed = { ...entry, period: periodOf(history, entry.date) };
      for (const rows of named?.map((item) => this.own[item]) ?? [common]) rows.push(placed);
    }
    this.common = common;
    const byPeriod = calendar.every(
      ({ date }) => date === dateOf(history, periodOf(history, date)),
    );
    this.commonClosures = closedShares(history, common, byPeriod);
    this.ownClosures = this.own.map((rows, item) =>
      rows.some(({ closed }) => closed !== undefined)
        ? closedShares(history, this.entriesFor(item), byPeriod)
        : undefined,
    );
  }

  /** The rows about this item in particular. */
  ownEntries(item: number): readonly PlacedEntry[] {
    return this.own[item];
  }

  /** All rows that hold for an item. Its own come last, so that they overrule the others. */
  entriesFor(item: number): readonly PlacedEntry[] {
    return [...this.common, ...this.own[item]];
  }

  /** By period, the share of its days that the calendar marks as closed, or 0 if as open. */
  closures(item?: number): ReadonlyMap<number, number> {
    return (item === undefined ? undefined : this.ownClosures[item]) ?? this.commonClosures;
  }

  slips(item: number): readonly Slip[] {
    return this.history.items[item].slips ?? [];
  }

  category(item: number): string | undefined {
    return this.history.items[item].category;
  }

  expectedDemand(item: number): number | undefined {
    return this.history.expectedDemand?.get(this.history.items[item].item);
  }

  /** By period, a driver's value from the calendar or else the sales file. NaN where unknown. */
  driverValues(item: number, driver: number, length: number): Float64Array {
    const { start, drivers } = this.history.items[item];
    const values = new Float64Array(length).fill(NaN);
    const fill = (entries: readonly PlacedEntry[], overrule: boolean): void => {
      for (const entry of entries) {
        const value = entry.drivers?.[this.driverNames[driver]];
        if (value !== undefined && (overrule || Number.isNaN(values[entry.period])))
          values[entry.period] = value;
      }
    };
    if (drivers?.[driver] && start < length)
      values.set(drivers[driver].subarray(0, length - start), start);
    fill(this.common, false);
    fill(this.own[item], true);
    return values;
  }
}

/** Where every date of a calendar starts a period, its rows are about whole weeks or months. */
function closedShares(
  calendar: Calendar,
  entries: readonly PlacedEntry[],
  byPeriod: boolean,
): Map<number, number> {
  const stated = entries.filter(({ closed }) => closed !== undefined);
  const shares = new Map<number, number>();
  for (const { period, closed } of new Map(stated.map((entry) => [entry.date, entry])).values()) {
    const share = closed ? 1 / (byPeriod ? 1 : daysIn(calendar, period)) : 0;
    const total = (shares.get(period) ?? 0) + share;
    shares.set(period, total > 0.999 ? 1 : total);
  }
  return shares;
}
