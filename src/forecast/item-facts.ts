import { evidenceIn } from './records.js';
import type { ShopFit } from './shop-fit.js';

/** What a buyer may need to be told of an item's history. */
export interface ItemFacts extends ReturnType<typeof evidenceIn> {
  readonly discontinued: boolean;
  /** The periods for which an item that used to be busy has not sold, or 0. */
  readonly silentPeriods: number;
  /** Recent periods that sold far more than usual, and were left out of the fit. */
  readonly bulkDates: readonly string[];
  /** Mean demand in an open period of late. */
  readonly usualDemand: number;
}

export function factsOf(fit: ShopFit, item: number): ItemFacts {
  const recent = fit.means[item].subarray(Math.max(0, fit.period - 28), fit.period).filter(Boolean);
  return {
    ...evidenceIn(fit.record, item),
    discontinued: fit.discontinued(item),
    silentPeriods: 0,
    bulkDates: [],
    usualDemand: recent.reduce((total, mean) => total + mean / recent.length, 0),
  };
}
