import type { Shelf, Shortfall } from '../../model/belief.js';
import { Distribution, QUANTILE_TOLERANCE } from '../../model/distribution.js';
import { sum } from '../../model/inventory.js';
import type { Forecast } from './forecast.js';
import { smoothCumulative } from './negative-binomial.js';

/** Demand that reaches past this many pieces is counted in larger units, which bounds the work. */
const CELLS = 160;
/** A distribution ends where less than this is left. */
const TAIL = 1e-5;
/** Gauss and Hermite's three points for the doubt about the level, and their weights. */
const LEVELS = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
] as const;

/** One period's demand in units of `unit` pieces. */
export function demandInUnits(mean: number, variance: number, unit: number): Distribution {
  if (mean <= 0) return new Distribution([1]);
  const weights: number[] = [];
  if (unit === 1 && mean < CELLS) {
    const spread = Math.max(variance / mean, 1 + 1e-6);
    const size = mean / (spread - 1);
    let probability = spread ** -size;
    for (let count = 0, left = 1; left > TAIL && count < 4 * CELLS; count++) {
      weights.push(probability);
      left -= probability;
      probability *= ((size + count) * (1 - 1 / spread)) / (count + 1);
    }
    return new Distribution(weights);
  }
  const first = Math.max(0, Math.floor((mean - 5 * Math.sqrt(variance)) / unit));
  for (let below = 0; below < 1 - TAIL && weights.length < 4 * CELLS;) {
    const upTo = smoothCumulative((first + weights.length + 0.5) * unit, mean, variance);
    weights.push(upTo - below);
    below = upTo;
  }
  return new Distribution(weights, first);
}

/** The weights of the stock `least`, `least + 1` and on. */
interface Stocks {
  readonly least: number;
  readonly weights: Float64Array;
}

/** Stock less demand, held between two bounds. */
function subtract(stocks: Stocks, demand: Distribution, floor: number, ceiling: number): Stocks {
  const bounded = (stock: number): number => Math.max(floor, Math.min(ceiling, stock));
  const least = bounded(stocks.least - demand.high);
  const top = bounded(stocks.least + stocks.weights.length - 1 - demand.low) - least;
  const weights = new Float64Array(top + 1);
  const { mass } = demand;
  for (let index = 0; index < stocks.weights.length; index++) {
    const weight = stocks.weights[index];
    if (weight < 1e-9) continue;
    const start = stocks.least + index - demand.low - least;
    const above = Math.max(0, Math.min(mass.length, start));
    for (let at = 0; at < above; at++) weights[Math.min(top, start - at)] += weight * mass[at];
    weights[0] += weight * (1 - demand.cumulative(demand.low + above - 1));
  }
  return { least, weights };
}

/** A distribution in units, read in pieces: each unit's weight is spread evenly over its pieces. */
function inPieces(units: Distribution, unit: number, offset: number): Shortfall {
  const edge = (value: number): number => (value - offset + 0.5) / unit + 0.5;
  return {
    low: Math.floor((units.low - 0.5) * unit + offset),
    high: Math.ceil((units.high + 0.5) * unit + offset),
    mean: () => units.mean() * unit + offset,
    cumulative(value) {
      const cell = Math.floor(edge(value));
      return units.cumulative(cell - 1) + (edge(value) - cell) * units.probability(cell);
    },
    quantile(threshold) {
      const reach = threshold - QUANTILE_TOLERANCE;
      if (!(reach > 0)) return 0;
      let cell = units.low;
      while (cell < units.high && units.cumulative(cell) < reach) cell++;
      const inside = (reach - units.cumulative(cell - 1)) / units.probability(cell);
      return Math.max(0, Math.ceil((cell + inside - 0.5) * unit + offset - 0.5));
    },
  };
}

/** A forecast, tabulated so that any shelf can be projected to the period of arrival. */
export class Projection {
  private readonly unit: number;
  /** For each level that the item may have, its weight and its demand by period. */
  private readonly paths: { weight: number; demands: Distribution[] }[];

  constructor({ means, variances, shared }: Forecast, leadTime: number) {
    const periods = means.slice(0, leadTime + 1);
    const deviation = Math.sqrt(Math.max(...variances.slice(0, leadTime + 1)));
    const reach = Math.max(...periods) + 6 * deviation;
    this.unit = reach <= CELLS ? 1 : Math.ceil(deviation / 6);
    const doubt = leadTime > 0 ? Math.sqrt(Math.log1p(shared)) : 0;
    const levels = doubt > 0 ? LEVELS : ([[0, 1]] as const);
    const moment = (power: number): number =>
      sum(levels.map(([point, weight]) => weight * Math.exp(power * doubt * point)));
    const square = moment(2) / moment(1) ** 2;
    this.paths = levels.map(([point, weight]) => {
      const scale = Math.exp(doubt * point) / moment(1);
      const demands = periods.map((mean, ahead) => {
        // What the level leaves of the variance, beyond the Poisson's part.
        const rest = Math.max(0, variances[ahead] - mean - (square - 1) * mean * mean) / square;
        return demandInUnits(scale * mean, scale * mean + rest * scale * scale, this.unit);
      });
      return { weight, demands };
    });
  }

  /** The oldest units sell first, so the total alone says how many spoil on the way. */
  shortfall({ stock, stockByAge, onOrder, leadTime }: Shelf): Shortfall {
    const { unit } = this;
    const units = (pieces: number): number => Math.round(pieces / unit);
    const ends = this.paths.map(({ weight, demands }) => {
      const batches = [...stockByAge];
      let received = stock;
      let stocks: Stocks = { least: units(stock), weights: Float64Array.of(weight) };
      for (let step = 0; step < leadTime; step++) {
        batches.pop();
        const fresh = stockByAge.length > 0 ? units(sum(batches)) : Infinity;
        const { least, weights } = subtract(stocks, demands[step], 0, fresh);
        const delivery = onOrder[step] ?? 0;
        batches.unshift(delivery);
        stocks = { least: least + units(received + delivery) - units(received), weights };
        received += delivery;
      }
      return subtract(stocks, demands[leadTime], -Infinity, Infinity);
    });
    const most = Math.max(...ends.map(({ least, weights }) => least + weights.length - 1));
    const mixed = new Float64Array(most - Math.min(...ends.map(({ least }) => least)) + 1);
    for (const { least, weights } of ends) {
      for (let at = 0; at < weights.length; at++) mixed[most - least - at] += weights[at];
    }
    const shortfall = new Distribution(mixed, -most);
    if (unit === 1) return shortfall;
    const position = stock + sum(onOrder.slice(0, leadTime));
    return inPieces(shortfall, unit, units(position) * unit - position);
  }
}
