import type { Belief, Shelf, Shortfall } from '../model/belief.js';
import { periodsToCover } from '../model/projection.js';
import type { Forecast } from './forecast.js';
import { ForecastOutlook } from './outlook.js';
import { FittedShortfall } from './shortfall.js';

const EMPTY: Shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0 };

/** A fitted forecast behind the interface that every agent knows. It is worked out when read. */
export class FittedBelief implements Belief {
  private known: Forecast | undefined;
  /** By the number of periods that they cover. */
  private readonly outlooks: ForecastOutlook[] = [];
  private listed: readonly number[] | undefined;

  /** `source` gives a forecast of at least so many periods. */
  constructor(
    private readonly source: (length: number) => Forecast,
    readonly after: (sales: number, soldOut: boolean) => Belief,
  ) {}

  forecast(length: number): Forecast {
    if (!this.known || this.known.means.length < length) this.known = this.source(length);
    return this.known;
  }

  get probabilities(): readonly number[] {
    if (this.listed) return this.listed;
    const demand = this.shortfall(EMPTY);
    const listed = Array.from(
      { length: Math.ceil(demand.high) + 1 },
      (_, value) => demand.cumulative(value) - (value > 0 ? demand.cumulative(value - 1) : 0),
    );
    return (this.listed = Object.freeze(listed));
  }

  mean(): number {
    return this.forecast(1).means[0];
  }

  quantile(threshold: number): number {
    return this.shortfall(EMPTY).quantile(threshold);
  }

  shortfall(shelf: Shelf): Shortfall {
    const periods = shelf.leadTime + periodsToCover(shelf);
    const forecast = this.forecast(periods);
    const outlook = (this.outlooks[periods] ??= new ForecastOutlook(forecast, periods));
    return new FittedShortfall(outlook, shelf, forecast.grain);
  }
}

/** The central 80% of the total demand in `count` periods of a forecast, from `first` on. */
export function likelyRange(forecast: Forecast, first: number, count = 1): [number, number] {
  const [means, variances] = [forecast.means.slice(first), forecast.variances.slice(first)];
  const outlook = new ForecastOutlook({ ...forecast, means, variances }, count);
  const demand = new FittedShortfall(outlook, { ...EMPTY, coverPeriods: count }, forecast.grain);
  return [demand.quantile(0.1), demand.quantile(0.9)];
}
