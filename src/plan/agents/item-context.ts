import type { ShopRecord } from '../../forecast/records.js';
import type { Terms } from '../terms.js';

/** What the baseline knows about its item on a sales file, beyond the situation. */
export interface ItemContext {
  readonly terms: Terms;
  /** The whole shop's sales up to the last period, as far as this agent's stock allowed them. */
  readonly record: ShopRecord;
  /** The item's place in the record. */
  readonly item: number;
}
