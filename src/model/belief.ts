import type { Rows } from './demand/model.js';
import type { Distribution } from './distribution.js';
import type { Forecast } from './forecast.js';
import type { Holdings } from './inventory.js';
import type { Random } from './random.js';
import type { Terms } from './shop.js';

/** What is believed about the demand of one period. */
export interface DemandDistribution {
  /** Of demand 0, 1, 2 and on. */
  readonly probabilities: readonly number[];
  mean(): number;
  /** The least level whose cumulative probability reaches the threshold, within 1e-12. */
  quantile(threshold: number): number;
}

/** What is believed about this period's demand, and about the periods after it. Immutable. */
export interface Belief extends DemandDistribution {
  /** The demand so many periods from now. 0 is this period. */
  ahead(periods: number): DemandDistribution;
  /**
   * Equally likely paths of demand from this period on, each of so many periods. Without `random`,
   * the same belief gives the same paths.
   */
  paths(periods: number, count: number, random?: Random): number[][];
  /** Equation 2: the belief about the next period, given this period's sales. */
  after(sales: number, soldOut: boolean): Belief;
  /** @internal The same where the shop was closed, if that is more than a sell-out at 0. */
  afterClosure?(): Belief;
  /**
   * D − I: demand in the periods that an order placed now must cover, less the stock that the order
   * finds when it arrives. Lost sales, spoilage and correlated demand on the way are counted.
   */
  shortfall(shelf: Shelf): Shortfall;
  /** @internal The moments of at least so many periods. */
  forecast(length: number): Forecast;
  /** @internal Set where the forecaster explores: the rise in a threshold's log-odds that it asks for. */
  readonly optimism?: number;
  /** @internal The coming periods' demand, for projections that `shortfall` does not give. */
  readonly outlook?: DemandOutlook;
}

/** What a projection needs to know of the shop. A `Situation` is one. */
export interface Shelf extends Holdings {
  readonly leadTime: number;
  /** The periods from this order's arrival until the next order can arrive. Default 1. */
  readonly coverPeriods?: number;
  /** With `supply` in them, it allows for what may come late, in part or not at all. */
  readonly terms?: Terms;
  /** Firm demand that the order has to cover, on top of what is forecast. */
  readonly booked?: number;
  /** The order goes to the rush supplier, whose lead time `leadTime` is. */
  readonly isRush?: boolean;
}

export type Shortfall = Pick<Distribution, 'low' | 'high' | 'cumulative' | 'quantile' | 'mean'>;

/** Demand from this period on, as a hidden Markov chain. Step 0 is this period. */
export interface DemandOutlook {
  /** Of this period's state. */
  readonly state: Distribution;
  /** By state: the state of the next step. */
  transition(step: number): Rows;
  /** By state: the demand. Null if the state is the demand. */
  emission(step: number): Rows | null;
  /** By state: the total of a long stretch, where the state never changes and that is quicker to give. */
  total?(first: number, periods: number): Rows | undefined;
}
