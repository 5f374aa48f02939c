import { totalOf } from '../../model/forecast.js';
import { seededRandom } from '../../model/random.js';
import { PERIODS_IN_YEAR } from '../calendar.js';
import { RECORD } from '../constants.js';
import { drawDemand } from '../hidden-demand.js';
import { tellsDemand } from '../records.js';
import type { ShopFit } from '../shop-fit.js';
import type { Stretch } from '../trees/panel.js';

/** A forecast of one item's total over some periods, and what came of it. In grains. */
export interface ScoredTotal {
  readonly mean: number;
  readonly variance: number;
  readonly demand: number;
}

/** A forecast that the filter made in the past, for the periods that then told of demand. */
export interface Hindcast {
  readonly item: number;
  readonly origin: number;
  /** By stretch: the total up to its end, and its own share of the mean and of the effects' factors. */
  readonly totals: (ScoredTotal & { ownMean: number; exposure: number })[];
}

/** Forecasts for a sample of the items and dates of a fit's last year, taken as the fit passes them. */
export class Hindcasts {
  /** The first period that is held out, and the periods between two dates. */
  readonly start: number;
  readonly step: number;
  private readonly made: { hindcast: Hindcast; scored: boolean[] }[] = [];

  constructor(
    private readonly fit: ShopFit,
    readonly end: number,
    readonly stretches: readonly Stretch[],
    private readonly items: number,
  ) {
    const heldOut = Math.min(PERIODS_IN_YEAR[fit.record.frequency], Math.floor(RECORD.share * end));
    const step = Math.max(1, Math.ceil(heldOut / RECORD.origins));
    this.start = end - heldOut;
    this.step = step % 7 === 0 ? step + 1 : step;
  }

  /** To be called before the fit takes in each period. */
  keep(): void {
    const { fit, step } = this;
    const left = this.end - 1 - fit.period;
    if (fit.period < this.start || left % step > 0) return;
    const live = [...fit.items.keys()].filter((item) => fit.panel.starts[item] < fit.period);
    const stride = Math.ceil(live.length / this.items);
    for (let at = (left / step) % stride; at < live.length; at += stride) this.make(live[at]);
  }

  /** Once the fit has ended. Demand behind a sell-out is drawn from what that left possible. */
  withDemand(): Hindcast[] {
    const { fit, stretches } = this;
    const random = seededRandom('hindcasts');
    const drawn: number[][] = [];
    return this.made.map(({ hindcast, scored }) => {
      const { item, origin } = hindcast;
      const own = (drawn[item] ??= []);
      let demand = 0;
      const totals = hindcast.totals.map((total, at) => {
        for (let ahead = stretches[at].first; ahead < stretches[at].end; ahead++) {
          if (!scored[ahead]) continue;
          demand += own[origin + ahead - this.start] ??= drawDemand(
            fit,
            item,
            origin + ahead,
            random,
          );
        }
        return { ...total, demand: Math.round(demand / fit.items[item].grain) };
      });
      return { item, origin, totals };
    });
  }

  private make(item: number): void {
    const { fit } = this;
    const { period: origin, items, record } = fit;
    const { grain, silence } = items[item];
    const scored: boolean[] = [];
    const totals = this.stretches
      .filter(({ end }) => origin + end <= this.end)
      .map(({ first, end }) => {
        const forecast = fit.forecast(item, end);
        let [ownMean, exposure] = [0, 0];
        for (let ahead = first; ahead < end; ahead++) {
          scored[ahead] =
            forecast.means[ahead] > 0 && tellsDemand(record.series[item], origin + ahead);
          if (!scored[ahead]) continue;
          ownMean += forecast.means[ahead] / grain;
          exposure += silence.chanceOnSale * items[item].factor(origin + ahead);
        }
        const means = forecast.means.map((own, ahead) => (scored[ahead] ? own / grain : 0));
        const variances = forecast.variances.map((own, ahead) =>
          scored[ahead] ? own / grain ** 2 : 0,
        );
        const { mean, variance } = totalOf(
          { means, variances, shared: forecast.shared, grain },
          0,
          end,
        );
        return { mean, variance, demand: 0, ownMean, exposure };
      });
    this.made.push({ hindcast: { item, origin, totals }, scored });
  }
}
