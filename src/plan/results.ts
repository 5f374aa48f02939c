import type { Frequency } from '../model/history.js';
import type { OrderLine, PriceBreak } from '../model/purchasing.js';
import type { RowTerms } from '../sales/keyed/term-columns.js';
import type { Prices, RiskTable } from './orders/order-costs.js';

export type Interval = readonly [number, number];

export type Caution =
  | 'no-sales'
  | 'discontinued'
  | 'stopped-selling'
  | 'unprofitable'
  | 'always-sold-out'
  | 'slips'
  | 'bulk-sales'
  | 'runs-out'
  | 'excess-stock'
  | 'spoils-early'
  | 'thin'
  | 'unusual-order';

export interface PlannedOrder {
  readonly date: string;
  readonly arrival: string;
  readonly order: number;
}

/**
 * An order covers the stretch from its arrival until the next order can arrive. For an item that
 * is not due, the stock and the open orders have to cover the stretch from now until then.
 */
export interface ItemOrder {
  readonly item: string;
  readonly order: number;
  /** Of this order, or of the next one if the item is not due. */
  readonly arrival: string;
  /** What is free to sell, and what is counted on to come. */
  readonly stock: number;
  readonly onOrder: number;
  /** In the stretch, with the range that holds it 8 times in 10. */
  readonly expectedDemand: number;
  readonly demandInterval: Interval;
  /** In the stretch, with this order. */
  readonly sellOutChance: number;
  /** The percentile that `auto` aimed for. Null for another agent, or under a fill rate. */
  readonly threshold: number | null;
  readonly thinHistory: boolean;
  /** The first reason for a buyer to look at the item, if there is one. */
  readonly caution: Caution | null;
  /** Every such reason, in whole sentences. */
  readonly cautionText: string | null;
  readonly supplier: string | null;
  /** The order at its order cost. */
  readonly value: number;
  /** Whether the item can be ordered on the order date. */
  readonly due: boolean;
  /** The first later date on which it can. */
  readonly nextOrderDate: string;
  /** The last day of the stretch. */
  readonly lastsUntil: string;
  /** What is expected to be left of the stock and the open orders when the stretch begins. */
  readonly stockOnArrival: number;
  /** `order` + `stockOnArrival` − `expectedDemand` − `booked`. */
  readonly safetyMargin: number;
  /** Units added to reach the supplier's minimum, or taken off (below 0) to wait for it. */
  readonly minimumChange: number;
  readonly description: string | null;
  readonly supplierCode: string | null;
  readonly packSize: number;
  readonly minimumOrder: number;
  /** Of a unit in this order, and of one below the first break. */
  readonly price: number;
  readonly listPrice: number;
  readonly breaks: readonly PriceBreak[];
  readonly nextBreak: PriceBreak | null;
  /** Units added to reach a price break. */
  readonly breakChange: number;
  /** The order before a budget or the buyer changed it. */
  readonly suggested: number;
  /** What a sale earns. Null unless it follows from the user's own prices. */
  readonly margin: number | null;
  /** Firm demand that the order covers, on top of `expectedDemand`. */
  readonly booked: number;
  /** The demand expected to be lost in the stretch, and before it if that is likely. */
  readonly expectedLost: number;
  readonly lostBeforeArrival: number;
  /** Without this order: the day on which stock is expected to run out, and the last safe day to order. */
  readonly runsOut: string | null;
  readonly orderBy: string | null;
  /** The units that will spoil, or last beyond both six months and the next order's cover. */
  readonly excess: number;
  /** It is in stock, and has had no sale for six months or is not expected to sell again. */
  readonly dead: boolean;
  readonly discontinued: boolean;
  readonly replaces: readonly string[];
  readonly replacedBy: string | null;
  /** The orders that fall due in the next six days, if demand is as expected. */
  readonly upcoming: readonly PlannedOrder[];
  /** With `editable`: the mean demand of each period from the order date on. */
  readonly forecast?: readonly number[];
  /** With `editable`: its terms, from the decisions, the files and the options together. */
  readonly terms?: RowTerms;
  /** With `editable`: what `reviseOrders` needs. Its form may change. */
  readonly basis?: { readonly prices: Prices; readonly risk: RiskTable };
  /** Where a plan is asked for: this order and the later ones, if demand is as expected. */
  readonly plan?: readonly PlannedOrder[];
}

