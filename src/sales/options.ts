import type { DecimalMark } from '../files/number-text.js';

/** The sales flags. All but the first two are for when the reader's guess is wrong. */
export interface SalesOptions {
  /** The path of a second table, true where the item was in stock. */
  readonly inStock?: string;
  /** Sums finer data. */
  readonly period?: 'week' | 'month';
  /** The order of day, month and year, such as `DD/MM/YYYY`. */
  readonly dateFormat?: string;
  readonly decimal?: DecimalMark;
  readonly stockIs?: 'opening' | 'closing';
  /** A header, or a position from 1. So are the other columns. */
  readonly dateColumn?: string;
  /** Several key columns are separated by commas. */
  readonly itemColumn?: string;
  /** `none` counts each line as one unit. Several, separated by commas, are an item each. */
  readonly salesColumn?: string;
  /** `none` ignores stock and sold-out columns. */
  readonly stockColumn?: string;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
}
