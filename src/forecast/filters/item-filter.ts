import { sum } from '../../model/arithmetic.js';
import { logChance } from '../negative-binomial.js';
import { Blend } from '../blend.js';
import { LEVEL } from '../constants.js';
import { FAMILIES, type Family, type FilterSettings, type Motion } from './families.js';
import { LevelFilter } from './level-filter.js';
import { NoiseFit } from './noise-fit.js';
import type { ItemObservation } from './observation.js';
import { Outliers, type Verdict } from './outliers.js';

/** Motions with less weight than this are left out of forecasts. */
const NEGLIGIBLE = 0.002;

/** One item's level under every motion, and its noise, each weighted by how well it has predicted. */
export class ItemFilter {
  readonly motions: Blend;
  readonly noise: NoiseFit;
  /** For the coming period, before any effects: the mean, and the level's variance over its square. */
  mean = 0;
  relative = 0;
  private levels: LevelFilter[] = [];
  private readonly wild: Outliers;
  /** The most that has sold of late, before any effects. */
  private peak = 0;
  /** A slow item's last periods without a sale, summed. Each alone says too little to be worth its time. */
  private readonly quiet = { periods: 0, factor: 0, mean: 0, overdue: 0 };

  /** `mean` and `variance` are the prior of the level and of its log. */
  constructor(
    private readonly settings: FilterSettings,
    mean: number,
    variance = LEVEL.vague,
  ) {
    this.motions = new Blend(settings.motionPrior, settings.memory);
    this.noise = new NoiseFit(settings);
    this.wild = new Outliers(settings.bulkRun);
    this.restart(mean, variance);
    this.mixLevels();
  }

  /** Learns from a period, unless it was a bulk order. */
  observe(observation: ItemObservation): Verdict {
    const { quiet } = this;
    const { sales, factor, lift, mean } = observation;
    const verdict = this.wild.judge(observation);
    if (sales === 0 && mean < LEVEL.quietDemand / 2) {
      quiet.factor += factor * lift;
      quiet.mean += mean;
      if (++quiet.periods >= LEVEL.quietPeriods || quiet.mean >= LEVEL.quietDemand) this.catchUp();
      return verdict;
    }
    if (quiet.periods > 0) {
      this.catchUp();
      this.mixLevels();
    }
    if (verdict === 'bulk') return verdict;
    if (verdict === 'new level') this.restart((sales + 0.5) / (factor * lift), LEVEL.vague);
    if (verdict === 'ordinary') observation.sales = Math.min(sales, this.wild.limit);
    this.learn(observation, verdict !== 'new level');
    return verdict;
  }

  /** Takes sales at their word. If they are `scored`, they also judge the candidates. */
  learn(observation: ItemObservation, scored = true): void {
    const { sales, soldOut, factor, effectVariance, lift, mean } = observation;
    const { levels, motions, noise } = this;
    this.peak = Math.max(LEVEL.peakFade * this.peak, sales / factor);
    const odd = scored ? this.scoreNoise(observation) : 0;
    if (sales > 0) noise.addSale(sales);

    const clumping = noise.clumpingAt(mean);
    const dispersion = noise.dispersion + effectVariance;
    for (let at = 0; at < levels.length; at++) {
      const score = levels[at].observe(sales, soldOut, factor * lift, clumping, dispersion);
      if (scored) motions.score(at, Math.max(score, odd));
    }
    motions.settle();
  }

  /** Judges the scatter alone. Returns the least score that any candidate gets for the period. */
  scoreNoise(observation: ItemObservation): number {
    const { sales, soldOut, mean, variance } = observation;
    const odd = LEVEL.odd + logChance(sales, soldOut, mean, variance + mean * mean);
    this.noise.score(observation, this.relative, odd);
    return odd;
  }

  advance(): void {
    if (++this.quiet.overdue <= LEVEL.quietPeriods && this.quiet.periods > 0) return;
    this.moveLevels();
    this.mixLevels();
  }

