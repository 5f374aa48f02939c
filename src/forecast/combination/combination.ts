import { totalOf, type Forecast } from '../../model/forecast.js';
import { RECORD, TREES } from '../constants.js';
import type { ShopFit } from '../shop-fit.js';
import type { BoostedTrees } from '../trees/boosting.js';
import { learnLevels, levelOf } from '../trees/level-trees.js';
import type { Stretch } from '../trees/panel.js';
import { Hindcasts, type Hindcast, type ScoredTotal } from './hindcasts.js';
import { spreadsOf, withSpread, type Spreads } from './spread.js';
import { weightOf, worthOf } from './weight.js';

/** What the records say of one stretch ahead. */
interface Lesson extends Stretch {
  readonly trees: BoostedTrees | undefined;
  readonly weight: number;
  /** Of the total up to the stretch's end. */
  readonly spreads: Spreads;
}

/** The total with another mean. The variance beyond chance grows with its square. */
function movedBy({ mean, variance, demand }: ScoredTotal, change: number): ScoredTotal {
  const scale = Math.max(0.01, 1 + change / mean);
  const chance = Math.min(mean, variance);
  return { mean: scale * mean, variance: scale * (chance + scale * (variance - chance)), demand };
}

/**
 * The filter's forecast and the trees', weighted by how each did in the last year, with the spread
 * that would have been right there. The trees are judged on periods that they had not learned.
 */
export class Combination {
  private readonly lessons: Lesson[];

  /**
   * Advances a new fit to period `end`, and calls `visit` before each period. No order has to cover
   * more than `cover` periods.
   */
  constructor(fit: ShopFit, end: number, cover: number, visit?: () => void) {
    const { frequency, series, shopItems } = fit.record;
    const edges = TREES.edges[frequency];
    const stretches = edges
      .slice(1)
      .map((edge, at) => ({ first: edges[at], end: edge }))
      .filter(({ first }) => first < cover);
    const effort = Math.max(RECORD.leastEffort, Math.sqrt(series.length / shopItems) || 0);
    const hindcasts = new Hindcasts(fit, end, stretches, effort * RECORD.items);
    for (; fit.period < end; fit.advance()) {
      visit?.();
      hindcasts.keep();
    }
    const all = hindcasts.withDemand();
    // What the trees have added to each hindcast's mean in the stretches so far.
    const added = new Map<Hindcast, number>();
    this.lessons = stretches.map((stretch, at) => {
      const learn = (known: number): BoostedTrees | undefined =>
        learnLevels(fit.panel, stretch, known, effort * TREES.mostExamples);
      const [trees, earlier] = [learn(end), learn(hindcasts.start)];
      const scored = all.filter(({ totals }) => totals[at]?.mean > 0);
      const totalsNow = (): ScoredTotal[] =>
        scored.map((own) => movedBy(own.totals[at], added.get(own) ?? 0));
      const gaps = scored.map(({ item, origin, totals: { [at]: own } }) =>
        earlier
          ? levelOf(earlier, fit.panel, item, origin, stretch) * own.exposure - own.ownMean
          : 0,
      );
      const dates = new Set(scored.map(({ origin }) => origin)).size;
      const worth = (totals: number): number =>
        worthOf(totals, dates, dates * Math.min(1, hindcasts.step / stretch.end));
      const weight = trees ? weightOf(totalsNow(), gaps, worth(scored.length)) : 0;
      scored.forEach((own, row) => added.set(own, (added.get(own) ?? 0) + weight * gaps[row]));
      return { ...stretch, trees, weight, spreads: spreadsOf(totalsNow(), stretch.end, worth) };
    });
  }

  /** For `length` periods from a fit's coming one. The first `cover` are what an order must cover. */
  forecast(fit: ShopFit, item: number, length: number, cover = length): Forecast {
    const { panel, period } = fit;
    const blended = fit.forecast(item, length, cover, (levels) => {
      for (const lesson of panel.starts[item] < period ? this.lessons : []) {
        const { first, end, trees, weight } = lesson;
        if (!trees || first >= cover) break;
        const level = levelOf(trees, panel, item, period, lesson);
        // The trees say how high the stretch lies, and the filter how it slopes.
        const known = levels.slice(first, Math.min(end, cover));
        const own = known.reduce((total, mean) => total + mean, 0) / known.length;
        const scale = 1 + weight * (level / own - 1);
        const last = end >= cover || lesson === this.lessons.at(-1) ? length : end;
        for (let ahead = first; ahead < last; ahead++) levels[ahead] *= scale;
      }
    });
    return this.calibrated(blended, cover);
  }

  /** With the spread of its size of item, for single periods and for the total of `cover`. */
  calibrated(forecast: Forecast, cover: number): Forecast {
    const { lessons } = this;
    const rate = totalOf(forecast, 0, cover).mean / cover / forecast.grain;
    const spreadIn = ({ spreads }: Lesson): number => spreads(rate);
    const long = lessons.find(({ end }) => end >= cover) ?? lessons.at(-1)!;
    const short = lessons.findLast(({ end }) => end < cover) ?? long;
    const share = short === long ? 0 : Math.log(cover / short.end) / Math.log(long.end / short.end);
    const total = spreadIn(short) * (spreadIn(long) / spreadIn(short)) ** share;
    return withSpread(forecast, cover, spreadIn(lessons[0]), total);
  }
}
