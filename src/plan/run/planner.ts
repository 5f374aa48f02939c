import { ForecastBelief } from '../../forecast/belief.js';
import { Combination } from '../../forecast/combination/combination.js';
import { REFIT } from '../../forecast/constants.js';
import { supposing } from '../../forecast/supposing.js';
import type { Forecast } from '../../model/forecast.js';
import type { ShopRecord } from '../../forecast/records.js';
import { ShopFit } from '../../forecast/shop-fit.js';
import type { Belief } from '../../model/belief.js';
import { coverOf, reachOf, type Terms } from '../terms.js';
import type { Progress } from '../plan.js';

function powerOfTwo(atMost: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(atMost)));
}

/**
 * Beliefs for a growing record. Unless it is large, they depend on the record alone,
 * and not on when the planner started, so a backtest and a run of recommendations give the same orders.
 */
export class Planner {
  /** Changes the forecasts that agents believe. */
  revise: (item: number, forecast: Forecast) => Forecast = (_, forecast) => forecast;
  private current: { fit: ShopFit; fittedAt: number } | undefined;
  private learned: { combination: Combination; end: number } | undefined;
  /** An order asks for the same forecast several times. */
  private latest: { item: number; period: number; forecast: Forecast } | undefined;
  /** The most periods that any forecast has had to cover. */
  private reach = 0;
  /** The periods on record when the planner started. */
  private readonly firstRecorded: number;

  constructor(
    readonly record: ShopRecord,
    private readonly terms: readonly Terms[],
    private readonly progress?: Progress,
  ) {
    this.firstRecorded = record.recorded;
    for (const own of terms) this.reach = Math.max(this.reach, reachOf(own, record.frequency));
  }

  /** The fit, brought up to date. An agent that never asks for it never pays for it. */
  get fit(): ShopFit {
    const { known } = this.record;
    const { fittedAt, learnedAt, interval } = this.schedule();
    const length = known + interval + 2 * this.reach;
    if (this.learned?.end !== learnedAt) {
      this.current = this.learned = undefined;
      this.current = { fit: this.learn(learnedAt, length), fittedAt: learnedAt };
    }
    if (this.current?.fittedAt !== fittedAt || this.current.fit.length < known + this.reach) {
      this.current = undefined;
      this.current = { fit: new ShopFit(this.record, fittedAt, length), fittedAt };
    }
    while (this.current.fit.period < known) this.current.fit.advance();
    return this.current.fit;
  }

  /** For at least `length` periods from the coming one, and always past the order's arrival. */
  forecast(item: number, length = 0): Forecast {
    const { known, frequency } = this.record;
    const periods = Math.max(length, reachOf(this.terms[item], frequency));
    const { latest } = this;
    if (
      latest?.item === item &&
      latest.period === known &&
      latest.forecast.means.length === periods
    )
      return latest.forecast;
    this.reach = Math.max(this.reach, periods);
    const { fit } = this;
    const forecast = this.learned!.combination.forecast(
      fit,
      item,
      periods,
      coverOf(this.terms[item]),
    );
    this.latest = { item, period: known, forecast };
    return forecast;
  }

  /** About `period`. Until the record has got that far, it rests on the sales supposed. */
  belief(
    item: number,
    period = this.record.known,
    supposed?: (length: number) => Forecast,
  ): Belief {
    const belief: Belief = new ForecastBelief({
      forecast: (length) =>
        supposed && period > this.record.known
          ? supposed(length)
          : this.revise(item, this.forecast(item, length)),
      after: (sales, soldOut) => {
        // Dropped so that a long episode does not keep a chain of all its beliefs.
        if (period <= this.record.known) supposed = undefined;
        return this.belief(item, period + 1, (length) =>
          supposing(belief.forecast(length + 1), sales, soldOut),
        );
      },
    });
    return belief;
  }

  /** The effects and the combination are fitted now and then. The filters take in every period. */
  private schedule(): { fittedAt: number; learnedAt: number; interval: number } {
    const { recorded, series } = this.record;
    const { firstRecorded } = this;
    if (series.length * firstRecorded > REFIT.large) {
      const interval = Math.ceil(firstRecorded * REFIT.stalestIfLarge);
      const fittedAt = recorded - ((recorded - firstRecorded) % interval);
      return { fittedAt, learnedAt: fittedAt, interval };
    }
    const between = powerOfTwo(recorded * REFIT.stalest);
    const work = (series.length + REFIT.overheadItems) * recorded;
    const interval = Math.min(between, powerOfTwo(work / REFIT.work));
    return {
      fittedAt: recorded - (recorded % interval),
      learnedAt: recorded - (recorded % between),
      interval,
    };
  }

  /** Fits the first `end` periods, and learns from the forecasts on the way. */
  private learn(end: number, length: number): ShopFit {
    const { record, terms, progress } = this;
    const fit = new ShopFit(record, end, length);
    const cover = terms.reduce((longest, own) => Math.max(longest, coverOf(own)), 1);
    const combination = new Combination(fit, end, cover, () =>
      progress?.('Fitting periods', fit.period, end),
    );
    this.learned = { combination, end };
    return fit;
  }
}
