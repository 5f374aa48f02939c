import type { Slip } from '../model/history.js';
import { dateOf, RECENT } from './calendar.js';
import { evidenceIn } from './records.js';
import type { ShopFit } from './shop-fit.js';

/** With more bulk orders than this in its last year or so, an item simply sells in lumps. */
const FEW_BULK_ORDERS = 4;

/** What a buyer may need to be told of an item's history. */
export interface ItemFacts extends ReturnType<typeof evidenceIn> {
  readonly discontinued: boolean;
  /** The periods for which an item that used to be busy has not sold, or 0. */
  readonly silentPeriods: number;
  readonly slips: readonly Slip[];
  /** Recent periods that sold far more than usual. */
  readonly bulkDates: readonly string[];
}

export function factsOf({ record, items, period }: ShopFit, item: number): ItemFacts {
  const own = items[item];
  const bulkIn = (periods: number): number[] =>
    own.bulkPeriods.filter((past) => past >= period - periods);
  const recent = RECENT[record.frequency];
  const unusual = bulkIn(12 * recent).length <= FEW_BULK_ORDERS ? bulkIn(recent) : [];
  return {
    ...evidenceIn(record, item),
    discontinued: own.silence.gone,
    silentPeriods: own.silence.silentPeriods(period),
    slips: record.foreknowledge.slips(item),
    bulkDates: unusual.map((past) => dateOf(record, past)),
  };
}
