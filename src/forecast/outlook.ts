import { sum } from '../model/arithmetic.js';
import type { DemandOutlook } from '../model/belief.js';
import type { Rows } from '../model/demand/model.js';
import { Distribution } from '../model/distribution.js';
import { demandTable, totalTable } from './demand-table.js';
import type { Forecast } from '../model/forecast.js';

/** Demand that reaches past this many pieces is counted in larger units, which bounds the work. */
const CELLS = 100;
/** Larger units are this share of a period's standard deviation. */
const UNIT_SHARE = 1 / 5;
/** From so many periods on, a stretch's demand is taken in one step. */
const LONG_STRETCH = 14;
/** Over more periods than this, the total is wide enough for units to grow with it. */
const FEW_PERIODS = 4;
/** Uncertainty about the level is left out where it is less than this share of the total's variance. */
const SLIGHT = 0.03;

/** One part of a mixture of futures. A demand of 1 in the outlook stands for `unit` pieces. */
export interface WeightedOutlook {
  readonly weight: number;
  readonly unit: number;
  readonly outlook: DemandOutlook;
}

interface Levels {
  /** In standard deviations of the log level. */
  readonly points: readonly number[];
  readonly state: Distribution;
  readonly transition: Rows;
}

function levelsAt(points: number[], weights: number[]): Levels {
  const transition = points.map((_, level) => new Distribution([1], level));
  return { points, state: new Distribution(weights), transition };
}

const KNOWN_LEVEL = levelsAt([0], [1]);
/** Gauss and Hermite's three points for a normal distribution. */
const UNCERTAIN_LEVEL = levelsAt([-Math.sqrt(3), 0, Math.sqrt(3)], [1, 4, 1]);

/** Periods whose demands have nothing to do with each other. */
export function independentOutlook(demandIn: (step: number) => Distribution): DemandOutlook {
  const { state, transition } = KNOWN_LEVEL;
  return { state, transition: () => transition, emission: (step) => [demandIn(step)] };
}

/** The first periods of a forecast, as the one part of a mixture. */
export function outlookOf(
  forecast: Forecast,
  periods: number,
  weight = 1,
  largest = Infinity,
): WeightedOutlook {
  const outlook = new ForecastOutlook(forecast, periods, largest);
  return { weight, unit: outlook.unit, outlook };
}

/** Three points would make a lumpy total, with wrong percentiles, where the level is most of it. */
const [FIVE_LEVELS, NINE_LEVELS] = [
  [5, 1.2],
  [9, 0.7],
].map(([count, step]) => {
  const points = Array.from({ length: count }, (_, at) => (at - (count - 1) / 2) * step);
  return levelsAt(
    points,
    points.map((point) => Math.exp(-(point ** 2) / 2)),
  );
});

/** `ratio` is what the level adds to a total's variance, over the periods' own variances. */
function levelsFor(ratio: number): Levels {
  if (!(ratio > SLIGHT)) return KNOWN_LEVEL;
  return ratio < 0.6 ? UNCERTAIN_LEVEL : ratio < 1.5 ? FIVE_LEVELS : NINE_LEVELS;
}

/**
 * A forecast's first periods as the hidden chain that `projectShortfall` takes. The state is the
 * item's level, which stays as it is, so that the periods' demands rise and fall together.
 */
class ForecastOutlook implements DemandOutlook {
  /** The pieces in one unit of the demand tables. */
  readonly unit: number;
  readonly state: Distribution;
  private readonly levels: Levels;
  /** By period: the mean, and the two parts of the variance. */
  private readonly moments: number[][];
  private readonly tables: (moments: readonly number[], table: typeof demandTable) => Rows;
  private readonly emissions: Rows[] = [];

  constructor(
    { means, variances, shared, grain }: Forecast,
    periods: number,
    private readonly largest: number,
  ) {
    const [ownMeans, ownVariances] = [means.slice(0, periods), variances.slice(0, periods)];
    const deviation = Math.sqrt(Math.max(...ownVariances));
    const reach = (Math.max(...ownMeans) + 6 * deviation) / grain;
    const widening = Math.min(4, Math.sqrt(Math.max(1, periods / FEW_PERIODS)));
    const grains = reach <= CELLS ? 1 : Math.ceil((deviation * UNIT_SHARE * widening) / grain);
    this.unit = grains * grain;

    const covariance = shared * (sum(ownMeans) ** 2 - sum(ownMeans.map((mean) => mean * mean)));
    this.levels = levelsFor(covariance / sum(ownVariances));
    const { points, state } = this.levels;
    this.state = state;
    const average = (values: number[]): number =>
      sum(values.map((value, level) => state.mass[level] * value));
    const raw = points.map((point) => Math.exp(point * Math.sqrt(Math.log1p(shared))));
    const scales = raw.map((scale) => scale / average(raw));
    const square = average(scales.map((scale) => scale * scale));
    this.moments = ownMeans.map((mean, ahead) => {
      // What the level leaves of the variance. The Poisson's part of it grows with the level, and
      // the rest with its square.
      const left = Math.max(variances[ahead] - (square - 1) * mean * mean, 0.1 * variances[ahead]);
      const counting = Math.min(mean * grain, left);
      return [mean / grain, counting / grain ** 2, (left - counting) / square / grain ** 2];
    });
    this.tables = ([mean, counting, rest], table) =>
      scales.map((scale) =>
        table(scale * mean, scale * counting + rest * scale * scale, grains, largest),
      );
  }

  transition(): Rows {
    return this.levels.transition;
  }

  emission(step: number): Rows {
    const at = Math.min(step, this.moments.length - 1);
    return (this.emissions[at] ??= this.tables(this.moments[at], demandTable));
  }

  /** At a given level, a sum of many periods is close to the negative binomial with its moments. */
  total(first: number, periods: number): Rows | undefined {
    const stretch = this.moments.slice(first, first + periods);
    if (periods < LONG_STRETCH || stretch.length < periods || this.largest < Infinity)
      return undefined;
    return this.tables(
      [0, 1, 2].map((part) => sum(stretch.map((own) => own[part]))),
      totalTable,
    );
  }
}
