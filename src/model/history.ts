export type Frequency = 'day' | 'week' | 'month';

export const DAYS_IN = { day: 1, week: 7, month: 365.25 / 12 };

/** One item's recorded sales, from its first period on record to its last. */
export interface ItemHistory {
  /** The item's keys, joined with `/`. */
  readonly item: string;
  /** The index in `SalesHistory.dates` of `sales[0]`. */
  readonly start: number;
  /** Never negative, possibly fractional. NaN where there is no record or the shop was closed. */
  readonly sales: Float64Array;
  /** 1 where demand was at least the sales. With sales of 0 that is an empty shelf. */
  readonly soldOut: Uint8Array;
  /** One series for each of `SalesHistory.drivers`, aligned with `sales`. NaN where unknown. */
  readonly drivers?: readonly Float64Array[];
  /** The shop's own stock at the end of each period, where the file has it. NaN where unknown. */
  readonly closingStock?: Float64Array;
  /** The item's group, from the items file or else the sales file. */
  readonly category?: string;
  /** The name that the sales file has beside the item's code. */
  readonly description?: string;
  readonly slips?: readonly Slip[];
}

/** A quantity that was left out as a slip of the keyboard. */
export interface Slip {
  /** The ISO date of its period. */
  readonly date: string;
  readonly value: number;
  readonly line: number;
}

/** A sales file as read: every item on one calendar without holes. */
export interface SalesHistory {
  readonly frequency: Frequency;
  /** The ISO date on which each period starts, from the first period to the last. */
  readonly dates: readonly string[];
  /** By period: the file marks the shop as closed, or has no line at all for it. */
  readonly closed: readonly boolean[];
  /** In the order of their first appearance in the file. */
  readonly items: readonly ItemHistory[];
  /** False if the file has no sign of sell-outs, so that sales are taken for demand. */
  readonly showsSellOuts: boolean;
  /** The names of the columns that were read as drivers of demand. */
  readonly drivers?: readonly string[];
  /** The file lists transactions, so an item has no line in a period in which it did not sell. */
  readonly transactions?: boolean;
}

/** One row of the buyer's calendar, for a past or a coming date. */
export interface CalendarEntry {
  /** An ISO date. */
  readonly date: string;
  /** The names of the items that the row is about. Without them it holds for all. */
  readonly items?: readonly string[];
  readonly closed?: boolean;
  /** The period's sales say nothing of ordinary demand. */
  readonly ignore?: boolean;
  readonly event?: string;
  /** The buyer's own figure for the period's mean demand. */
  readonly demand?: number;
  /** Firm demand, on top of the usual. */
  readonly booked?: number;
  readonly drivers?: Readonly<Record<string, number>>;
}