/** What became of an order that was worth less than its supplier's minimum. */
export interface BelowMinimum {
  readonly decision: 'topped-up' | 'waiting';
  /** What the units that are needed now are worth. */
  readonly neededValue: number;
  /** Of buying early, for each delivery that the larger order lasts. Null if nothing can be added. */
  readonly topUpCost: number | null;
  /** Of skipping this delivery. */
  readonly waitingCost: number;
}

/** How late a supplier is, in periods. */
export interface Delays {
  /** The past deliveries that this was measured on. 0 if the buyer stated it. */
  readonly deliveries: number;
  readonly lateShare: number;
  readonly mean: number;
  readonly longest: number;
}

export interface SupplierFacts {
  readonly email: string | null;
  readonly address: string | null;
  readonly leadTime: number | null;
  readonly lastOrder: string | null;
  /** Null for a supplier that is taken at its word. */
  readonly delays: Delays | null;
}

export interface SupplierOrder extends SupplierFacts {
  /** Null for the items that have no supplier. */
  readonly supplier: string | null;
  /** The items with an order, and what the orders are worth. */
  readonly lines: number;
  readonly value: number;
  readonly minimumValue: number;
  readonly belowMinimum: BelowMinimum | null;
  /** What a revised order lacks of the minimum. */
  readonly missingValue: number;
  /** Whether any of its items can be ordered now, and the first later date on which one can. */
  readonly due: boolean;
  readonly nextOrderDate: string;
}

/** The shop or a supplier, as a purchase order names it. */
export interface Contact {
  readonly name?: string;
  readonly address?: string;
  readonly email?: string;
  readonly currency?: string;
}

export interface OpenLine extends OrderLine {
  readonly description: string | null;
  /** The units that are still to come, and what they are worth. */
  readonly open: number;
  readonly value: number | null;
  /** In days. */
  readonly overdue: number;
  /** False if it is later than its supplier has ever been, so that the orders do not count on it. */
  readonly counted: boolean;
}

export interface Attention {
  readonly kind: 'runs-out' | 'overdue' | 'excess' | 'dead';
  readonly item: string;
  readonly description: string | null;
  readonly supplier: string | null;
  readonly units: number;
  /** The margin that is lost, or else the units at their order cost. Null without prices. */
  readonly money: number | null;
  readonly measure: 'lost margin' | 'value' | null;
  /** When it runs out, or when it was due. */
  readonly date: string | null;
  readonly orderBy: string | null;
  readonly text: string;
}

export interface UpcomingOrder {
  readonly date: string;
  readonly supplier: string | null;
  readonly lines: number;
  readonly value: number;
}

export interface BudgetCut {
  readonly limit: number;
  /** The part of it that orders recorded on this date have used. */
  readonly spent: number;
  /** What the orders were worth before the cut, and how many of them it changed. */
  readonly wanted: number;
  readonly lines: number;
  /** What the cut is expected to cost. The margin is null unless the user's prices give it. */
  readonly lostUnits: number;
  readonly lostMargin: number | null;
}

export interface CashMonth {
  /** As 2026-10. */
  readonly month: string;
  /** The value of the orders placed in it, and of those that arrive in it, open ones included. */
  readonly ordered: number;
  readonly arriving: number;
}

export interface Recommendation {
  readonly frequency: Frequency;
  readonly agent: string;
  readonly orderDate: string;
  /** The earliest arrival of an order. */
  readonly arrivalDate: string;
  /** The coming dates, up to the end of the last stretch, on which the shop is closed. */
  readonly closedDates: readonly string[];
  /** All orders at their order cost. */
  readonly value: number;
  /** Empty if no item has a supplier. */
  readonly suppliers: readonly SupplierOrder[];
  readonly items: readonly ItemOrder[];
  /** The most money first. */
  readonly attention: readonly Attention[];
  readonly openOrders: readonly OpenLine[];
  /** What the orders already recorded on the order date are worth. */
  readonly recordedValue: number;
  readonly upcoming: readonly UpcomingOrder[];
  readonly budget: BudgetCut | null;
  /** Empty without a plan, or without prices. */
  readonly cash: readonly CashMonth[];
  readonly company: Contact;
}
