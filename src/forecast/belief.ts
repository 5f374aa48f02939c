import type { Belief, Shelf, Shortfall } from '../model/belief.js';
import type { Forecast } from './forecast.js';
import { Projection } from './projection.js';

const EMPTY: Shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0 };

/** A fitted forecast behind the interface that every agent knows. It is worked out when read. */
export class FittedBelief implements Belief {
  private known: Forecast | undefined;
  private readonly projections: Projection[] = [];
  private listed: readonly number[] | undefined;

  constructor(
    private readonly source: () => Forecast,
    readonly after: (sales: number, soldOut: boolean) => Belief,
  ) {}

  get forecast(): Forecast {
    return (this.known ??= this.source());
  }

  get probabilities(): readonly number[] {
    if (this.listed) return this.listed;
    const demand = this.shortfall(EMPTY);
    const listed = Array.from(
      { length: demand.high + 1 },
      (_, value) => demand.cumulative(value) - (value > 0 ? demand.cumulative(value - 1) : 0),
    );
    return (this.listed = Object.freeze(listed));
  }

  mean(): number {
    return this.forecast.means[0];
  }

  quantile(threshold: number): number {
    return this.shortfall(EMPTY).quantile(threshold);
  }

  shortfall(shelf: Shelf): Shortfall {
    const { leadTime } = shelf;
    return (this.projections[leadTime] ??= new Projection(this.forecast, leadTime)).shortfall(
      shelf,
    );
  }
}

/** The central 80% of one period's demand. */
export function likelyRange(mean: number, variance: number): [number, number] {
  const demand = new Projection({ means: [mean], variances: [variance], shared: 0 }, 0).shortfall(
    EMPTY,
  );
  return [demand.quantile(0.1), demand.quantile(0.9)];
}
