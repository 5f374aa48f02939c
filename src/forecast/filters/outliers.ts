import { OUTLIERS } from '../constants.js';
import type { ItemObservation } from './observation.js';

/** A bulk order is left out, a lump counts in full, and a new level starts the filter again. */
export type Verdict = 'ordinary' | 'bulk' | 'lump' | 'new level';

/** The most that a period's sales count for, under this forecast. */
export function ordinaryLimit(mean: number, variance: number): number {
  return OUTLIERS.wildRatio * mean + OUTLIERS.wildDeviations * Math.sqrt(variance) + 2;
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
    const bulk = sales > OUTLIERS.bulk * this.limit;
    this.highs = sales > this.limit ? this.highs + 1 : 0;
    this.lows =
      !soldOut && sales > 0 && OUTLIERS.slumpRatio * (sales + 1) < mean ? this.lows + 1 : 0;
    if (++this.sinceBulk > OUTLIERS.rare) this.bulkOrders = 0;
    // A supply that fails for a day or two is common, and sell-outs make a low level hard to leave.
    const slumpRun = ++this.age <= OUTLIERS.young ? 2 : 2 * this.bulkRun;
    if (this.lows >= slumpRun || this.highs >= (bulk ? this.bulkRun : 2)) {
      this.highs = this.lows = this.age = 0;
      return 'new level';
    }
    if (!bulk) return 'ordinary';
    this.sinceBulk = 0;
    // One customer's order may take two days to serve.
    if (this.highs === 1) this.bulkOrders++;
    return this.bulkOrders < OUTLIERS.lumps ? 'bulk' : 'lump';
  }
}
