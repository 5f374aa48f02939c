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

/** The first term of equation 1, and the fixed cost. */
export function orderingCost(costs: Costs, order: number): number {
  return order > 0 ? costs.order * order + costs.fixed : 0;
}

/** The second term of equation 1: the shelf held `level` when `demand` came. */
export function mismatchCost(costs: Costs, level: number, demand: number): number {
  return demand < level ? costs.holding * (level - demand) : costs.shortage * (demand - level);
}

/** The percentile at which one period's expected cost is least, if there is no fixed cost. */
export function myopicThreshold({ order, holding, shortage }: Costs): number {
  return shortage <= order ? 0 : (shortage - order) / (shortage + holding);
}
