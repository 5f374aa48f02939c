import { sum } from '../model/arithmetic.js';
import type { Shelf, Shortfall } from '../model/belief.js';
import { CELLS, DemandTable } from './demand-table.js';
import type { Forecast } from './forecast.js';
import { MixedShortfall, type Stocks } from './shortfall.js';

/** Gauss and Hermite's three points for the doubt about the level, and their weights. */
const LEVELS = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
] as const;
/** Larger units are this share of a standard deviation. */
const GRAIN = 1 / 5;

/** What is left of the stock after a period's demand, if at most `fresh` units keep. */
function leftAfter(stocks: Stocks, demand: DemandTable, fresh: number): Stocks {
  const bounded = (stock: number): number => Math.max(0, Math.min(fresh, stock));
  const least = bounded(stocks.least - demand.high);
  const top = bounded(stocks.least + stocks.weights.length - 1 - demand.low) - least;
  const weights = new Array<number>(top + 1).fill(0);
  const { mass, low } = demand;
  for (let index = 0; index < stocks.weights.length; index++) {
    const weight = stocks.weights[index];
    const start = stocks.least + index - low - least;
    const above = Math.max(0, Math.min(mass.length, start));
    for (let at = 0; at < above; at++) weights[Math.min(top, start - at)] += weight * mass[at];
    weights[0] += weight * (1 - demand.cumulative(low + above - 1));
  }
  return { least, weights };
}

/** A forecast, tabulated so that any shelf can be projected to the period of arrival. */
export class Projection {
  private readonly unit: number;
  /** For each level that the item may have, its weight and its demand by period. */
  private readonly paths: { weight: number; demands: DemandTable[] }[];

  constructor({ means, variances, shared }: Forecast, leadTime: number) {
    const periods = means.slice(0, leadTime + 1);
    const deviation = Math.sqrt(Math.max(...variances.slice(0, leadTime + 1)));
    const reach = Math.max(...periods) + 6 * deviation;
    this.unit = reach <= CELLS ? 1 : Math.ceil(deviation * GRAIN);
    const doubt = leadTime > 0 ? Math.sqrt(Math.log1p(shared)) : 0;
    const levels = doubt > 0 ? LEVELS : ([[0, 1]] as const);
    const moment = (power: number): number =>
      sum(levels.map(([point, weight]) => weight * Math.exp(power * doubt * point)));
    const usual = moment(1);
    const square = moment(2) / usual ** 2;
    this.paths = levels.map(([point, weight]) => {
      const scale = Math.exp(doubt * point) / usual;
      const demands = periods.map((mean, ahead) => {
        // What the level leaves of the variance, beyond the Poisson's part.
        const own = Math.max(variances[ahead] - (square - 1) * mean * mean, 0.5 * variances[ahead]);
        const counting = Math.min(mean, own);
        return new DemandTable(
          scale * mean,
          scale * counting + ((own - counting) * scale * scale) / square,
          this.unit,
        );
      });
      return { weight, demands };
    });
  }

  /** The oldest units sell first, so the total alone says how many spoil on the way. */
  shortfall({ stock, stockByAge, onOrder, leadTime }: Shelf): Shortfall {
    const { unit } = this;
    const units = (pieces: number): number => Math.round(pieces / unit);
    const arrivals = this.paths.map(({ weight, demands }) => {
      const batches = [...stockByAge];
      let received = stock;
      let stocks: Stocks = { least: units(stock), weights: [weight] };
      for (let step = 0; step < leadTime; step++) {
        batches.pop();
        const fresh = stockByAge.length > 0 ? units(sum(batches)) : Infinity;
        const { least, weights } = leftAfter(stocks, demands[step], fresh);
        const delivery = onOrder[step] ?? 0;
        batches.unshift(delivery);
        stocks = { least: least + units(received + delivery) - units(received), weights };
        received += delivery;
      }
      return { stocks, demand: demands[leadTime] };
    });
    const position = stock + sum(onOrder.slice(0, leadTime));
    return new MixedShortfall(arrivals, unit, units(position) * unit - Math.round(position));
  }
}
