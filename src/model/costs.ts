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
  holdingCost: number;
  shortageCost: number;
  wasteCost: number;
}

/** The second term of equation 1, and waste. It is linear, so it takes expected units as well. */
export function charge(
  charges: Charges,
  costs: Costs,
  left: number,
  short: number,
  waste: number,
): void {
  charges.holdingCost = costs.holding * left;
  charges.shortageCost = costs.shortage * short;
  charges.wasteCost = (costs.waste ?? 0) * waste;
}

export function totalCharge({ holdingCost, shortageCost, wasteCost }: Charges): number {
  return holdingCost + shortageCost + wasteCost;
}

const scratch: Charges = { holdingCost: 0, shortageCost: 0, wasteCost: 0 };

export function shelfCost(costs: Costs, left: number, short: number, waste = 0): number {
  charge(scratch, costs, left, short, waste);
  return totalCharge(scratch);
}

/** The percentile at which one period's expected cost is least, if there is no fixed cost. */
export function myopicThreshold({ order, holding, shortage }: Costs): number {
  return shortage <= order ? 0 : (shortage - order) / (shortage + holding);
}

/** The cost of a unit left over. One that keeps saves a later purchase; one that spoils does not. */
export function overageCost(
  { order, holding }: Pick<Costs, 'order' | 'holding'>,
  shelfLife = Infinity,
): number {
  return holding + order / shelfLife ** 2;
}

/** Harris's economic order quantity, at a demand of `rate` in each period. 0 with no fixed cost. */
export function economicOrderQuantity(fixed: number, holding: number, rate: number): number {
  return fixed > 0 && rate > 0 ? Math.sqrt((2 * fixed * rate) / holding) : 0;
}

/** What one more unit in an order costs or saves in the periods that the order covers. */
export interface UnitCosts {
  /** If it is left over when the last of them ends, and if it is missing then. */
  readonly overage: number;
  readonly underage: number;
  /** The same for each earlier period. Only backorders are charged for waiting. */
  readonly holding: number;
  readonly waiting: number;
}

/**
 * The expected cost of one more unit. `lasts` is the chance that the stock lasts to the end without
 * it, and `earlier` has that chance for each period before the last.
 */
export function marginalCost(unit: UnitCosts, lasts: number, earlier: readonly number[]): number {
  let cost = (unit.overage + unit.underage) * lasts - unit.underage;
  for (const chance of earlier) cost += (unit.holding + unit.waiting) * chance - unit.waiting;
  return cost;
}
