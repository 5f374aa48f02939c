import type { AgentRequest } from '../agents/requests/resolve.js';
import type { TableSource } from '../files/sheets.js';
import { LIMITS } from '../model/limits.js';
import type { Contact } from '../plan/results.js';
import { SMALLEST_PACK } from '../sales/keyed/term-columns.js';
import type { Reading } from '../sales/reading/reading.js';
import * as is from './option-checks.js';
import { READING_CHECKS, type Readings } from './reading/flags.js';

/** An array, or one text with commas between its parts. */
type List = string | readonly string[];

/** By column, some of its values: `{ Status: ['paid', 'sent'] }`, or `'Status=paid,sent'`. */
type Rules = List | Readonly<Record<string, List>>;

/** How to read the files. Each option is named after a flag, which docs/sales-files.md explains. */
export interface InspectOptions {
  readonly inStock?: TableSource;
  readonly items?: TableSource;
  readonly suppliers?: TableSource;
  readonly calendar?: TableSource;
  readonly stock?: TableSource;
  readonly purchaseOrders?: TableSource;
  readonly drivers?: List;
  readonly period?: 'week' | 'month';
  readonly dateFormat?: string;
  readonly decimal?: '.' | ',' | 'point' | 'comma';
  readonly stockIs?: 'opening' | 'closing';
  readonly dateColumn?: string;
  readonly itemColumn?: List;
  readonly salesColumn?: List;
  readonly stockColumn?: string;
  readonly soldOutColumn?: string;
  readonly onHandColumn?: string;
  readonly onOrderColumns?: List;
  readonly firstDate?: string;
  readonly allItems?: boolean;
  readonly keepSlips?: boolean;
  readonly guessAgain?: boolean;
  readonly sheet?: List;
  readonly encoding?: string;
  readonly keep?: Rules;
  readonly drop?: Rules;
  readonly returns?: Rules;
  readonly units?: List | Reading['units'];
  /** By file, a change to any part of its reading. */
  readonly read?: List | Readings;
  /** The path of a saved shop to write. */
  readonly save?: string;
}

/** The terms that hold for all items, or for one. docs/planning.md explains each under its flag. */
export interface ItemTerms {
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
  /** Equally likely delays, such as `[0, 4, 8]` or `'0-10'`, or their chances from 0 on. */
  readonly delay?: string | number | readonly number[];
}

export interface ItemDecision extends ItemTerms {
  readonly status?: 'active' | 'discontinued';
  readonly replaces?: List;
  readonly expectedDemand?: number;
  readonly sellingPrice?: number;
  readonly supplier?: string;
  readonly supplierCode?: string;
  readonly description?: string;
  readonly category?: string;
}

export interface SupplierDecision extends Pick<
  ItemTerms,
  'leadTime' | 'orderDays' | 'deliveryDays' | 'orderEvery' | 'delay'
> {
  readonly minimumValue?: number;
  readonly lastOrder?: string;
  readonly email?: string;
  readonly address?: string;
}

export interface CalendarDecision {
  readonly date?: string;
  readonly start?: string;
  readonly end?: string;
  readonly item?: string;
  readonly closed?: boolean;
  readonly ignore?: boolean;
  readonly event?: string;
  readonly demand?: number;
  readonly booked?: number;
}

/** What the buyer has decided. It overrules the files, and outlives their exports. */
export interface Decisions {
  readonly items?: Readonly<Record<string, ItemDecision>>;
  readonly suppliers?: Readonly<Record<string, SupplierDecision>>;
  readonly calendar?: readonly CalendarDecision[];
  /** Changes to the orders of one date. */
  readonly draft?: {
    readonly date: string;
    readonly quantities?: Readonly<Record<string, number>>;
    readonly orderNow?: List;
  };
}

export interface ShopOptions extends InspectOptions, ItemTerms {
  /** In place of the saved shop's own. */
  readonly decisions?: Decisions;
  readonly company?: Contact;
  /** An ISO country code, with an optional region: `DE-SH`. */
  readonly holidays?: string;
  /** Default: all cores, where the shop has more than 1,000 items. */
  readonly threads?: number;
}

export const INSPECT_CHECKS = {
  ...READING_CHECKS,
  inStock: is.table,
  items: is.table,
  suppliers: is.table,
  calendar: is.table,
  stock: is.table,
  purchaseOrders: is.table,
  drivers: is.names,
  period: is.oneOf('week', 'month'),
  save: is.path,
} satisfies Record<keyof InspectOptions, is.Check<unknown>>;

const cost = is.number(0, LIMITS.cost);

export const TERM_CHECKS = {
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
  delay: is.delay,
} satisfies Record<keyof ItemTerms, is.Check<unknown>>;

export const SHOP_CHECKS = {
  ...INSPECT_CHECKS,
  ...TERM_CHECKS,
  decisions: is.fields<Decisions>("{ items: { Mug: { status: 'discontinued' } } }"),
  company: is.fields<Contact>("{ name: 'Corner Shop' }"),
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
