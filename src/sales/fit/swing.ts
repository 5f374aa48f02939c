import type { Frequency } from '../history.js';
import { WEEKS } from './families.js';

/** Variances of the log: of a week's drift, of a swell that fades, and of one period's luck. */
const DRIFT = 0.0005;
const SWELL = 0.01;
const LUCK = 0.01;
/** The share of a swell that is left a week later. */
const PERSISTENCE = 0.85;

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
  private readonly drift: number;
  private readonly persistence: number;

  constructor(frequency: Frequency) {
    this.drift = DRIFT * WEEKS[frequency];
    this.persistence = PERSISTENCE ** Math.sqrt(WEEKS[frequency]);
  }

  factor(ahead: number): number {
    return Math.exp(this.level + this.swell * this.persistence ** ahead);
  }

  /**
   * Ends a period, given Σ weight × (demand ÷ forecast − 1) and Σ weight. Returns the period's
   * factor in hindsight, as a multiple of the one forecast.
   */
  observe(surplus: number, weight: number): number {
    const { persistence } = this;
    const withLevel = this.levelVariance + this.covariance;
    const withSwell = this.swellVariance + this.covariance;
    const doubt = withLevel + withSwell + LUCK;
    const shift = Math.log1p(surplus / (weight + 1 / doubt));
    const learned = weight / (weight * doubt + 1);
    this.level += (withLevel / doubt) * shift;
    this.swell = persistence * (this.swell + (withSwell / doubt) * shift);
    this.levelVariance += this.drift - withLevel ** 2 * learned;
    this.covariance = persistence * (this.covariance - withLevel * withSwell * learned);
    this.swellVariance =
      SWELL + persistence ** 2 * (this.swellVariance - withSwell ** 2 * learned - SWELL);
    return Math.exp(shift);
  }
}
