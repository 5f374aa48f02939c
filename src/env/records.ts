import type { ShopState } from '../model/inventory.js';

/** What a shop sees when a period closes. Nothing here tells lost demand. */
export interface Observation {
  readonly period: number;
  /** As cut to fit the capacity. */
  readonly order: number;
  readonly sales: number;
  /** Demand was at least the sales. An empty shelf is a sell-out too. */
  readonly soldOut: boolean;
  /** Units discarded at the end of their shelf life. */
  readonly waste: number;
  /** Left for the next period, before its delivery. */
  readonly stock: number;
}

/** The truth about a period, for the experimenter alone. */
export interface LedgerEntry extends Observation {
  /** Units from earlier orders that arrived at the start of the period. */
  readonly delivered: number;
  /** The order before it was cut to fit the capacity. */
  readonly requested: number;
  /** On the shelf when demand came. */
  readonly level: number;
  readonly demand: number;
  readonly orderingCost: number;
  readonly holdingCost: number;
  readonly shortageCost: number;
  readonly cost: number;
}

/** What `reset` and `step` return. */
export interface TimeStep {
  /** The shop as the next order finds it. */
  readonly state: ShopState;
  /** Of the period just played. Null after `reset`. */
  readonly observation: Observation | null;
  /**
   * shortage × sales, less the ordering and holding costs. The true cost would tell lost demand.
   * This differs from minus that cost by shortage × demand, which no policy can change.
   */
  readonly reward: number;
  readonly done: boolean;
}
