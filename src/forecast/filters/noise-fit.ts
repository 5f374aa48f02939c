import { logChance, REGULAR } from '../negative-binomial.js';
import { Blend } from '../blend.js';
import { LEVEL } from '../constants.js';
import { type FilterSettings } from './families.js';
import type { ItemObservation } from './observation.js';

/** A small mean is never taken to be steadier than the Poisson. */
function clumpingAt(mean: number, clumping: number): number {
  return mean < REGULAR ? Math.max(1, clumping) : clumping;
}

function varianceOf(mean: number, relative: number, clumping: number, dispersion: number): number {
  return mean * (clumpingAt(mean, clumping) + mean * (relative + dispersion * (1 + relative)));
}

/** How one item's demand scatters: around a known mean m, its variance is clumping × m + dispersion × m². */
export class NoiseFit {
  readonly blend: Blend;
  clumping = 0;
  dispersion = 0;
  /** Fading sums of the sales and of their squares, whose ratio is the size of a usual sale. */
  private sold = 0;
  private soldSquares = 0;

  constructor(private readonly settings: FilterSettings) {
    this.blend = new Blend(settings.noisePrior, settings.memory);
    this.mix();
  }

  clumpingAt(mean: number): number {
    return clumpingAt(mean, this.clumping);
  }

  /** `relative` is the variance of the mean itself, over its square. */
  varianceAt(mean: number, relative: number): number {
    return varianceOf(mean, relative, this.clumping, this.dispersion);
  }

  /** Counts a sale towards the size of a usual one. */
  addSale(sales: number): void {
    this.sold = this.settings.memory * this.sold + sales;
    this.soldSquares = this.settings.memory * this.soldSquares + sales * sales;
  }

  /** Scores every candidate on a period. None gets less than `least`. */
  score(
    { sales, soldOut, mean, effectVariance }: ItemObservation,
    relative: number,
    least: number,
  ): void {
    for (let at = 0; at < LEVEL.noises.length; at++) {
      const variance = varianceOf(
        mean,
        relative + effectVariance,
        this.clumpingOf(at),
        LEVEL.noises[at].dispersion,
      );
      this.blend.score(at, Math.max(least, logChance(sales, soldOut, mean, variance)));
    }
    this.blend.settle();
    this.mix();
  }

  private clumpingOf(candidate: number): number {
    const { clumping, lumps } = LEVEL.noises[candidate];
    return clumping + (this.sold > 0 ? lumps * (this.soldSquares / this.sold - 1) : 0);
  }

  private mix(): void {
    const { weights } = this.blend;
    this.clumping = this.dispersion = 0;
    for (let at = 0; at < LEVEL.noises.length; at++) {
      this.clumping += weights[at] * this.clumpingOf(at);
      this.dispersion += weights[at] * LEVEL.noises[at].dispersion;
    }
  }
}