  /**
   * The level's mean and relative variance in each coming period, and their relative covariance
   * among the first `cover`. The level stays as it is for the first `waits` periods.
   */
  project(
    length: number,
    cover: number,
    waits = 0,
  ): { means: number[]; relatives: number[]; shared: number } {
    if (waits > 0) {
      const { means, relatives, shared } = this.project(length - waits, cover - waits);
      const padded = (own: number[]): number[] => [
        ...new Array<number>(waits).fill(own[0]),
        ...own,
      ];
      return { means: padded(means), relatives: padded(relatives), shared };
    }
    const means = new Array<number>(length).fill(0);
    const relatives = new Array<number>(length).fill(0);
    const { weights } = this.motions;
    let total = 0;
    let products = 0;
    for (let at = 0; at < weights.length; at++) {
      if (weights[at] < NEGLIGIBLE) continue;
      total += weights[at];
      products += this.levels[at].addMoments(weights[at], means, relatives, cover);
    }
    const shared = Math.max(0, (products * total) / (sum(means.slice(0, cover)) / cover) ** 2 - 1);
    for (let ahead = 0; ahead < length; ahead++) {
      const mean = means[ahead] / total;
      relatives[ahead] = this.relativeInSight(mean, relatives[ahead] / total);
      means[ahead] = Math.min(mean, this.sight);
    }
    return { means, relatives, shared: Math.min(shared, relatives[cover - 1]) };
  }

  /** The family that has predicted best, and the weighted average of its motions. */
  favourite(): Motion {
    const { motions } = this.settings;
    const total = (family: Family, part: (motion: Motion) => number): number =>
      sum(
        motions.map((own, at) =>
          own.family === family ? this.motions.weights[at] * part(own) : 0,
        ),
      );
    // Per motion, so that a family does not win by having more of them.
    const merits = FAMILIES.map(
      (family) => total(family, () => 1) / motions.filter((own) => own.family === family).length,
    );
    const family = FAMILIES[merits.indexOf(Math.max(...merits))];
    const [drift, burst, persistence] = (['drift', 'burst', 'persistence'] as const).map(
      (field) => total(family, (own) => own[field]) / total(family, () => 1),
    );
    return { family, drift, burst, persistence };
  }

  private moveLevels(): void {
    for (const level of this.levels) level.advance(this.quiet.overdue);
    this.quiet.overdue = 0;
  }

  /** Learns from the quiet periods as if they were one. */
  private catchUp(): void {
    const { quiet } = this;
    const { factor, mean, periods } = quiet;
    const variance = this.noise.varianceAt(mean, this.relative);
    this.peak *= LEVEL.peakFade ** (periods - 1);
    this.learn({ sales: 0, soldOut: false, factor, effectVariance: 0, lift: 1, mean, variance });
    quiet.periods = quiet.factor = quiet.mean = 0;
    this.moveLevels();
  }

  /** Sell-outs alone put no limit on demand, so the forecast stays within sight of the sales. */
  private get sight(): number {
    return LEVEL.sight * this.peak + 1;
  }

  private relativeInSight(mean: number, square: number): number {
    const relative = Math.max(0, square / (mean * mean) - 1);
    return mean > this.sight ? Math.min(relative, LEVEL.relativeOutOfSight) : relative;
  }

  private restart(mean: number, variance: number): void {
    this.levels = this.settings.motions.map((motion) => new LevelFilter(motion, mean, variance));
    this.peak = mean;
  }

  private mixLevels(): void {
    const { weights } = this.motions;
    let mean = 0;
    let square = 0;
    for (let at = 0; at < weights.length; at++) {
      const level = this.levels[at];
      mean += weights[at] * level.mean;
      square += weights[at] * level.mean * level.mean * (1 + level.relative);
    }
    this.mean = Math.min(mean, this.sight);
    this.relative = this.relativeInSight(mean, square);
  }
}
