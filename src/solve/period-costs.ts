import { sum } from '../model/arithmetic.js';
import type { DemandOutlook } from '../model/belief.js';
import { shelfCost } from '../model/costs.js';
import { demandIn, type DemandModel } from '../model/demand/model.js';
import { Distribution } from '../model/distribution.js';
import { projectShortfall } from '../model/projection.js';
import type { Shop } from '../model/shop.js';
import type { Shelves } from './inventories/shelves.js';

const MOST_STORED_COSTS = 2e7;

/** The expected units left and units short at each stock level, under one demand. */
export class Losses {
  // The two are summed apart, which keeps a cost that is 0 from rounding to below it.
  private readonly lefts: Float64Array;
  private readonly shorts: Float64Array;

  constructor(private readonly demand: Distribution) {
    const { length } = demand.mass;
    this.lefts = new Float64Array(length);
    this.shorts = new Float64Array(length);
    for (let at = 1, tail = 0; at < length; at++) {
      this.lefts[at] = this.lefts[at - 1] + demand.cumulative(demand.low + at - 1);
      tail += demand.mass[length - at];
      this.shorts[length - 1 - at] = this.shorts[length - at] + tail;
    }
  }

  /** E(level − D)⁺. */
  left(level: number): number {
    const { low, high } = this.demand;
    return level <= low ? 0 : this.lefts[Math.min(level, high) - low] + Math.max(0, level - high);
  }

  /** E(D − level)⁺. */
  short(level: number): number {
    const { low, high } = this.demand;
    return level >= high ? 0 : this.shorts[Math.max(level, low) - low] + Math.max(0, low - level);
  }

  /** The expected holding, shortage and waste of a shelf on which `expiring` units are oldest. */
  cost({ costs, issuing }: Shop, level: number, expiring = 0): number {
    const left = this.left(level);
    if (!costs.waste || expiring === 0) return shelfCost(costs, left, this.short(level));
    const waste = issuing === 'lifo' ? left - this.left(level - expiring) : this.left(expiring);
    return shelfCost(costs, left, this.short(level), waste);
  }
}

function totalDemand(shop: Shop, outlook: DemandOutlook, periods: number): Distribution {
  const shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: periods - 1, terms: shop };
  return projectShortfall(outlook, shelf);
}

function outlookFrom(model: DemandModel, period: number, state: Distribution): DemandOutlook {
  return {
    state,
    transition: (step) => model.transition(period + step),
    emission: (step) => model.emission(period + step),
  };
}

/**
 * With backorders, the stock after an order's period of arrival is the inventory position less the
 * demand until then. So that period's cost is charged when the order is placed, and the position
 * is all the state that is needed. Elsewhere a period is charged its own cost.
 */
export class PeriodCosts {
  /** How many periods ahead a cost is charged. */
  readonly ahead: number;
  private readonly byPhase: Losses[][] = [];
  private readonly shelfCosts: Float64Array[][] = [];

  constructor(
    private readonly shop: Shop,
    private readonly model: DemandModel,
  ) {
    this.ahead = shop.backorders ? shop.leadTime : 0;
  }

  /** The factor on what is charged in this period: its discount, or 0 past the horizon. */
  weight(period: number): number {
    const { horizon, discount = 1 } = this.shop;
    return period + this.ahead > horizon ? 0 : discount ** this.ahead;
  }

  /** Of the demand that is charged in this period, given the period's state. */
  losses(period: number, state: number): Losses {
    const { shop, model, ahead } = this;
    return ((this.byPhase[(period - 1) % model.cycle] ??= [])[state] ??= new Losses(
      ahead === 0
        ? demandIn(model.emission(period), state)
        : totalDemand(shop, outlookFrom(model, period, new Distribution([1], state)), ahead + 1),
    ));
  }

  /** By state and shelf: the expected holding, shortage and waste cost, before its `weight`. */
  byShelf(period: number, { levels, expiring, count }: Shelves): readonly Float64Array[] {
    const { shop, model } = this;
    const phase = (period - 1) % model.cycle;
    const costs =
      this.shelfCosts[phase] ??
      Array.from({ length: model.states }, (_, state) => {
        const losses = this.losses(period, state);
        return new Float64Array(count).map((_, at) => losses.cost(shop, levels[at], expiring[at]));
      });
    if (model.cycle * model.states * count <= MOST_STORED_COSTS) this.shelfCosts[phase] = costs;
    return costs;
  }

  /** The cost of the first periods, which no order reaches and which are not charged ahead. */
  get opening(): number {
    const { shop, model, ahead } = this;
    const { initial, horizon, discount = 1 } = shop;
    let cost = 0;
    for (let period = 1; period <= Math.min(ahead, horizon); period++) {
      const losses = new Losses(totalDemand(shop, outlookFrom(model, 1, model.initial), period));
      const supply = initial.stock + sum(initial.onOrder.slice(0, period));
      cost += discount ** (period - 1) * losses.cost(shop, supply);
    }
    return cost;
  }
}
