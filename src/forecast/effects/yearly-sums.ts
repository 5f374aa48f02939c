import type { Frequency } from '../../model/history.js';
import { SEASON } from '../constants.js';
import type { Baseline } from './baseline.js';
import { runningSums } from './smoothing.js';

/** Days are summed to weeks, so that a daily file and a weekly one show the same season. */
export interface Bins {
  readonly periods: number;
  readonly perYear: number;
  /** Those with a past period in them, and all. */
  readonly past: number;
  readonly length: number;
  readonly widths: readonly number[];
}

export function binsOf(frequency: Frequency, known: number, length: number): Bins {
  const periods = frequency === 'day' ? 7 : 1;
  const widths = SEASON.widths[frequency === 'month' ? 'month' : 'week'];
  const [perYear, past] = [frequency === 'month' ? 12 : 365.25 / 7, Math.ceil(known / periods)];
  return {
    periods,
    perYear,
    past,
    length: Math.max(Math.ceil(length / periods), past + Math.ceil(perYear)) + widths[0] + 1,
    widths,
  };
}

/** One item's demand by week or month, beside what a year's average leads to expect of it. */
export class YearlySums {
  /** By bin, past and coming: the factor found so far. */
  readonly season: Float64Array;
  /** By past bin. */
  readonly demand: Float64Array;
  readonly expected: Float64Array;
  /** What a unit counts for: less in a large item, and in one that was on sale for part of a year. */
  readonly weights: Float64Array;
  /** The sum of the other effects' factors, over the periods that tell of demand. */
  private readonly exposure: Float64Array;

  constructor(
    { demand, shares, factors }: Baseline,
    private readonly bins: Bins,
  ) {
    const zeros = (): Float64Array => new Float64Array(bins.past);
    [this.demand, this.expected, this.weights, this.exposure] = [
      zeros(),
      zeros(),
      zeros(),
      zeros(),
    ];
    this.season = new Float64Array(bins.length).fill(1);
    // A record often starts because there was a sale, so its first period says nothing of the season.
    for (let period = shares.findIndex((own) => own > 0) + 1; period < demand.length; period++) {
      const bin = Math.floor(period / bins.periods);
      this.demand[bin] += shares[period] * demand[period];
      this.exposure[bin] += shares[period] * factors[period];
    }
    this.findLevel();
  }

  /** The level is the average of the year around a bin, which no season can move. */
  findLevel(): void {
    const { expected, exposure, season, weights } = this;
    const { past, perYear, periods } = this.bins;
    const first = exposure.findIndex((own) => own > 0);
    if (first < 0) return;
    for (let bin = 0; bin < past; bin++) expected[bin] = exposure[bin] * season[bin];
    const [sold, exposed] = [runningSums(this.demand), runningSums(expected)];
    const span = Math.min(Math.round(perYear), past - first);
    const last = past - span;
    const levelFrom = (start: number): number =>
      (sold[start + span] - sold[start] + 0.1) / (exposed[start + span] - exposed[start] + 0.1);
    // At either end the level goes on as it went, or growth would look like a season.
    const steps = Math.min(span >> 1, last - first);
    const growthFrom = (start: number): number =>
      (levelFrom(start + steps) / levelFrom(start)) ** (2 / span);
    const [early, late] = [growthFrom(first), growthFrom(last - steps)];
    for (let bin = first; bin < past; bin++) {
      const centred = bin - (span >> 1);
      const start = Math.max(first, Math.min(last, centred));
      const growth = centred === start ? 1 : (centred < start ? early : late) ** (centred - start);
      const level = levelFrom(start) * Math.max(0.5, Math.min(2, growth));
      expected[bin] *= level;
      weights[bin] = span / perYear / (1 + SEASON.dispersion * level * periods * season[bin]);
    }
  }

  /** Sets each period's factor, on a straight line between the middles of the bins. */
  writeTo(factors: Float32Array): void {
    const { season, bins } = this;
    for (let period = 0; period < factors.length; period++) {
      const place = Math.max(0, (period + 0.5) / bins.periods - 0.5);
      const bin = Math.floor(place);
      factors[period] = season[bin] + (place - bin) * (season[bin + 1] - season[bin]);
    }
  }
}
