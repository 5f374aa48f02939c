import { priorOf, type Hints } from '../../model/hints.js';
import { ProductLimit } from '../learner/product-limit.js';
import type { Forecaster, Prediction, Sales } from './contract.js';

const SLICES = 200;

/** Independent demand of any shape. A sell-out counts as "at least this much". */
export class KaplanMeierForecaster implements Forecaster {
  private readonly estimate = new ProductLimit();
  private prediction: Prediction | undefined;

  constructor(private readonly hints: Hints) {}

  observe({ sales, soldOut }: Sales): void {
    if (soldOut && sales === 0) return;
    // A sell-out says that demand was above sales − 1, not above the sales.
    this.estimate.add({ value: soldOut ? sales - 0.5 : sales, censored: soldOut });
    this.prediction = undefined;
  }

  forecast(): Prediction {
    const { estimate, hints } = this;
    if (estimate.count === 0) {
      const { mean, variance } = priorOf(hints);
      return { mean, variance: mean + variance };
    }
    const { max = Infinity } = hints;
    const room = max >= estimate.most ? max - estimate.most : Infinity;
    const reach = Math.min(room, 1 + estimate.most / 2);
    return (this.prediction ??= { samples: estimate.quantiles(SLICES, reach) });
  }
}
