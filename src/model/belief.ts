import type { Distribution } from './distribution.js';
import type { ShopState } from './inventory.js';

/** What is believed about this period's demand. Immutable. */
export interface Belief {
  /** Of demand 0, 1, 2 and on. */
  readonly probabilities: readonly number[];
  mean(): number;
  /** The least level whose cumulative probability reaches the threshold, within 1e-12. */
  quantile(threshold: number): number;
  /** Equation 2: the belief about the next period, given this period's sales. */
  after(sales: number, soldOut: boolean): Belief;
  /**
   * D − I: demand in the period in which an order placed now arrives, less that period's stock
   * without the order. Lost sales, spoilage and correlated demand on the way are counted.
   */
  shortfall(shelf: Shelf): Shortfall;
}

export type Shelf = Pick<ShopState, 'stock' | 'stockByAge' | 'onOrder'> & {
  readonly leadTime: number;
};

export type Shortfall = Pick<Distribution, 'low' | 'high' | 'cumulative' | 'quantile' | 'mean'>;
