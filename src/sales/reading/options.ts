import type { DecimalMark } from '../../files/number-text.js';
import type { TableSource } from '../../files/sheets.js';

/** The sales flags. All but the first three are for when the reader's guess is wrong. */
export interface SalesOptions {
  /** A second table, true where the item was in stock. */
  readonly inStock?: TableSource;
  /** The columns that move demand, such as a price. Those that the file lacks are reported. */
  readonly drivers?: readonly string[];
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
  /** The column that is true, or above 0, where the item sold out. */
  readonly soldOutColumn?: string;
  /** The ISO date of the first period, where periods are only numbered. */
  readonly firstDate?: string;
  /** Keeps items whose names say that they are not goods, such as "Tip" and "Shipping". */
  readonly allItems?: boolean;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  /** The code page of a text file, such as `windows-1250`. */
  readonly encoding?: string;
}

/** Whether a flag that names a column says that there is none. */
export function isNone(name?: string): boolean {
  return name?.toLowerCase() === 'none';
}
