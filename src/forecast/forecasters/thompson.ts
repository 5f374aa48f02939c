import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Hints } from '../../model/hints.js';
import type { Random } from '../../model/random.js';
import { STEADY } from '../filters/families.js';
import { CountFilter, hintedLevel, NO_SEASON, noiseRatio } from '../learner/count-filter.js';
import type { Forecaster, Prediction, Sales } from './contract.js';

/** Thompson's sampling: in each period, one steady distribution is drawn from the posterior. */
export class ThompsonForecaster implements Forecaster {
  private readonly posterior: CountFilter;
  private drawn: Prediction;

  constructor(
    hints: Hints,
    private readonly random: Random,
  ) {
    this.posterior = new CountFilter(STEADY, hintedLevel(hints));
    this.drawn = this.draw();
  }

  observe({ sales, soldOut }: Sales): void {
    if (sales > 0 || !soldOut) this.posterior.observe(sales, soldOut, NO_SEASON);
    this.posterior.level.advance(1);
    this.drawn = this.draw();
  }

  forecast(): Prediction {
    return this.drawn;
  }

  private draw(): Prediction {
    const { level, power } = this.posterior;
    const normal = (mean: number, variance: number): number =>
      normalQuantile(this.random() || 0.5, mean, Math.sqrt(variance));
    const variance = Math.log1p(level.relative);
    const mean = level.mean * Math.exp(normal(-variance / 2, variance));
    const ratio = noiseRatio(mean, normal(power.mean, power.variance));
    return { mean, variance: mean * ratio };
  }
}
