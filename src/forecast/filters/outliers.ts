import type { ItemObservation } from './observation.js';

/** Sales are wild past this multiple of the forecast, plus so many standard deviations. */
const WILD_RATIO = 3;
const WILD_DEVIATIONS = 5;
/** At this many times that limit, they are a bulk order. */
const BULK = 2;
/** So many bulk orders, each within `RARE` periods of the last, show that the item sells in lumps. */
const LUMPS = 3;
const RARE = 26;
/** Sales that are this many times too low, twice in a row, show that a young level was wrong. */
const SLUMP_RATIO = 8;
const YOUNG = 14;

/** A bulk order is left out, a lump counts in full, and a new level starts the filter again. */
export type Verdict = 'ordinary' | 'bulk' | 'lump' | 'new level';

/** The most that a period's sales count for, under this forecast. */
export function ordinaryLimit(mean: number, variance: number): number {
  return WILD_RATIO * mean + WILD_DEVIATIONS * Math.sqrt(variance) + 2;
}

/** Tells one item's one-off sales from a change in how it sells. */
export class Outliers {
  /** The most that the last period's sales count for, if they were ordinary. */
  limit = 0;
  /** Periods in a row that were wildly high, and wildly low. */
  private highs = 0;
  private lows = 0;
  private bulkOrders = 0;
  private sinceBulk = 0;
  /** The periods since the level started. */
  private age = 0;

  /** `bulkRun` bulk periods in a row are a new level. */
  constructor(private readonly bulkRun: number) {}

  judge({ sales, soldOut, lift, mean, variance }: ItemObservation): Verdict {
    this.limit = Math.max(1, lift) * ordinaryLimit(mean, variance);
    const bulk = sales > BULK * this.limit;
    this.highs = sales > this.limit ? this.highs + 1 : 0;
    this.lows = !soldOut && sales > 0 && SLUMP_RATIO * (sales + 1) < mean ? this.lows + 1 : 0;
    if (++this.sinceBulk > RARE) this.bulkOrders = 0;
    // A supply that fails for a day or two is common, and sell-outs make a low level hard to leave.
    const slumpRun = ++this.age <= YOUNG ? 2 : 2 * this.bulkRun;
    if (this.lows >= slumpRun || this.highs >= (bulk ? this.bulkRun : 2)) {
      this.highs = this.lows = this.age = 0;
      return 'new level';
    }
    if (!bulk) return 'ordinary';
    this.sinceBulk = 0;
    // One customer's order may take two days to serve.
    if (this.highs === 1) this.bulkOrders++;
    return this.bulkOrders < LUMPS ? 'bulk' : 'lump';
  }
}
