import type { Frequency } from '../sales/history.js';

export type Interval = readonly [number, number];

/** What an agent did with one item, or with all. */
export interface Outcome {
  readonly totalCost: number;
  readonly orderingCost: number;
  readonly holdingCost: number;
  readonly shortageCost: number;
  readonly demand: number;
  readonly sales: number;
  /** Units discarded at the end of their shelf life. */
  readonly waste: number;
  /** Sales over demand. */
  readonly fillRate: number | null;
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
  /** Of the baseline's cost. */
  readonly share: number | null;
  readonly shareInterval: Interval | null;
  /** The agent's, less the baseline's. */
  readonly fillRateInterval: Interval | null;
  readonly wasteInterval: Interval | null;
}

export interface AgentBacktest extends Outcome {
  readonly name: string;
  /** The name with the options given. */
  readonly label: string;
  /** Summed over items, for each of the backtest's dates. */
  readonly costByPeriod: readonly number[];
  /** Null for the baseline itself. */
  readonly saving: Saving | null;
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
  /** The items' replayed periods that have a record, and those in which it was cut by a sell-out. */
  readonly recordedPeriods: number;
  readonly soldOutPeriods: number;
  /** Items that first sold during the replay, so that no agent had anything to go by. */
  readonly newItems: readonly string[];
}

export type Caution = 'no-sales' | 'discontinued' | 'always-sold-out' | 'thin' | 'unprofitable';

export interface ItemOrder {
  readonly item: string;
  readonly order: number;
  readonly arrival: string;
  /** As in the stock file: on the shelf, and on its way. */
  readonly stock: number;
  readonly onOrder: number;
  /** In the period of arrival, with the range that holds it 8 times in 10. */
  readonly expectedDemand: number;
  readonly demandInterval: Interval;
  /** In the period of arrival, with this order. */
  readonly sellOutChance: number;
  /** The percentile that `auto` aimed for. Null for another agent. */
  readonly threshold: number | null;
  readonly thinHistory: boolean;
  readonly caution: Caution | null;
}

export interface Recommendation {
  readonly frequency: Frequency;
  readonly agent: string;
  readonly orderDate: string;
  /** Of the items with the shortest lead time. */
  readonly arrivalDate: string;
  /** The coming dates, up to the last arrival, on whose weekday the shop is always closed. */
  readonly closedDates: readonly string[];
  readonly items: readonly ItemOrder[];
}
