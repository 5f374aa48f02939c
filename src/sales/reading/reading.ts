import type { DecimalMark } from '../../files/number-text.js';
import type { Frequency } from '../../model/history.js';

export const SHAPES = [
  'long table',
  'receipt lines',
  'items as columns',
  'dates as columns',
] as const;
export type Shape = (typeof SHAPES)[number];

/** What a line of sales is. A cancelled line and another movement of stock count for nothing. */
export const KINDS = ['sale', 'other', 'return', 'cancelled'] as const;
export type Kind = (typeof KINDS)[number];

type By<Value> = Record<string, Value>;

/**
 * How a table is read, as plain data. A guess fills in the parts that are not given, so the same
 * type holds a correction. A column is named by its header, or by its position from 1. In a value,
 * `*` stands for any text. docs/sales-files.md explains the parts to users.
 */
export interface Reading {
  /** The code page of a text file. */
  encoding?: string;
  /** Several are read as one. `*` is all that have the headers of the first. */
  sheets?: string[];
  /** The line of the header, or 0 if there is none. */
  header?: number;
  shape?: Shape;
  /**
   * By use, such as `date`, `item` or `sales`. An empty list says that there is none. In the wide
   * shapes, the columns that are listed nowhere are the items or the dates.
   */
  columns?: By<string[]>;
  unused?: string[];
  dateFormat?: string;
  /** Left out where the numbers themselves show it. */
  decimal?: DecimalMark;
  /** The periods are numbered days, weeks or months, from `firstDate` on. */
  numbered?: Frequency;
  firstDate?: string;
  /** The columns that an order fills in on its first line only. */
  perOrder?: string[];
  /** The columns whose empty cells take the value above them. */
  fillDown?: string[];
  /** The keys that an item need not have, such as its size. */
  mayBeEmpty?: string[];
  /** The columns in which a label such as "Total" marks a row of sums. */
  totals?: string[];
  /** By column, what stands between the items where one cell lists several. */
  lists?: By<string>;
  /** By column, the only values whose rows are read, and those whose rows are not. */
  keep?: By<string[]>;
  drop?: By<string[]>;
  /** Of the lines that agree in all of these columns, only the first is read. */
  distinct?: string[];
  /** By column and value. */
  kinds?: By<By<Kind>>;
  /** By column and value, how many units a quantity of 1 is. `Tea/box` holds for one item. */
  units?: By<By<number>>;
  /** Sales are written as negative numbers. */
  negative?: boolean;
  /** When the column of stock was counted, where its header and its sums do not show that. */
  stockIs?: 'opening' | 'closing';
  /** What an item's period without an entry counts as, outside receipts. */
  gaps?: 'zero' | 'unknown';
  /** Whether a period that several files or sheets have is counted once, or their sales are added. */
  overlap?: 'once' | 'added';
  /** The items that are sums of others. */
  sums?: string[];
  /** The items that are no goods. With `allItems`, the guess adds none. */
  notGoods?: string[];
  allItems?: boolean;
  /** Keeps quantities and dates that look like slips of the keyboard. */
  keepSlips?: boolean;
  /** Lets the parts of a saved reading that no longer fit the file be guessed anew. */
  guessAgain?: boolean;
}

/** One way to settle a doubt. */
export interface Answer {
  readonly change: Reading;
  /** What the file then gives, if that was tried. */
  readonly totals?: string;
  /** It gives what the reading gives already, and so only confirms it. */
  readonly confirms?: boolean;
}

/**
 * Something to tell about a reading. A note is a routine step, a warning is a choice that is likely
 * right, and a question is one that the file leaves open.
 */
export interface Remark {
  readonly level: 'note' | 'warning' | 'question';
  /** Whole sentences. Those of a warning or a question start with the file and the line. */
  readonly text: string;
  /** What else the reading could be. */
  readonly answers: readonly Answer[];
  /** The parts or uses to change, where no answer can be offered. */
  readonly parts: readonly string[];
}

export const STOCK_LEVELS: readonly string[] = ['stock', 'opening', 'closing'];
export const SELL_OUT_FLAGS: readonly string[] = ['soldOut', 'inStock'];

/** The reading with a change made to it. A column that gets a use loses its earlier one. */
export function changed(reading: Reading, change: Reading): Reading {
  const { columns = {}, ...parts } = change;
  const result: By<unknown> = { ...reading };
  for (const [part, value] of Object.entries(parts)) {
    const isMap = typeof value === 'object' && !Array.isArray(value);
    if (value !== undefined)
      result[part] = isMap ? { ...(result[part] as object), ...value } : value;
  }
  for (const part of ['kinds', 'units'] as const) {
    for (const [column, values] of Object.entries(change[part] ?? {})) {
      (result[part] as By<object>)[column] = { ...reading[part]?.[column], ...values };
    }
  }
  if (change.allItems && !change.notGoods) delete result.notGoods;
  if (reading.drop && change.keep) {
    const others = Object.entries(reading.drop).filter(([column]) => !change.keep![column]);
    result.drop = { ...Object.fromEntries(others), ...change.drop };
  }
  if (!change.columns) return result;
  const named = Object.values(columns).flat();
  const free = (names: string[]): string[] => names.filter((name) => !named.includes(name));
  const replaced = [
    ...(columns.stock ? STOCK_LEVELS : []),
    ...(columns.soldOut || columns.stock?.length === 0 ? SELL_OUT_FLAGS : []),
    ...(columns.sales ? ['money', 'price'] : []),
  ];
  const others = Object.entries(reading.columns ?? {}).flatMap(([use, names]) =>
    replaced.includes(use) || (names.length > 0 && free(names).length === 0)
      ? []
      : [[use, free(names)]],
  );
  const { unused } = result as Reading;
  return {
    ...result,
    columns: { ...Object.fromEntries(others), ...columns },
    ...(unused && { unused: free(unused) }),
  };
}
