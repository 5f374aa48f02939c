import type { Belief } from '../model/belief.js';
import { Distribution } from '../model/distribution.js';
import type { Forecast } from '../model/forecast.js';
import { ForecastBelief, type BeliefSource } from './belief.js';
import type { JointForecaster, Sales } from './forecasters/contract.js';
import { LEARNER } from './constants.js';
import type { WeightedOutlook } from './outlook.js';

const NO_DEMAND = new Distribution([1]);

export interface Following {
  /** A forecaster that has seen nothing. Given the same sales, each must forecast the same. */
  readonly start: () => JointForecaster;
  /** Set for a forecaster that explores: the periods until a larger order can show in the sales. */
  readonly exploresAfter?: number;
  readonly history: () => readonly Sales[];
  /** Whether the shop is known to be closed in a coming period. */
  readonly isClosed?: (period: number) => boolean;
}

/**
 * The sales up to a period. A belief is immutable and a forecaster is not, so the latest of these
 * holds the forecaster. A later one takes it over, and one that has lost it plays its past again.
 */
class Past implements BeliefSource {
  private held: JointForecaster | undefined;
  /** The latest sell-outs in a row, and all the periods without one. */
  private readonly run: number;
  private readonly seen: number;

  /** `last` is left out where the shop was closed. */
  constructor(
    private readonly following: Following,
    private readonly period: number,
    private readonly before?: Past,
    private readonly last?: Sales,
  ) {
    this.run = last ? (last.soldOut ? before!.run + 1 : 0) : (before?.run ?? 0);
    this.seen = (before?.seen ?? 0) + Number(last?.soldOut === false);
  }

  get optimism(): number | undefined {
    const { exploresAfter: wait } = this.following;
    if (wait === undefined) return undefined;
    if (this.run <= wait) return 0;
    return (LEARNER.optimism * (this.run - wait)) / (1 + wait) / (this.seen + LEARNER.imagined);
  }

  after(sales: number, soldOut: boolean, closed: boolean): Belief {
    const { following, period } = this;
    const last = closed ? undefined : { period, sales, soldOut };
    return new ForecastBelief(new Past(following, period + 1, this, last));
  }

  forecast(length: number): Forecast {
    const forecast = this.forecaster().moments(this.period, length);
    const { isClosed } = this.following;
    if (!isClosed) return forecast;
    const ifOpen = (value: number, ahead: number): number =>
      isClosed(this.period + ahead) ? 0 : value;
    const { means, variances } = forecast;
    return { ...forecast, means: means.map(ifOpen), variances: variances.map(ifOpen) };
  }

  outlooks(length: number): readonly WeightedOutlook[] {
    const parts = this.forecaster().outlooks(this.period, length);
    const { isClosed } = this.following;
    if (!isClosed) return parts;
    return parts.map(({ weight, unit, outlook }) => ({
      weight,
      unit,
      outlook: {
        state: outlook.state,
        transition: (step) => outlook.transition(step),
        emission: (step) =>
          isClosed(this.period + step)
            ? outlook.transition(step).map(() => NO_DEMAND)
            : outlook.emission(step),
      },
    }));
  }

  private forecaster(): JointForecaster {
    if (this.held) return this.held;
    const unseen: Sales[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a walk along the list
    let holder: Past = this;
    for (; !holder.held && holder.before; holder = holder.before) {
      if (holder.last) unseen.push(holder.last);
    }
    const forecaster = holder.held ?? this.following.start();
    if (!holder.held) for (const sales of this.following.history()) forecaster.observe(sales);
    holder.held = undefined;
    while (unseen.length > 0) forecaster.observe(unseen.pop()!);
    return (this.held = forecaster);
  }
}

/** A forecaster's belief about period 1. */
export function beliefOf(following: Following): Belief {
  return new ForecastBelief(new Past(following, 1));
}
