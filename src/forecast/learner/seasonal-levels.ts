import { totalOf, type Forecast } from '../../model/forecast.js';
import { phaseOf, type Hints } from '../../model/hints.js';
import { LEARNER, LEVEL } from '../constants.js';
import { STEADY } from '../filters/families.js';
import { LevelFilter } from '../filters/level-filter.js';
import type { Sales } from '../forecasters/contract.js';
import { outlookOf, type WeightedOutlook } from '../outlook.js';
import { hintedLevel, NO_SEASON, noiseRatio, type Normal } from './count-filter.js';
import { LevelBlend } from './level-blend.js';

/** Periods whose means differ by less than this share get one table, which is quicker. */
const FLAT = 0.02;
/** Demand as a level times a season, with negative-binomial noise. */
export class SeasonalLevels {
  private levels: LevelBlend;
  /** By phase. */
  private readonly seasons: LevelFilter[] = [];
  private largest: number;
  /** Without a hint, demand may have any size until some has been seen in full. */
  private isUnsized: boolean;
  /** The period that the levels are about. */
  private period: number | undefined;
  private latest: Forecast | undefined;

  constructor(private readonly hints: Hints) {
    this.levels = new LevelBlend(hintedLevel(hints), hints.mean);
    this.largest = hints.max ?? Infinity;
    this.isUnsized = !hints.mean && hints.max === undefined;
  }

  /** Returns the chance that it gave these sales. */
  observe({ period, sales, soldOut }: Sales): number {
    this.advanceTo(period);
    if (sales > this.largest) this.largest = Infinity;
    if (this.isUnsized && sales > 0) this.sizeUp(sales, soldOut);
    if (soldOut && (sales === 0 || this.isUnsized)) {
      this.advanceTo(period + 1);
      return 1;
    }
    this.isUnsized = false;
    // The largest demand stands for all that the distribution has above it.
    const isCut = soldOut || sales === this.largest;
    const [season, factor] = [this.seasonIn(period), this.factorIn(period)];
    if (season) {
      const { mean, relative, power } = this.levels.average();
      const expected = factor.mean * mean;
      season.observe(sales, isCut, mean, noiseRatio(expected, power.mean) + expected * relative, 0);
      season.advance(0);
    }
    const chance = this.levels.observe(sales, isCut, factor);
    [this.period, this.latest] = [period + 1, undefined];
    return Math.max(chance, Number.MIN_VALUE);
  }

  moments(period: number, length: number): Forecast {
    this.advanceTo(period);
    if (this.latest?.means.length === length) return this.latest;
    const { means: levels, relatives, shared, power } = this.levels.moments(length);
    const factors = levels.map((_, ahead) => this.factorIn(period + ahead));
    const means = levels.map((level, ahead) => level * factors[ahead].mean);
    const variances = means.map(
      (mean, ahead) =>
        mean * (noiseRatio(mean, power) + mean * (relatives[ahead] + factors[ahead].variance)),
    );
    return (this.latest = { means, variances, shared, grain: 1 });
  }

  outlook(period: number, length: number, weight: number): WeightedOutlook {
    // The policy has just asked for the moments up to a period later, and they are remembered.
    const forecast = this.moments(period, length + 1);
    const { means, variances } = forecast;
    const total = totalOf(forecast, 0, length);
    const isFlat = means.every((mean) => Math.abs(mean / means[0] - 1) < FLAT);
    if (!isFlat || total.variance > (1 + LEARNER.nearlyKnown) * length * variances[0]) {
      return outlookOf(forecast, length, weight, this.largest);
    }
    const [mean, variance] = [total.mean / length, total.variance / length];
    const each = { means: [mean], variances: [variance], shared: 0, grain: 1 };
    return outlookOf(each, 1, weight, this.largest);
  }

  private sizeUp(sales: number, soldOut: boolean): void {
    const [{ growth }, { vague }] = [LEARNER, LEVEL];
    const mean = soldOut
      ? Math.max(this.levels.average().mean, growth * sales)
      : sales * Math.exp(vague / 2);
    this.levels = new LevelBlend({ mean, variance: vague });
  }

  private advanceTo(period: number): void {
    const periods = period - (this.period ??= period);
    if (periods <= 0) return;
    this.levels.advance(periods);
    [this.period, this.latest] = [period, undefined];
  }

  private seasonIn(period: number): LevelFilter | undefined {
    const { cycle = 1 } = this.hints;
    if (cycle === 1) return undefined;
    return (this.seasons[phaseOf(period, cycle)] ??= new LevelFilter(STEADY, 1, LEARNER.season));
  }

  private factorIn(period: number): Normal {
    const season = this.seasonIn(period);
    return season ? { mean: season.mean, variance: season.relative } : NO_SEASON;
  }
}
