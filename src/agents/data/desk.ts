import type { ShopRecord } from '../../sales/fit/records.js';
import type { Terms } from './terms.js';

/** What an agent on a sales file knows about its item, beyond the situation. */
export interface Desk {
  readonly terms: Terms;
  /** The whole shop's sales up to the last period, as far as this agent's stock allowed them. */
  readonly record: ShopRecord;
  /** The item's place in the record. */
  readonly item: number;
  /** The threshold that did best on earlier periods. */
  threshold(): number;
  /** Expected demand in a period, for the days or weeks after an order placed now arrives. */
  rate(): number;
}

export const DESK = Symbol('desk');
