import type { FittedBelief } from '../../forecast/belief.js';
import { rateOf, type Forecast } from '../../forecast/forecast.js';
import { sum } from '../../model/arithmetic.js';
import type { Belief, Shelf, Shortfall } from '../../model/belief.js';
import { periodsToCover } from '../../model/projection.js';

/** The most points at which a cumulative distribution is summed. */
const POINTS = 200;

/**
 * What an order placed now has to cover: the demand from its arrival until the next order can
 * arrive, less the stock that it finds.
 */
export class Need {
  readonly shortfall: Shortfall;
  readonly forecast: Forecast;
  readonly leadTime: number;
  /** The periods of that stretch. It ends early if the order spoils before then. */
  readonly periods: number;
  /** The mean demand in the stretch. */
  readonly demand: number;
  private readonly shelf: Shelf;

  /** The belief is a fitted one, as every belief on a sales file is. */
  constructor(belief: Belief, shelf: Shelf) {
    this.shelf = shelf;
    this.leadTime = shelf.leadTime;
    this.periods = periodsToCover(shelf);
    const end = this.leadTime + this.periods;
    this.forecast = (belief as FittedBelief).forecast(end + 1);
    this.shortfall = belief.shortfall(shelf);
    this.demand = sum(this.forecast.means.slice(this.leadTime, end));
  }

  /** The mean demand in a period, from the arrival on. */
  get rate(): number {
    return rateOf(this.forecast, this.leadTime);
  }

  /** The stock that the order is expected to find. */
  get stockOnArrival(): number {
    if (this.leadTime === 0) return this.shelf.stock;
    // The projection rounds demand a little, which must not show as stock that the shop never had.
    const position = this.shelf.stock + sum(this.shelf.onOrder);
    return Math.max(0, Math.min(position, this.demand - this.shortfall.mean()));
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
    let [least, most] = [0, Math.max(0, Math.round(this.shortfall.high / grain))];
    while (least < most) {
      const middle = Math.floor((least + most) / 2);
      if (passes(middle * grain)) most = middle;
      else least = middle + 1;
    }
    return least * grain;
  }
}
