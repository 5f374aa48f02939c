import { AgentFactory } from '../../agents/container.js';
import { replayedDemand } from '../../env/demand-source.js';
import { ForecastBelief } from '../../forecast/belief.js';
import type { Combination } from '../../forecast/combination/combination.js';
import type { Forecast } from '../../model/forecast.js';
import { drawDemand } from '../../forecast/hidden-demand.js';
import type { ShopFit } from '../../forecast/shop-fit.js';
import { sum } from '../../model/arithmetic.js';
import { seededRandom } from '../../model/random.js';
import type { Frequency } from '../../model/history.js';
import { playEpisode } from '../../sim/episodes/episode.js';
import { descend } from '../../model/pattern-search.js';
import { AutoAgent } from '../../agents/auto.js';
import { NO_BACKGROUND } from '../../agents/knowledge.js';
import { TUNING } from '../../forecast/constants.js';
import type { Belief } from '../../model/belief.js';
import type { Terms } from '../terms.js';
import { shopOf, type Progress } from '../plan.js';

/** The periods from an order until the next one can arrive. */
export function coverOf({ leadTime, orderPeriods }: Terms): number {
  return leadTime + (orderPeriods?.every ?? 1);
}

/** The periods that an item's forecasts reach: its cover, and some more for leftovers. */
export function reachOf(terms: Terms, frequency: Frequency): number {
  return coverOf(terms) + (frequency === 'day' ? 6 : 1);
}

/** One for all tunings: a container lives until the event loop turns, and keeps its last fit alive. */
let autoFactory: AgentFactory | undefined;

/** An item's forecasts in the periods to replay, each made before its period. */
interface Replayed {
  readonly item: number;
  readonly forecasts: Forecast[];
}

/** Finds the one shift of all items' thresholds that costs least in a replay of the last periods. */
export class Tuning {
  private readonly start: number;
  private replayed: Replayed[];
  private best: number | undefined;

  /** The replay ends before period `end`. Order periods count from `firstPeriod`. */
  constructor(
    private readonly fit: ShopFit,
    readonly end: number,
    private readonly terms: readonly Terms[],
    private readonly firstPeriod: number,
    private readonly progress?: Progress,
  ) {
    const { frequency, series, shopItems } = fit.record;
    this.start = Math.max(TUNING.warmUp, end - TUNING.replayed[frequency]);
    const items = [...terms.keys()].filter(
      (item) =>
        this.isWorthReplaying(item, end - this.start) &&
        series[item].sales.subarray(0, end).some((sales) => sales > 0),
    );
    // Over a long lead time the stock's distribution widens, so each step of it takes longer too.
    const steps = items.map((item) => terms[item].leadTime + 1);
    const work = (end - this.start) * sum(steps.map((own) => Math.max(2, own, own ** 2 / 8)));
    const stride = Math.ceil(
      work / Math.max(TUNING.leastBudget, (TUNING.budget * series.length) / shopItems),
    );
    this.replayed = items
      .filter((_, at) => at % stride === 0)
      .map((item) => ({ item, forecasts: [] }));
  }

  /** To be called before the fit takes in each period. */
  keepForecasts(): void {
    const { fit, terms } = this;
    for (const { item, forecasts } of fit.period >= this.start ? this.replayed : []) {
      if (fit.items[item].filter)
        forecasts.push(
          fit.forecast(item, reachOf(terms[item], fit.record.frequency), coverOf(terms[item])),
        );
    }
  }

  /** The replay has the combination's spread, which must not be made up for twice. */
  shift(combination: Combination): number {
    this.best ??= this.search(combination);
    this.replayed = [];
    return this.best;
  }

  /** A promised service needs no tuning, and a few lead times are too short to judge by. */
  private isWorthReplaying(item: number, periods: number): boolean {
    const { serviceLevel, fillRate, leadTime } = this.terms[item];
    return (serviceLevel ?? fillRate) === undefined && periods > 3 * (leadTime + 1);
  }

  private search(combination: Combination): number {
    const factory = (autoFactory ??= new AgentFactory({ agentClass: AutoAgent }));
    const usable = this.replayed.filter(({ item, forecasts }) =>
      this.isWorthReplaying(item, forecasts.length),
    );
    const replays = usable.map(({ item, forecasts }) => {
      const cover = coverOf(this.terms[item]);
      const calibrated = forecasts.map((own) => combination.calibrated(own, cover));
      return this.replayOf({ item, forecasts: calibrated }, factory);
    });
    const costOf = (shift: number): number =>
      sum(
        replays.map((replay, done) => {
          this.progress?.('Replaying items to choose the threshold', done, replays.length);
          return replay(shift);
        }),
      );
    const usual = costOf(0);
    if (!(usual > 0)) return 0;
    const penalty =
      (TUNING.caution * usual) / Math.sqrt(sum(usable.map(({ forecasts }) => forecasts.length)));
    const [best] = descend([TUNING.shifts.length - 1], [TUNING.shifts.indexOf(0)], [1], ([at]) =>
      TUNING.shifts[at] === 0
        ? usual
        : costOf(TUNING.shifts[at]) + penalty * TUNING.shifts[at] ** 2,
    );
    return TUNING.trust * TUNING.shifts[best];
  }

  /** The cost of an item's last periods as a function of the shift. */
  private replayOf(
    { item, forecasts }: Replayed,
    factory: AgentFactory,
  ): (shift: number) => number {
    const { fit } = this;
    const { record } = fit;
    const first = this.end - forecasts.length;
    const terms = this.termsFrom(item, first);
    const { leadTime, costs } = terms;
    const random = seededRandom(record.series[item].item);
    const demand = forecasts.map((_, at) => drawDemand(fit, item, first + at, random));
    let tried = 0;
    const beliefs: Belief[] = forecasts.map(
      (forecast, at) =>
        new ForecastBelief({
          forecast: () => forecast,
          after: () => beliefs[at + 1],
          oddsShift: () => tried,
        }),
    );
    const plan = { terms, onHand: 0, onOrder: [] };
    const setup = {
      ...NO_BACKGROUND,
      shop: shopOf(plan, forecasts.length, { salvage: costs.order }),
      forecaster: 'auto',
      belief: beliefs[0],
      demand: replayedDemand(demand),
    };
    return (shift) => {
      let [total, period] = [0, 0];
      tried = shift;
      playEpisode(setup, factory, record.series[item].item, {
        onLedger({ cost, demand }) {
          // No order can reach the first periods. Buying what is demanded is no fault of a threshold.
          total += cost - demand * (++period > leadTime ? costs.order : costs.shortage);
        },
      });
      return total;
    };
  }

  /** The item's terms for a replay from period `first`, without the packs that would blur its costs. */
  private termsFrom(item: number, first: number): Terms {
    const { orderPeriods, ...terms } = this.terms[item];
    const anyQuantity = { ...terms, packSize: this.fit.items[item].grain, minimumOrder: 0 };
    if (!orderPeriods) return anyQuantity;
    const { every } = orderPeriods;
    const moved = (((this.firstPeriod - first) % every) + every) % every;
    const on = orderPeriods.on.map((period) => ((period - 1 + moved) % every) + 1);
    return { ...anyQuantity, orderPeriods: { every, on: on.sort((early, late) => early - late) } };
  }
}
