import type { ItemContext } from './agents/item-context.js';
import type { Terms } from './agents/terms.js';
import { FittedBelief } from '../forecast/belief.js';
import { supposing, type Forecast } from '../forecast/forecast.js';
import type { ShopRecord } from '../forecast/records.js';
import { ShopFit } from '../forecast/shop-fit.js';
import type { Progress } from './plan.js';
import { tuneShift, type Rehearsal } from './tuning.js';

/** The periods replayed to choose the threshold: a year, or two of months. */
const REPLAYED = { day: 364, week: 52, month: 24 };
/** The most periods replayed over all items. One number needs no more, and time stays bounded. */
const REPLAY_BUDGET = 32_000;
/** The first periods of a history are forecast from too little to say much about a threshold. */
const WARM_UP = 8;

/** Periods between two fits of the season and the threshold: about a sixteenth of the history. */
function refitInterval(known: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(known / 16)));
}

/**
 * Beliefs and thresholds for a growing record. They depend on the record alone, and not on when
 * the planner started, so a backtest and a run of recommendations give the same orders.
 */
export class Planner {
  private current: { fit: ShopFit; fittedAt: number; shift: () => number } | undefined;
  /** An order asks for the same forecast several times. */
  private latest: { item: number; period: number; forecast: Forecast } | undefined;

  constructor(
    readonly record: ShopRecord,
    private readonly terms: readonly Terms[],
    private readonly progress?: Progress,
  ) {}

  /** The fit, brought up to date. An agent that never asks for it never pays for it. */
  get fit(): ShopFit {
    return this.update().fit;
  }

  forecast(item: number, length = 0): Forecast {
    const { fit } = this;
    const periods = Math.max(length, this.reach(item));
    if (
      this.latest?.item !== item ||
      this.latest.period !== fit.period ||
      this.latest.forecast.means.length !== periods
    ) {
      this.latest = { item, period: fit.period, forecast: fit.forecast(item, periods) };
    }
    return this.latest.forecast;
  }

  context(item: number): ItemContext {
    const { record, terms } = this;
    return {
      terms: terms[item],
      record,
      item,
      forecast: (length) => this.forecast(item, length),
      shift: () => this.update().shift(),
    };
  }

  /** About `period`. Until the record has got that far, it rests on the sales supposed. */
  belief(
    item: number,
    period = this.record.known,
    supposed?: (length: number) => Forecast,
  ): FittedBelief {
    const belief: FittedBelief = new FittedBelief(
      (length) =>
        supposed && period > this.record.known ? supposed(length) : this.forecast(item, length),
      (sales, soldOut) => {
        // Dropped so that a long episode does not keep a chain of all its beliefs.
        if (period <= this.record.known) supposed = undefined;
        return this.belief(item, period + 1, (length) =>
          supposing(belief.forecast(length), sales, soldOut),
        );
      },
    );
    return belief;
  }

  /** The periods that a forecast covers: to the arrival, and some in which its leftovers sell. */
  private reach(item: number): number {
    const { leadTime, orderPeriods } = this.terms[item];
    return leadTime + (orderPeriods?.every ?? 1) - 1 + (this.record.frequency === 'day' ? 7 : 2);
  }

  private update(): NonNullable<Planner['current']> {
    const { known } = this.record;
    const fittedAt = known - (known % refitInterval(known));
    if (this.current?.fittedAt !== fittedAt) this.current = this.refit(fittedAt);
    while (this.current.fit.period < known) this.current.fit.advance();
    return this.current;
  }

  private refit(fittedAt: number): NonNullable<Planner['current']> {
    const { record, terms } = this;
    this.current = undefined;
    const reach = terms.reduce((most, _, item) => Math.max(most, this.reach(item)), 0);
    const fit = new ShopFit(record, fittedAt, fittedAt + refitInterval(fittedAt) + reach);
    const start = Math.max(WARM_UP, fittedAt - REPLAYED[record.frequency]);
    const tuned = terms
      .map((own, item): Rehearsal => ({ item, terms: own, forecasts: [] }))
      .filter(({ item }) => terms[item].serviceLevel === undefined)
      .filter(({ item }) =>
        record.series[item].sales.subarray(0, fittedAt).some((sales) => sales > 0),
      );
    const stride = Math.max(1, Math.ceil((tuned.length * (fittedAt - start)) / REPLAY_BUDGET));
    const rehearsals = tuned.filter((_, index) => index % stride === 0);
    while (fit.period < fittedAt) {
      this.progress?.('Fitting periods', fit.period, fittedAt);
      for (const { item, forecasts } of fit.period >= start ? rehearsals : []) {
        if (fit.filters[item].started) forecasts.push(fit.forecast(item, this.reach(item)));
      }
      fit.advance();
    }
    let shift: number | undefined;
    return {
      fit,
      fittedAt,
      shift: () => (shift ??= tuneShift(fit, fittedAt, rehearsals, this.progress)),
    };
  }
}
