import type { Order } from '../model/orders.js';
import type { Scenario } from '../model/scenario.js';
import type { Situation } from '../model/situation.js';
import type { Solution } from '../solve/solution.js';

/** An ordering policy. The container builds a new one for each episode. */
export interface Agent {
  /** A whole number, 0 or more, or `{ order, rush }` where there is a rush supplier. */
  order(situation: Situation): Order;
  /** @internal The orders in many situations, from an agent for which each call is slow. */
  orderAll?(situations: readonly Situation[]): Order[];
}

export type OptionValue = number | string | boolean;
export type AgentOptions = Readonly<Record<string, OptionValue>>;

export interface OptionDeclaration {
  readonly default?: OptionValue;
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** The range in which to search for the best value when the user gives none. */
  readonly tune?: (scenario: Scenario) => readonly [number, number];
  /** @internal It counts units, so tuning may leave that range. Backorders allow a position below 0. */
  readonly measures?: 'position' | 'quantity';
}

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

export interface AgentClass {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the container supplies them
  new (...injected: any[]): Agent;
  /** The options that it takes. A class that declares none accepts any. */
  readonly options?: OptionDeclarations;
  /** Set if `order` reads neither the period nor `periodsLeft`, but to skip orders that come too late. */
  readonly stationary?: boolean;
  /** Set if `order` never reads the belief. Its cost is then exact in more scenarios. */
  readonly ignoresBelief?: boolean;
  /** The built-in forecaster that it has unless the user names one. Null if it can have none. */
  readonly forecaster?: string | null;
  /** @internal Set if an instance holds nothing but its options, so that one can play all episodes. */
  readonly isStateless?: boolean;
  /** @internal Set if, in a blind shop, its situations are to hold the supply seen so far. */
  readonly learnsSupply?: boolean;
  /** @internal Set if `order` reads `lastSales`, which only such a class finds in its situations. */
  readonly readsLastSales?: boolean;
  /** @internal Set if its options are a reorder point and then what sets the size of a batch. */
  readonly ordersInBatches?: boolean;
  /** Runs once before the episodes, on the scenario as agents know it. */
  prepare?(context: PreparationContext): Preparation | Promise<Preparation>;
}

export interface PreparationContext {
  readonly scenario: Scenario;
  readonly options: AgentOptions;
  /** @internal The solution of that scenario, which a run computes only once. */
  readonly solve: () => Promise<Solution>;
}

export interface Preparation {
  /** Values for options that the user left out. */
  readonly options?: AgentOptions;
  /** Plain data, which the agent gets by injecting `TOKENS.prepared`. */
  readonly prepared?: unknown;
  /** A sentence for the reader of the results. */
  readonly note?: string;
}
