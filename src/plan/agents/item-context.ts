import type { Forecast } from '../../forecast/forecast.js';
import type { ShopRecord } from '../../forecast/records.js';
import type { Terms } from './terms.js';

/** What an agent on a sales file knows about its item, beyond the situation. */
export interface ItemContext {
  readonly terms: Terms;
  /** The whole shop's sales up to the last period, as far as this agent's stock allowed them. */
  readonly record: ShopRecord;
  /** The item's place in the record. */
  readonly item: number;
  /**
   * The fitted forecast behind the situation's belief. It has at least `length` periods, and
   * always reaches past the period of arrival.
   */
  forecast(length?: number): Forecast;
  /** The move of the threshold's log-odds that did best on earlier periods. */
  shift(): number;
}
