import { sum } from '../../model/arithmetic.js';
import type { Forecast } from '../../model/forecast.js';
import { RECORD, TREES } from '../constants.js';
import type { ShopFit } from '../shop-fit.js';
import { Hindcasts } from './hindcasts.js';
import { lessonsOf, type Lesson } from './lessons.js';
import { withSpread } from './spread.js';

/**
 * The filter's forecast and the trees', weighted by how each did in the last year, with the spread
 * that would have been right there.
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
    this.lessons = lessonsOf(fit.panel, hindcasts, effort);
  }

  /** For `length` periods from a fit's coming one. The first `cover` are what an order must cover. */
  forecast(fit: ShopFit, item: number, length: number, cover = length): Forecast {
    const { panel, period } = fit;
    if (panel.starts[item] >= period) return fit.forecast(item, length, cover);
    const lessons = this.lessons.filter(({ first }) => first < cover);
    const spreads: number[] = [];
    const blended = fit.forecast(item, length, cover, (levels) => {
      for (const lesson of lessons) {
        const { first, end, trees, weight, fade, spread } = lesson;
        const features = panel.features(item, period, lesson);
        // The trees say how high the stretch lies, and the filter how it slopes.
        const known = levels.slice(first, Math.min(end, cover));
        const own = sum(known) / known.length;
        const level = trees ? panel.base(item, period) * trees.factor(features) : own;
        const scale = fade * (1 + weight * (level / own - 1));
        const last = lesson === lessons.at(-1) ? length : end;
        for (let ahead = first; ahead < last; ahead++) levels[ahead] *= scale;
        if (spread) spreads.push(spread.factor(features));
      }
    });
    if (spreads.length === 0) return blended;
    const last = spreads.length - 1;
    const { first, end } = lessons[last];
    // A cover that ends within a stretch lies between two lessons.
    const early = cover < end && last > 0 ? Math.log(end / cover) / Math.log(end / first) : 0;
    const total = spreads[last] * (early > 0 ? (spreads[last - 1] / spreads[last]) ** early : 1);
    const spreadAt = (ahead: number): number => {
      for (let at = 0; at < last; at++) if (ahead < lessons[at].end) return spreads[at];
      return total;
    };
    return withSpread(blended, cover, spreadAt, total);
  }
}
