import type { ShopState } from '../model/inventory.js';
import type { Arrival } from '../model/supply/supplier.js';

/** What a shop sees when a period closes. Nothing here tells lost demand. */
export interface Observation {
  readonly period: number;
  /** As placed: rounded up to an allowed order, or cut to the largest. */
  readonly order: number;
  /** The rush order as placed, where there is a rush supplier. */
  readonly rush?: number;
  /** With backorders, the whole demand. So it is for agents where demand is not `censored`. */
  readonly sales: number;
  /** Demand may have been above the sales. True of an empty shelf, and never with backorders. */
  readonly soldOut: boolean;
  /** Units discarded at the end of their shelf life. */
  readonly waste: number;
  /** Left for the next period, before its delivery. */
  readonly stock: number;
  /** The shop was closed, so the period says nothing of demand. Agents are not sent these. */
  readonly closed?: true;
}

/** The truth about a period, for the experimenter alone. */
export interface LedgerEntry extends Observation {
  /** Usable units from earlier orders that arrived at the start of the period. */
  readonly delivered: number;
  /** With `supply`: the regular orders at risk that came, and their units that were unusable. */
  readonly arrivals?: readonly Arrival[];
  readonly rejected?: number;
  /** With `supply`: the regular supplier took no order. */
  readonly supplierDown?: boolean;
  /** The order before it was rounded or cut. */
  readonly requested: number;
  /** On the shelf when demand came. */
  readonly level: number;
  readonly demand: number;
  /** Of the orders to both suppliers. */
  readonly orderingCost: number;
  readonly holdingCost: number;
  readonly shortageCost: number;
  readonly wasteCost: number;
  /** 0 but in the last period, where stock is credited and backorders are charged. */
  readonly salvageCost: number;
  /** The sum of those five, not discounted. */
  readonly cost: number;
}

/** What `reset` and `step` return. */
export interface TimeStep {
  /** The shop as the next order finds it. */
  readonly state: ShopState;
  /** Of the period just played. Null after `reset`. */
  readonly observation: Observation | null;
  /**
   * shortage × sales, less every cost but the shortage. The true cost would tell lost demand.
   * This differs from minus that cost by shortage × demand, which no policy can change.
   * With backorders nothing is hidden, and it is minus the cost.
   */
  readonly reward: number;
  readonly done: boolean;
}
