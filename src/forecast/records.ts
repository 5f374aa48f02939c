import type { Frequency, SalesHistory } from '../sales/history.js';

/** A weekday counts as always closed if it was on each of its last so many dates. */
const CLOSED_WEEKS = 8;
/** Days without a sale count as closed if ordinary days would have sold this much in all. */
const TELLING_SALES = 15;

/** One item's sales on the shop's whole calendar. NaN where there is no record. */
export interface Series {
  readonly item: string;
  readonly sales: Float64Array;
  readonly soldOut: Uint8Array;
}

/** A period without a record says nothing of demand, and nor does an empty shelf. */
export function tellsDemand({ sales, soldOut }: Series, period: number): boolean {
  return sales[period] > 0 || (sales[period] === 0 && !soldOut[period]);
}

/** What a shop has seen so far. Fits and agents read only this, so the future is out of reach. */
export class ShopRecord {
  readonly frequency: Frequency;
  /** The first period's. The others follow from it. */
  readonly dates: readonly string[];
  readonly closed: boolean[];
  readonly series: readonly Series[];
  /** By period, all items' sales before it. */
  private readonly soldBefore = [0];

  /** The first `known` periods of a history, with room for `length`. */
  constructor(history: SalesHistory, known = history.dates.length, length = known) {
    this.frequency = history.frequency;
    this.dates = history.dates.slice(0, 1);
    this.closed = history.closed.slice(0, known);
    this.series = history.items.map(({ item, start, sales, soldOut }) => {
      const series = {
        item,
        sales: new Float64Array(length).fill(NaN),
        soldOut: new Uint8Array(length),
      };
      if (start >= known) return series;
      series.sales.set(sales.subarray(0, known - start), start);
      series.soldOut.set(soldOut.subarray(0, known - start), start);
      return series;
    });
    for (let period = 0; period < known; period++) this.addUp(period);
  }

  /** How many periods are over. */
  get known(): number {
    return this.closed.length;
  }

  /** Whether the shop never opens on a period's weekday, going by the first `known` periods. */
  staysClosed(period: number, known = this.known): boolean {
    const { closed, soldBefore } = this;
    if (this.frequency !== 'day') return false;
    let weeks = 0;
    let marked = true;
    let day = period - 7 * Math.ceil((period - known + 1) / 7);
    for (; day >= 0 && weeks < CLOSED_WEEKS; day -= 7, weeks++) {
      if (soldBefore[day + 1] > soldBefore[day]) return false;
      marked &&= closed[day];
    }
    const sold = soldBefore[known] - soldBefore[Math.max(0, known - 7 * weeks)];
    return weeks >= 2 && (marked || sold / 6 >= TELLING_SALES);
  }

  /** Ends a period. Items without an entry have no record of it. */
  append(
    closed: boolean,
    entries: readonly ({ sales: number; soldOut: boolean } | undefined)[] = [],
  ): void {
    entries.forEach((entry, item) => {
      if (!entry) return;
      this.series[item].sales[this.known] = entry.sales;
      this.series[item].soldOut[this.known] = Number(entry.soldOut);
    });
    this.addUp(this.known);
    this.closed.push(closed);
  }

  private addUp(period: number): void {
    const sold = this.series.reduce((total, { sales }) => total + (sales[period] || 0), 0);
    this.soldBefore.push(this.soldBefore[period] + sold);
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
  const { sales, soldOut } = record.series[item];
  let sold = 0;
  let exact = 0;
  for (let period = 0; period < record.known; period++) {
    if (sales[period] > 0) sold++;
    if (sales[period] >= 0 && !soldOut[period]) exact++;
  }
  return { sold, exact, thin: exact < ENOUGH_EXACT[record.frequency] || sold < ENOUGH_SOLD };
}
