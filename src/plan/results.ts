import type { Frequency } from '../model/history.js';

export type Interval = readonly [number, number];

/** What an agent did with one item, or with all. */
export interface Outcome {
  readonly totalCost: number;
  /** The order cost of the unexpired stock and the open orders at the end. */
  readonly closingValue: number;
  /** `totalCost` less `closingValue`. Savings are measured on this. */
  readonly netCost: number;
  readonly orderingCost: number;
  readonly holdingCost: number;
  readonly shortageCost: number;
  readonly demand: number;
  readonly sales: number;
  /** Units discarded at the end of their shelf life. */
  readonly waste: number;
  /** Sales over demand. */
  readonly fillRate: number | null;
  /** The same, without the periods before an item's first order could arrive. */
  readonly fillRateFromFirstDelivery: number | null;
}

export interface ItemOutcome extends Outcome {
  readonly item: string;
  /** By period. */
  readonly orders: readonly number[];
}

/** An agent against the baseline. The 95% intervals pair the two by item, and need two items. */
export interface Saving {
  readonly cost: number;
  readonly costInterval: Interval | null;
  /** Of the baseline's net cost. Null unless that is positive. */
  readonly share: number | null;
  readonly shareInterval: Interval | null;
  /** The agent's, less the baseline's. */
  readonly fillRateInterval: Interval | null;
  readonly wasteInterval: Interval | null;
}

/** Over the periods, from an item's first delivery on, for which the file has the shop's stock. */
export interface StockLevels {
  /** The units of all items that were left at the end of an average period. */
  readonly meanStock: number;
  readonly holdingCost: number;
  /** The share of the items' periods that sold out. */
  readonly sellOutRate: number;
}

export interface AgentBacktest extends Outcome {
  readonly name: string;
  /** The name with the options given. */
  readonly label: string;
  /** Summed over items, for each of the backtest's dates. */
  readonly costByPeriod: readonly number[];
  /** The same, with each unit paid for when it sells or spoils. It adds up to `netCost`. */
  readonly netCostByPeriod: readonly number[];
  /** Null for the baseline itself. */
  readonly saving: Saving | null;
  /** To set beside `Backtest.shopStock`, and null where that is. */
  readonly stockLevels: StockLevels | null;
  readonly items: readonly ItemOutcome[];
}

export interface Backtest {
  readonly frequency: Frequency;
  /** The periods replayed. */
  readonly dates: readonly string[];
  /** In the order asked. */
  readonly agents: readonly AgentBacktest[];
  /** `moving-average`, which is played whether or not it was asked for. */
  readonly baseline: AgentBacktest;
  /** What the shop itself did. Null unless the file has its stock levels. */
  readonly shopStock: StockLevels | null;
  /** The items' replayed periods that have a record, and those in which it was cut by a sell-out. */
  readonly recordedPeriods: number;
  readonly soldOutPeriods: number;
  /** Items that first sold during the replay, so that no agent had anything to go by. */
  readonly newItems: readonly string[];
}

export type Caution =
  | 'no-sales'
  | 'discontinued'
  | 'stopped-selling'
  | 'unprofitable'
  | 'always-sold-out'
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
  /** As in the stock file: on the shelf, and on its way. */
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
  /** `order` + `stockOnArrival` − `expectedDemand`. */
  readonly safetyMargin: number;
  /** Units added to reach the supplier's minimum, or taken off (below 0) to wait for it. */
  readonly minimumChange: number;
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

export interface SupplierOrder {
  /** Null for the items that have no supplier. */
  readonly supplier: string | null;
  /** The items with an order, and what the orders are worth. */
  readonly lines: number;
  readonly value: number;
  readonly minimumValue: number;
  readonly belowMinimum: BelowMinimum | null;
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
}
