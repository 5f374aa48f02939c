import type { Frequency } from '../model/history.js';
import { LEVEL } from './constants.js';
import { Closures } from './silence/closures.js';
import { Foreknowledge, type ShopHistory } from './foreknowledge.js';

/** One item's sales on the shop's whole calendar. NaN where there is no record. */
export interface Series {
  readonly item: string;
  readonly sales: Float64Array;
  readonly soldOut: Uint8Array;
  /** 1 where the shop was closed, or the calendar says that the sales are not ordinary demand. */
  readonly ignored: Uint8Array;
}

/** A period without a record says nothing of demand, and nor does an empty shelf. */
export function tellsDemand({ sales, soldOut, ignored }: Series, period: number): boolean {
  return ignored[period] === 0 && (sales[period] > 0 || (sales[period] === 0 && !soldOut[period]));
}

/** The unit in which an item's demand is counted: 1, or a power of ten below it for weighed goods. */
export function grainOf({ sales }: Series, known: number): number {
  let [sold, fractional, total] = [0, 0, 0];
  for (let period = 0; period < known; period++) {
    if (!(sales[period] > 0)) continue;
    sold++;
    total += sales[period];
    if (!Number.isInteger(sales[period])) fractional++;
  }
  if (fractional <= LEVEL.weighed * sold) return 1;
  return 1 / 10 ** Math.max(0, Math.ceil(Math.log10((LEVEL.grains * sold) / total)));
}

/** What a shop has seen so far. Fits and agents read only this, so later sales are out of reach. */
export class ShopRecord {
  readonly frequency: Frequency;
  /** The first period's. The others follow from it. */
  readonly dates: readonly string[];
  readonly series: readonly Series[];
  readonly foreknowledge: Foreknowledge;
  readonly closures: Closures;
  /** An item has no line in a period in which it did not sell. */
  readonly transactions: boolean;
  /** The items of the whole shop, of which this record may hold one pool. */
  readonly shopItems: number;
  /** By past period: some item has a record of it. */
  readonly listed: boolean[] = [];
  /** The periods up to the last one in which any item has a record. */
  recorded = 0;

  /** The first `known` periods of a history, with room for `length`. */
  constructor(history: ShopHistory, known = history.dates.length, length = known) {
    this.frequency = history.frequency;
    this.dates = history.dates.slice(0, 1);
    this.transactions = history.transactions ?? false;
    this.shopItems = history.shopItems ?? history.items.length;
    this.foreknowledge = new Foreknowledge(history);
    this.closures = new Closures(this, this.foreknowledge);
    this.series = history.items.map(({ item, start, sales, soldOut }, index) => {
      const series = {
        item,
        sales: new Float64Array(length).fill(NaN),
        soldOut: new Uint8Array(length),
        ignored: new Uint8Array(length),
      };
      for (const { period, ignore, demand } of this.foreknowledge.entriesFor(index)) {
        if (ignore || demand !== undefined) series.ignored[period] = 1;
      }
      for (const [period, share] of this.foreknowledge.closures(index)) {
        if (share === 1) series.ignored[period] = 1;
      }
      if (start >= known) return series;
      series.sales.set(sales.subarray(0, known - start), start);
      series.soldOut.set(soldOut.subarray(0, known - start), start);
      return series;
    });
    for (let period = 0; period < known; period++) this.append(history.closed[period]);
  }

  /** By past period: marked as closed, or written as zeros that only a closure explains. */
  get closed(): readonly boolean[] {
    return this.closures.closed;
  }

  /** How many periods are over. */
  get known(): number {
    return this.closed.length;
  }

  /** Whether the calendar, or the first `known` periods, say that the shop will be closed. */
  staysClosed(period: number, known = this.known): boolean {
    return this.closures.expects(period, known);
  }

  /** The same for one item, whose own rows in the calendar overrule the shop's. */
  isClosedFor(item: number, period: number, known = this.known): boolean {
    const stated = this.foreknowledge.closures(item).get(period);
    return stated === undefined ? this.staysClosed(period, known) : stated === 1;
  }

  /** Ends a period. Items without an entry have no record of it. */
  append(
    closed: boolean,
    entries: readonly ({ sales: number; soldOut: boolean } | undefined)[] = [],
  ): void {
    const period = this.known;
    entries.forEach((entry, item) => {
      if (!entry) return;
      this.series[item].sales[period] = entry.sales;
      this.series[item].soldOut[period] = Number(entry.soldOut);
    });
    const trade = { sales: 0, selling: 0, idle: 0 };
    for (const { sales, soldOut } of this.series) {
      if (sales[period] > 0) {
        trade.sales += sales[period];
        trade.selling++;
      } else if (sales[period] === 0 && !soldOut[period]) trade.idle++;
    }
    const unlisted = closed && this.transactions && trade.selling === 0;
    this.closures.append(unlisted ? 'unlisted' : closed ? 'marked' : 'none', trade);
    if (this.closed[period]) for (const { ignored } of this.series) ignored[period] = 1;
    else if (unlisted) {
      // The shop was open, and none of the items that were on record sold.
      const before = this.listed.lastIndexOf(true);
      for (const { sales } of this.series) if (sales[before] >= 0) sales[period] ||= 0;
    }
    const quiet = unlisted && !this.closed[period];
    if (quiet || trade.selling + trade.idle > 0) this.recorded = period + 1;
    this.listed.push(this.series.some(({ sales }) => sales[period] >= 0));
  }
}

/** A history is thin with fewer periods than this that did not sell out, or fewer with a sale. */
const ENOUGH_EXACT = { day: 21, week: 8, month: 6 };
const ENOUGH_SOLD = 5;

/** An item's periods with a sale, and those that show demand exactly. */
export function evidenceIn(
  record: ShopRecord,
  item: number,
): { sold: number; exact: number; thin: boolean } {
  const { sales, soldOut, ignored } = record.series[item];
  let sold = 0;
  let exact = 0;
  for (let period = 0; period < record.known; period++) {
    if (sales[period] > 0) sold++;
    if (sales[period] >= 0 && !soldOut[period] && !ignored[period]) exact++;
  }
  return { sold, exact, thin: exact < ENOUGH_EXACT[record.frequency] || sold < ENOUGH_SOLD };
}
