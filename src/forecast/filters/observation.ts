/** One period of one item, in grains. */
export interface ItemObservation {
  sales: number;
  soldOut: boolean;
  /** The effects' factor, and the variance of its log. */
  factor: number;
  effectVariance: number;
  /** How the period went for related items, as a multiple of what their levels led to expect. */
  lift: number;
  /** What was forecast for the period, had there been no outage. */
  mean: number;
  variance: number;
}
