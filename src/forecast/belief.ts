import type { Belief, DemandDistribution, Shelf, Shortfall } from '../model/belief.js';
import { Distribution } from '../model/distribution.js';
import type { Forecast } from '../model/forecast.js';
import { later, samplePath } from '../model/outlook.js';
import { periodsProjected } from '../model/projection.js';
import { seededRandom } from '../model/random.js';
import { outlookOf, type WeightedOutlook } from './outlook.js';
import { ForecastShortfall } from './shortfall.js';

const EMPTY: Shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0 };

/** Where a belief gets its forecasts, and the belief that follows it. */
export interface BeliefSource {
  /** Of at least so many periods. */
  forecast(length: number): Forecast;
  /** Default: negative binomials with the forecast's moments. */
  outlooks?(length: number): readonly WeightedOutlook[];
  after(sales: number, soldOut: boolean, closed: boolean): Belief;
  readonly optimism?: number;
}

/** Of demand 0, 1, 2 and on. A fraction counts as the whole number above it. */
function listed(demand: Shortfall): readonly number[] {
  const chanceOf = (_: unknown, value: number): number =>
    demand.cumulative(value) - (value > 0 ? demand.cumulative(value - 1) : 0);
  return Object.freeze(Array.from({ length: Math.ceil(demand.high) + 1 }, chanceOf));
}

/** Any forecaster's belief, but for the exact filter's. It is worked out when it is read. */
export class ForecastBelief implements Belief {
  private known: Forecast | undefined;
  /** By the number of periods that they cover. */
  private readonly mixtures: (readonly WeightedOutlook[])[] = [];
  private listed: readonly number[] | undefined;

  constructor(private readonly source: BeliefSource) {}

  get probabilities(): readonly number[] {
    return (this.listed ??= listed(this.shortfall(EMPTY)));
  }

  get optimism(): number | undefined {
    return this.source.optimism;
  }

  mean(): number {
    return this.forecast(1).means[0];
  }

  quantile(threshold: number): number {
    return this.shortfall(EMPTY).quantile(threshold);
  }

  ahead(periods: number): DemandDistribution {
    const { means, grain } = this.forecast(periods + 1);
    const parts = this.outlooks(periods + 1).map((part) => ({
      ...part,
      outlook: later(part.outlook, periods),
    }));
    const demand = new ForecastShortfall(parts, EMPTY, grain);
    return {
      get probabilities() {
        return listed(demand);
      },
      mean: () => means[periods],
      quantile: (threshold) => demand.quantile(threshold),
    };
  }

  paths(periods: number, count: number, random = seededRandom('paths')): number[][] {
    const parts = this.outlooks(periods);
    const choice = new Distribution(parts.map(({ weight }) => weight));
    return Array.from({ length: count }, () => {
      const { outlook, unit } = parts[choice.sample(random)];
      return samplePath(outlook, periods, random).map((units) => units * unit);
    });
  }

  after(sales: number, soldOut: boolean): Belief {
    return this.source.after(sales, soldOut, false);
  }

  afterClosure(): Belief {
    return this.source.after(0, true, true);
  }

  shortfall(shelf: Shelf): Shortfall {
    const periods = periodsProjected(shelf);
    return new ForecastShortfall(this.outlooks(periods), shelf, this.forecast(periods).grain);
  }

  forecast(length: number): Forecast {
    if (!this.known || this.known.means.length < length) this.known = this.source.forecast(length);
    return this.known;
  }

  private outlooks(length: number): readonly WeightedOutlook[] {
    return (this.mixtures[length] ??= this.source.outlooks?.(length) ?? [
      outlookOf(this.forecast(length), length),
    ]);
  }
}

/** Quantiles of the total demand in `count` periods of a forecast, from `first` on. */
export function totalQuantiles(
  forecast: Forecast,
  first: number,
  count: number,
  levels: readonly number[],
): number[] {
  const [means, variances] = [forecast.means, forecast.variances].map((own) =>
    own.slice(first, first + count),
  );
  const outlook = outlookOf({ ...forecast, means, variances }, count);
  const shelf = { ...EMPTY, coverPeriods: count };
  const demand = new ForecastShortfall([outlook], shelf, forecast.grain);
  return levels.map((level) => demand.quantile(level));
}

/** The central 80% of that total. */
export function likelyRange(forecast: Forecast, first: number, count = 1): [number, number] {
  return totalQuantiles(forecast, first, count, [0.1, 0.9]) as [number, number];
}
