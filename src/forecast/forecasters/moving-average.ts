import { sum } from '../../model/arithmetic.js';
import { priorOf, type Hints } from '../../model/hints.js';
import type { Forecaster, Prediction, Sales } from './contract.js';

const WINDOW = 8;

/** The mean and the variance of the last sales. It takes sales for demand, as a spreadsheet would. */
export class MovingAverageForecaster implements Forecaster {
  private readonly recent: number[] = [];

  constructor(private readonly hints: Hints) {}

  observe({ sales, soldOut }: Sales): void {
    // Before the first delivery there is nothing to sell.
    if (soldOut && sales === 0 && this.recent.length === 0) return;
    if (this.recent.push(sales) > WINDOW) this.recent.shift();
  }

  forecast(): Prediction {
    const { recent } = this;
    const mean = recent.length > 0 ? sum(recent) / recent.length : priorOf(this.hints).mean;
    const squares = sum(recent.map((sales) => (sales - mean) ** 2));
    return { mean, variance: recent.length > 1 ? squares / (recent.length - 1) : mean };
  }
}
