import type { Frequency } from '../../model/history.js';
import type { Interval } from '../results.js';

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
  /** What was left at the end of an average period, in units and at its order cost. */
  readonly meanStock: number;
  readonly meanStockValue: number;
  /** Sales over demand. */
  readonly fillRate: number | null;
  /** The same, without the periods before an item's first order could arrive. */
  readonly fillRateFromFirstDelivery: number | null;
}

export interface ItemOutcome extends Outcome {
  readonly item: string;
  readonly description: string | null;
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
  /** False under a service level or a fill rate, where costs stand for that aim and are not money. */
  readonly priced: boolean;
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
