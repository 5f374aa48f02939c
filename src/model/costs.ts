export interface Costs {
  /** c₀, for each unit ordered. */
  readonly order: number;
  /** c_u, for each unit left at the end of a period. */
  readonly holding: number;
  /** c_l, for each unit of demand that is lost, or that waits at the end of a period. */
  readonly shortage: number;
  /** For each order, whatever its size. */
  readonly fixed: number;
  /** For each unit discarded, on top of holding. Default 0. */
  readonly waste?: number;
  /** Credited for each unit on the shelf after the last period. Default 0. */
  readonly salvage?: number;
}

/** What a supplier charges. */
interface Prices {
  readonly order: number;
  readonly fixed?: number;
}

/** The first term of equation 1, and the fixed cost. */
export function orderingCost(prices: Prices, order: number): number {
  return order > 0 ? prices.order * order + (prices.fixed ?? 0) : 0;
}

/** The same for a period's orders to both suppliers. */
export function purchaseCost(
  terms: { costs: Costs; rush?: Prices },
  order: number,
  rush: number,
): number {
  return orderingCost(terms.costs, order) + (rush > 0 ? orderingCost(terms.rush!, rush) : 0);
}

export interface Charges {
  readonly holdingCost: number;
  readonly shortageCost: number;
  readonly wasteCost: number;
}

/** The second term of equation 1, and waste. It is linear, so it takes expected units as well. */
export function chargesOf(costs: Costs, left: number, short: number, waste: number): Charges {
  return {
    holdingCost: costs.holding * left,
    shortageCost: costs.shortage * short,
    wasteCost: (costs.waste ?? 0) * waste,
  };
}

export function totalCharge({ holdingCost, shortageCost, wasteCost }: Charges): number {
  return holdingCost + shortageCost + wasteCost;
}

export function shelfCost(costs: Costs, left: number, short: number, waste = 0): number {
  return totalCharge(chargesOf(costs, left, short, waste));
}

/** The percentile at which one period's expected cost is least, if there is no fixed cost. */
export function myopicThreshold({ order, holding, shortage }: Costs): number {
  return shortage <= order ? 0 : (shortage - order) / (shortage + holding);
}
