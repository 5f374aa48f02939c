import { demandTable } from '../../forecast/demand-table.js';
import { sum } from '../../model/arithmetic.js';
import type { Belief, Shelf, Shortfall } from '../../model/belief.js';
import { rateOf, totalOf, type Forecast } from '../../model/forecast.js';
import { periodsToCover } from '../../model/projected-stock.js';

/** The most points at which a cumulative distribution is summed. */
const POINTS = 200;
/** An item is slow if its demand until the next delivery has a variance below this. */
const SLOW = 10;
/** Allows for the total's negative binomial having a thinner tail than the projection. */
const MARGIN = 1.5;

/** A projection over so many periods is kept, since an order and its explanation both ask for it. */
const LONG = 10;
const projections = new WeakMap<Shelf, { belief: Belief; shortfall: Shortfall }>();

/**
 * What an order placed now has to cover: the demand from its arrival until the next order can
 * arrive, less the stock that it finds.
 */
export class Need {
  readonly forecast: Forecast;
  readonly leadTime: number;
  /** The periods of that stretch. It ends early if the order spoils before then. */
  readonly periods: number;
  /** The mean demand in the stretch. */
  readonly demand: number;
  private projected: Shortfall | undefined;

  constructor(
    readonly belief: Belief,
    private readonly shelf: Shelf,
  ) {
    this.leadTime = shelf.leadTime;
    this.periods = periodsToCover(shelf);
    const end = this.leadTime + this.periods;
    this.forecast = belief.forecast(end + 1);
    this.demand = sum(this.forecast.means.slice(this.leadTime, end));
  }

  get shortfall(): Shortfall {
    const { belief, shelf } = this;
    if (this.leadTime + this.periods < LONG) return (this.projected ??= belief.shortfall(shelf));
    if (projections.get(shelf)?.belief !== belief) {
      projections.set(shelf, { belief, shortfall: belief.shortfall(shelf) });
    }
    return projections.get(shelf)!.shortfall;
  }

  /**
   * A quick ceiling on `lost(0)` for a slow item that keeps, and otherwise Infinity. If n units are
   * demanded from now to the end of the stretch, the stretch loses no more than its own share of
   * them, and no more than those beyond the stock and the open orders.
   */
  mostLostWithoutOrder(): number {
    const { forecast, shelf } = this;
    const { mean, variance } = totalOf(forecast, 0, this.leadTime + this.periods);
    const position = Math.floor(this.position);
    const isSlow = mean > 0 && mean < position && variance < SLOW && forecast.grain === 1;
    const { backorders, supply } = shelf.terms ?? {};
    if (!isSlow || shelf.stockByAge.length > 0 || backorders || supply || shelf.booked)
      return Infinity;
    const total = demandTable(mean, variance, 1);
    let lost = 0;
    for (let units = position + 1; units <= total.high; units++) {
      lost += total.probability(units) * Math.min(units - position, (units * this.demand) / mean);
    }
    return MARGIN * lost;
  }

  /** The mean demand in a period, from the arrival on. */
  get rate(): number {
    return rateOf(this.forecast, this.leadTime);
  }

  /** The stock and all open orders. */
  get position(): number {
    return this.shelf.stock + sum(this.shelf.onOrder);
  }

  get booked(): number {
    return this.shelf.booked ?? 0;
  }

  /** The stock that the order is expected to find. */
  get stockOnArrival(): number {
    if (this.leadTime === 0) return this.shelf.stock;
    // The projection rounds demand a little, which must not show as stock that the shop never had.
    const stock = Math.min(this.position, this.demand + this.booked - this.shortfall.mean());
    return this.shelf.terms?.backorders ? stock : Math.max(0, stock);
  }

  /** E(order − shortfall)⁺: the units expected to be left when the stretch ends. */
  leftOver(order: number): number {
    const { shortfall } = this;
    const { grain } = this.forecast;
    const top = Math.min(order, shortfall.high);
    const stride = Math.max(grain, (top - shortfall.low) / POINTS);
    let total = Math.max(0, order - shortfall.high);
    for (let level = shortfall.low; level < top; level += stride) {
      const middle = grain * Math.floor((level + (stride - grain) / 2) / grain + 1e-9);
      total += Math.min(stride, top - level) * shortfall.cumulative(middle);
    }
    return total;
  }

  /** E(shortfall − order)⁺: the demand expected to be lost in the stretch. */
  lost(order: number): number {
    if (order >= this.shortfall.high) return 0;
    return Math.max(0, this.leftOver(order) + this.shortfall.mean() - order);
  }

  /** The least order that passes a test which, once passed, every larger order passes too. */
  leastOrder(passes: (order: number) => boolean): number {
    const { grain } = this.forecast;
    let [least, most] = [0, Math.max(0, Math.ceil(this.shortfall.high / grain - 1e-9))];
    while (least < most) {
      const middle = Math.floor((least + most) / 2);
      if (passes(middle * grain)) most = middle;
      else least = middle + 1;
    }
    return least * grain;
  }
}
