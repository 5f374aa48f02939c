import type { TableSource } from '../files/sheets.js';
import type { AgentRequest } from '../agents/requests/resolve.js';
import { LIMITS } from '../model/limits.js';
import type { SalesOptions } from '../sales/reading/options.js';
import { SMALLEST_PACK } from '../sales/keyed/term-columns.js';
import * as is from './option-checks.js';

/** An array, or one text with commas between its parts. */
type List = string | readonly string[];

/** How to read the sales. Each option is named after a flag, which docs/sales-files.md explains. */
export interface InspectOptions extends Omit<
  SalesOptions,
  'drivers' | 'decimal' | 'itemColumn' | 'salesColumn'
> {
  readonly drivers?: List;
  readonly decimal?: '.' | ',' | 'point' | 'comma';
  readonly itemColumn?: List;
  readonly salesColumn?: List;
}

/** A shop's terms and its other tables. docs/planning.md explains each under its flag. */
export interface ShopOptions extends InspectOptions {
  readonly holding?: number;
  readonly shortage?: number;
  readonly serviceLevel?: number;
  readonly fillRate?: number;
  readonly orderCost?: number;
  readonly fixedCost?: number;
  readonly leadTime?: number;
  readonly shelfLife?: number;
  readonly packSize?: number;
  readonly minimumOrder?: number;
  /** Weekdays by name, such as `['tue', 'fri']`. */
  readonly orderDays?: List;
  readonly deliveryDays?: List;
  readonly orderEvery?: number;
  readonly items?: TableSource;
  readonly suppliers?: TableSource;
  readonly calendar?: TableSource;
  readonly stock?: TableSource;
  readonly onHandColumn?: string;
  readonly onOrderColumns?: List;
  /** An ISO country code, with an optional region: `DE-SH`. */
  readonly holidays?: string;
  /** Default: all cores, where the shop has more than 1,000 items. */
  readonly threads?: number;
}

export const SALES_CHECKS = {
  inStock: is.table,
  drivers: is.names,
  period: is.oneOf('week', 'month'),
  dateFormat: is.text,
  decimal: is.decimalMark,
  stockIs: is.oneOf('opening', 'closing'),
  dateColumn: is.columns,
  itemColumn: is.columns,
  salesColumn: is.columns,
  stockColumn: is.columns,
  soldOutColumn: is.columns,
  firstDate: is.date,
  allItems: is.truth,
  sheet: is.text,
  encoding: is.text,
} satisfies Record<keyof InspectOptions, is.Check<unknown>>;

const cost = is.number(0, LIMITS.cost);

export const SHOP_CHECKS = {
  ...SALES_CHECKS,
  holding: cost,
  shortage: cost,
  serviceLevel: is.share,
  fillRate: is.share,
  orderCost: cost,
  fixedCost: cost,
  leadTime: is.whole(0, LIMITS.leadTime),
  shelfLife: is.whole(1),
  packSize: is.number(SMALLEST_PACK, LIMITS.units),
  minimumOrder: is.number(0, LIMITS.units),
  orderDays: is.weekdays,
  deliveryDays: is.weekdays,
  orderEvery: is.whole(1, LIMITS.leadTime),
  items: is.table,
  suppliers: is.table,
  calendar: is.table,
  stock: is.table,
  onHandColumn: is.columns,
  onOrderColumns: is.names,
  holidays: is.text,
  threads: is.whole(1, LIMITS.threads),
} satisfies Record<keyof ShopOptions, is.Check<unknown>>;

export type ShopSettings = is.Checked<typeof SHOP_CHECKS>;

export const AGENTS_CHECK: is.Check<AgentRequest[]> = {
  wanted: 'names, files or classes',
  read(given) {
    const requests = [given].flat();
    const valid = requests.every(
      (own) => own !== null && /string|function|object/.test(typeof own),
    );
    return valid ? (requests as AgentRequest[]) : undefined;
  },
};
