import { sum } from '../model/arithmetic.js';
import type { Shelf, Shortfall } from '../model/belief.js';
import { checkThreshold, QUANTILE_TOLERANCE, type Distribution } from '../model/distribution.js';
import { projectShortfall } from '../model/projection.js';
import type { WeightedOutlook } from './outlook.js';

/** Rounds the running total of some quantities, so that their errors do not add up. */
function inUnits(quantities: readonly number[], unit: number, before = 0): number[] {
  return quantities.map((quantity) => {
    const start = Math.round(before / unit);
    before += quantity;
    return Math.round(before / unit) - start;
  });
}

/** One outlook's shortfall, which is projected in its units, and read in pieces or by weight. */
class Part {
  readonly weight: number;
  readonly low: number;
  readonly high: number;
  private readonly units: Distribution;
  private readonly unit: number;
  /** Gives back what rounding the stock to units took. */
  private readonly offset: number;

  constructor(
    { weight, unit, outlook }: WeightedOutlook,
    shelf: Shelf,
    private readonly grain: number,
  ) {
    this.weight = weight;
    this.unit = unit;
    const { leadTime, coverPeriods, terms, isRush } = shelf;
    // Stock that may sell out before the order arrives is not rounded: no offset could make up for it.
    const exact = shelf.stock / unit;
    const isSplit =
      leadTime > 0 && terms?.issuing !== 'lifo' && Math.abs(exact - Math.round(exact)) > 1e-9;
    const stock = isSplit ? exact : Math.round(exact);
    const onOrder = inUnits(shelf.onOrder, unit, isSplit ? 0 : shelf.stock);
    const stockByAge = inUnits(shelf.stockByAge, unit);
    const oldest = shelf.stockByAge.findLastIndex((units) => units > 0);
    if (oldest >= 0) stockByAge[oldest] += Math.ceil(stock) - Math.round(exact);
    const openOrders = shelf.openOrders?.map((order) => ({ ...order, units: order.units / unit }));
    const rounded = {
      stock,
      stockByAge,
      onOrder,
      openOrders,
      leadTime,
      coverPeriods,
      terms,
      isRush,
    };
    this.units = projectShortfall(outlook, rounded);
    // Stock that spoils before the order arrives leaves no error behind.
    const lasts = stockByAge.length === 0 || stockByAge.length > leadTime;
    const position = (isSplit ? 0 : shelf.stock) + sum(shelf.onOrder.slice(0, leadTime));
    const error = Math.round(position / unit) * unit - position;
    this.offset = grain * Math.round(((lasts ? error : 0) + (shelf.booked ?? 0)) / grain);
    const margin = (unit - grain) / 2;
    this.low = this.units.low * unit + this.offset - margin;
    this.high = this.units.high * unit + this.offset + margin;
  }

  /** A unit's probability is spread evenly over the pieces in it. */
  cumulative(value: number): number {
    const edge = (value - this.offset + this.grain / 2) / this.unit - 0.5;
    const cell = Math.floor(edge + 1e-9);
    return (
      this.units.cumulative(cell) + Math.max(0, edge - cell) * this.units.probability(cell + 1)
    );
  }

  mean(): number {
    return this.units.mean() * this.unit + this.offset;
  }
}

/** The shortfall under a mixture of outlooks. */
export class ForecastShortfall implements Shortfall {
  readonly low: number;
  readonly high: number;
  private readonly parts: readonly Part[];

  /** `grain` is the least difference between two quantities: 1, unless goods are weighed. */
  constructor(
    outlooks: readonly WeightedOutlook[],
    shelf: Shelf,
    private readonly grain: number,
  ) {
    this.parts = outlooks.map((outlook) => new Part(outlook, shelf, grain));
    this.low = this.toGrain(Math.min(...this.parts.map(({ low }) => low)), Math.floor);
    this.high = this.toGrain(Math.max(...this.parts.map(({ high }) => high)), Math.ceil);
  }

  cumulative(value: number): number {
    let chance = 0;
    for (const part of this.parts) chance += part.weight * part.cumulative(value);
    return chance;
  }

  mean(): number {
    return sum(this.parts.map((part) => part.weight * part.mean()));
  }

  quantile(threshold: number): number {
    const reach = checkThreshold(threshold) - QUANTILE_TOLERANCE;
    let [least, most] = [0, Math.max(0, Math.round(this.high / this.grain))];
    while (least < most) {
      const middle = Math.floor((least + most) / 2);
      if (this.cumulative(middle * this.grain) >= reach) most = middle;
      else least = middle + 1;
    }
    return this.toGrain(least * this.grain, Math.round);
  }

  /** Dividing by a whole number gives 0.3 where multiplying by 0.1 would not. */
  private toGrain(value: number, round: (value: number) => number): number {
    const grainsInOne = Math.round(1 / this.grain);
    return round(value * grainsInOne) / grainsInOne;
  }
}
