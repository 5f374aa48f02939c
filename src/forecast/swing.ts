import type { Frequency } from '../sales/history.js';
import { WEEKS } from './families.js';

/** Variances of the log: of a week's drift, of a swell that fades, and of one period's luck. */
const DRIFT = 0.00005;
const SWELL = 0.01;
const LUCK = 0.03;
/** The share of a swell that is left a week later. */
const SWELL_PERSISTENCE = 0.75;
/** The weight that past periods keep, from one to the next, in the shared error. */
const ERROR_MEMORY = 0.99;
/** The weight of the prior that an item shares fully in the shop's luck, and the most it does. */
const FOLLOWING = 3;
const MOST_FOLLOWING = 1.5;

/**
 * A Kalman filter for what all items do together. One slow item takes months to show that trade
 * is up by a tenth. A whole shop shows it in a week.
 */
export class Swing {
  private level = 0;
  private swell = 0;
  private levelVariance = 0;
  private swellVariance = SWELL;
  private covariance = 0;
  private explained = 0;
  private counted = 1;
  /** By item, the two sums of its regression on the others' luck. */
  private readonly followed: Float64Array;
  private readonly offered: Float64Array;
  private readonly drift: number;
  private readonly persistence: number;

  constructor(frequency: Frequency, items: number) {
    this.followed = new Float64Array(items).fill(FOLLOWING);
    this.offered = new Float64Array(items).fill(FOLLOWING);
    this.drift = DRIFT * WEEKS[frequency];
    this.persistence = SWELL_PERSISTENCE ** Math.sqrt(WEEKS[frequency]);
  }

  factor(ahead: number): number {
    return Math.exp(this.level + this.swell * this.persistence ** ahead);
  }

  /** The squared relative error that an item shares with others, and that its filter is spared. */
  error(item: number): number {
    return this.following(item) ** 2 * Math.max(0, this.explained / this.counted);
  }

  private following(item: number): number {
    return Math.max(0, Math.min(MOST_FOLLOWING, this.followed[item] / this.offered[item]));
  }

  /**
   * Ends a period, given each item's demand ÷ forecast − 1 and its weight. Returns for each item
   * how the period went for the others, as a multiple of their forecasts.
   */
  observe(surprises: Float64Array, weights: Float64Array): Float64Array {
    const { persistence } = this;
    const withLevel = this.levelVariance + this.covariance;
    const withSwell = this.swellVariance + this.covariance;
    const doubt = withLevel + withSwell + LUCK;
    const total = weights.reduce((sum, own) => sum + own, 0);
    const surplus = weights.reduce((sum, own, item) => sum + own * surprises[item], 0);
    this.explained *= ERROR_MEMORY;
    this.counted = 1 + ERROR_MEMORY * (this.counted - 1) + total;
    const lifts = weights.map((own, item) => {
      const others = (surplus - own * surprises[item]) / (total - own + 1 / doubt);
      this.explained += own * others * (2 * surprises[item] - others);
      const lift = (1 + others) ** this.following(item);
      this.followed[item] += own * others * surprises[item];
      this.offered[item] += own * others * others;
      return lift;
    });

    // What one item does alone is its own filter's business.
    const company = total > 0 ? 1 - weights.reduce((sum, own) => sum + (own / total) ** 2, 0) : 0;
    const weight = company * total;
    const shift = Math.log1p((company * surplus) / (weight + 1 / doubt));
    const learned = weight / (weight * doubt + 1);
    this.level += (withLevel / doubt) * shift;
    this.swell = persistence * (this.swell + (withSwell / doubt) * shift);
    this.levelVariance += this.drift - withLevel ** 2 * learned;
    this.covariance = persistence * (this.covariance - withLevel * withSwell * learned);
    this.swellVariance =
      SWELL + persistence ** 2 * (this.swellVariance - withSwell ** 2 * learned - SWELL);
    return lifts;
  }
}
