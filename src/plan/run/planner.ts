import { ForecastBelief } from '../../forecast/belief.js';
import { Combination } from '../../forecast/combination/combination.js';
import { REFIT } from '../../forecast/constants.js';
import { supposing } from '../../forecast/supposing.js';
import type { Forecast } from '../../model/forecast.js';
import type { ShopRecord } from '../../forecast/records.js';
import { ShopFit } from '../../forecast/shop-fit.js';
import type { Belief } from '../../model/belief.js';
import type { Terms } from '../terms.js';
import type { Progress } from '../plan.js';
import { coverOf, reachOf, Tuning } from './tuning.js';

function powerOfTwo(atMost: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(atMost)));
}

/**
 * Beliefs and thresholds for a growing record. Unless it is large, they depend on the record alone,
 * and not on when the planner started, so a backtest and a run of recommendations give the same orders.
 */
export class Planner {
  /** Changes the forecasts that agents believe. */
  revise: (item: number, forecast: Forecast) => Forecast = (_, forecast) => forecast;
  private current: { fit: ShopFit; fittedAt: number } | undefined;
  private tuned: { tuning: Tuning; combination: Combination } | undefined;
  /** An order asks for the same forecast several times. */
  private latest: { item: number; period: number; forecast: Forecast } | undefined;
  /** The most periods that any forecast has had to cover. */
  private reach = 0;
  /** The period of the record that is period 1 of the terms' order periods. */
  private readonly firstPeriod: number;
  /** The periods on record at that time. */
  private readonly firstRecorded: number;

  constructor(
    readonly record: ShopRecord,
    private readonly terms: readonly Terms[],
    private readonly progress?: Progress,
  ) {
    this.firstPeriod = record.known;
    this.firstRecorded = record.recorded;
    for (const own of terms) this.reach = Math.max(this.reach, reachOf(own, record.frequency));
  }

  /** The fit, brought up to date. An agent that never asks for it never pays for it. */
  get fit(): ShopFit {
    const { known } = this.record;
    const { fittedAt, tunedAt, interval } = this.schedule();
    const length = known + interval + 2 * this.reach;
    if (this.tuned?.tuning.end !== tunedAt) {
      this.current = this.tuned = undefined;
      this.current = { fit: this.tune(tunedAt, length), fittedAt: tunedAt };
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
    const forecast = this.tuned!.combination.forecast(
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
      oddsShift: () => this.oddsShift(),
    });
    return belief;
  }

  /** The effects and the threshold are fitted now and then. The filters take in every period. */
  private schedule(): { fittedAt: number; tunedAt: number; interval: number } {
    const { recorded, series } = this.record;
    const { firstRecorded } = this;
    if (series.length * firstRecorded > REFIT.large) {
      const interval = Math.ceil(firstRecorded * REFIT.stalestIfLarge);
      const fittedAt = recorded - ((recorded - firstRecorded) % interval);
      return { fittedAt, tunedAt: fittedAt, interval };
    }
    const between = powerOfTwo(recorded * REFIT.stalest);
    const work = (series.length + REFIT.overheadItems) * recorded;
    const interval = Math.min(between, powerOfTwo(work / REFIT.work));
    return {
      fittedAt: recorded - (recorded % interval),
      tunedAt: recorded - (recorded % between),
      interval,
    };
  }

  /** The move of the threshold's log-odds that did best on earlier periods. */
  oddsShift(): number {
    void this.fit;
    return this.tuned!.tuning.shift(this.tuned!.combination);
  }

  /** Fits the first `end` periods, and learns from the forecasts on the way. */
  private tune(end: number, length: number): ShopFit {
    const { record, terms, progress } = this;
    const fit = new ShopFit(record, end, length);
    const tuning = new Tuning(fit, end, terms, this.firstPeriod, progress);
    const cover = terms.reduce((longest, own) => Math.max(longest, coverOf(own)), 1);
    const combination = new Combination(fit, end, cover, () => {
      progress?.('Fitting periods', fit.period, end);
      tuning.keepForecasts();
    });
    this.tuned = { tuning, combination };
    return fit;
  }
}
