import logGamma from '@stdlib/math-base-special-gammaln';
import { totalOf, type Forecast } from '../../model/forecast.js';
import { phaseOf, priorOf, type Hints } from '../../model/hints.js';
import { Blend } from '../blend.js';
import type { Sales } from '../forecasters/contract.js';
import { outlookOf, type WeightedOutlook } from '../outlook.js';
import { CountFilter, type Normal } from './count-filter.js';
import type { Motion } from './families.js';
import { LevelFilter } from './level-filter.js';

export const L: Record<string, number> = {
  powerMean: 0.35,
  powerVariance: 0.12,
  jump: 0.4,
  hazard: 0.6,
  wait: 40,
  segments: 4,
  season: 0.08,
  share: 0.1,
  moving: 0.2,
  powerDrift: 0.0002,
  powerJump: 0.02, growth: 2.5, unsized: 0.7, lost: 0.05, sharp: 1.5, flat: 0.02, folded: 1.4, poisson: 0.5,
};

export const STEADY: Motion = { family: 'steady', drift: 0, burst: 0, persistence: 0 };
const MOVING: readonly Motion[] = [
  { family: 'drifting', drift: 0.001, burst: 0, persistence: 0 },
  { family: 'drifting', drift: 0.02, burst: 0, persistence: 0 },
  { family: 'bursts', drift: 0.0002, burst: 0.05, persistence: 0.7 },
  { family: 'bursts', drift: 0.001, burst: 0.4, persistence: 0.75 },
];
export const NO_SEASON: Normal = { mean: 1, variance: 0 };
/** A member with less weight than this is left out of a forecast. */
const SLIGHT = 1e-3;

/** What the hints say of the mean demand, with the variance of its log. */
export function hintedLevel(hints: Hints): Normal {
  const prior = priorOf(hints);
  const mean = Math.max(0.01, prior.mean);
  return { mean, variance: Math.max(0.01, Math.log1p(prior.variance / mean ** 2)) };
}

/** A filter that knows nothing of the noise yet. */
export function startAt(level: Normal, motion: Motion): CountFilter {
  return filterOf(motion, level, { mean: L.powerMean, variance: L.powerVariance });
}

function filterOf(motion: Motion, level: Normal, power: Normal): CountFilter {
  return new CountFilter(motion, level, power, motion === STEADY ? 0 : L.powerDrift);
}

/**
 * A blend of levels that stay, drift, trend, burst or jump, under one season. A jump is a steady
 * level that starts anew. One starts in every period, in place of the one with the worst record.
 */
export class Levels {
  private largest: number;
  private members!: CountFilter[];
  private blend!: Blend;
  /** By phase. */
  private readonly seasons: LevelFilter[] = [];
  private period: number | undefined;
  private observed = 0;
  /** Until some demand has been seen in full, and without a hint, demand may have any size. */
  private isUnsized: boolean;
  private latest: Forecast | undefined;

  constructor(private readonly hints: Hints) {
    this.largest = hints.max ?? Infinity;
    this.isUnsized = !hints.mean && hints.max === undefined;
    this.start(hintedLevel(hints));
  }

  private start(level: Normal): void {
    const motions = [...MOVING, ...Array<Motion>(L.segments).fill(STEADY)];
    this.members = motions.map((motion) => startAt(level, motion));
    this.members[MOVING.length + 1] = filterOf(STEADY, level, { mean: 0, variance: 1e-4 });
    this.blend = new Blend(motions.map(() => 1), 1);
    motions.forEach((_, at) => {
      this.blend.score(at, at < MOVING.length ? Math.log(L.moving) : at === MOVING.length ? 0 : at === MOVING.length + 1 ? Math.log(L.poisson) : -Infinity);
    });
    this.blend.settle();
    this.latest = undefined;
  }

  /** Returns the chance that it gave these sales. */
  observe({ period, sales, soldOut }: Sales): number {
    const { members, blend } = this;
    if (sales > this.largest) this.largest = Infinity;
    if (soldOut && sales === 0) return 1;
    if (this.isUnsized && soldOut) {
      this.start({ mean: Math.max(this.average().mean, L.growth * sales), variance: L.unsized });
      return 1;
    }
    if (this.isUnsized && sales > 0) this.start({ mean: sales * Math.exp(L.unsized / 2), variance: L.unsized });
    this.isUnsized = false;
    this.advanceTo(period);
    // The largest demand stands for all that the distribution has above it.
    const isCut = soldOut || sales === this.largest;
    const factor = this.factorIn(period);
    const before = this.average();
    const constant = isCut ? 0 : logGamma(sales + 1);
    let chance = 0;
    members.forEach((member, at) => {
      const logLikelihood = member.observe(sales, isCut, factor) - constant;
      chance += blend.weights[at] * Math.exp(logLikelihood);
      blend.score(at, logLikelihood);
    });
    blend.settle();
    const { mean, relative, ratio } = before;
    this.seasonIn(period)?.observe(sales, isCut, mean, ratio + factor.mean * mean * relative, 0);
    this.seasonIn(period)?.advance(0);
    this.advanceTo(period + 1);
    this.allowForChange();
    return Math.max(chance, Number.MIN_VALUE);
  }

  moments(period: number, length: number): Forecast {
    this.advanceTo(period);
    if (this.latest && this.latest.means.length >= length) return this.latest;
    const [means, squares] = [0, 0].map(() => new Array<number>(length + 1).fill(0));
    let [total, product, ratio] = [0, 0, 0];
    const best = Math.max(...this.blend.weights);
    this.members.forEach((member, at) => {
      const weight = (this.blend.weights[at] / best) ** L.sharp;
      if (weight < SLIGHT) return;
      total += weight;
      product += member.level.addMoments(weight, means, squares);
      ratio += weight * member.power.mean;
    });
    const shared = Math.max(0, (product * total) / (means[0] * means[length]) - 1);
    const variances = means.map((sum, ahead) => {
      const factor = this.factorIn(period + ahead);
      const mean = (means[ahead] = (factor.mean * sum) / total);
      const relative = (squares[ahead] * total) / sum ** 2 - 1 + factor.variance;
      return mean * (this.members[0].ratio(mean, ratio / total) + relative * mean);
    });
    return (this.latest = { means, variances, shared, grain: 1 });
  }

  outlook(period: number, length: number, weight: number): WeightedOutlook {
    const forecast = this.moments(period, length);
    const { means, variances } = forecast;
    const total = totalOf(forecast, 0, length);
    const isFlat = means.every((mean) => Math.abs(mean / means[0] - 1) < L.flat);
    if (!isFlat || total.variance > L.folded * length * variances[0]) {
      return outlookOf(forecast, length, weight, this.largest);
    }
    // A level that is nearly known is much quicker to project as a little more noise in each period.
    const each = { means: [total.mean / length], variances: [total.variance / length] };
    return outlookOf({ ...each, shared: 0, grain: 1 }, 1, weight, this.largest);
  }

  /** The blend's level with its variance over its square, and its noise. */
  private average(): { mean: number; relative: number; ratio: number; power: Normal } {
    let [mean, square, power, powerSquare] = [0, 0, 0, 0];
    this.members.forEach((member, at) => {
      const weight = this.blend.weights[at];
      mean += weight * member.level.mean;
      square += weight * member.level.mean ** 2 * (1 + member.level.relative);
      power += weight * member.power.mean;
      powerSquare += weight * (member.power.mean ** 2 + member.power.variance);
    });
    return {
      mean,
      relative: square / mean ** 2 - 1,
      ratio: this.members[0].ratio(mean, power),
      power: { mean: power, variance: powerSquare - power ** 2 },
    };
  }

  /** The longer demand has been watched, the less likely a change is in any one period. */
  private allowForChange(): void {
    const { members, blend } = this;
    const hazard = L.hazard / (L.wait + ++this.observed);
    const { mean, relative, power } = this.average();
    let worst = MOVING.length;
    for (let at = worst; at < members.length; at++) {
      if (blend.weights[at] < blend.weights[worst]) worst = at;
    }
    const level = { mean, variance: Math.min(1.5, Math.log1p(relative) + L.jump) };
    members[worst] = filterOf(STEADY, level, { ...power, variance: power.variance + L.powerJump });
    blend.restart(worst, hazard);
    MOVING.forEach((motion, at) => {
      if (blend.weights[at] > L.share * hazard * L.lost) return;
      members[at] = filterOf(motion, { mean, variance: Math.log1p(relative) }, power);
      blend.restart(at, L.share * hazard);
    });
  }

  private advanceTo(period: number): void {
    const periods = period - (this.period ??= period);
    if (periods <= 0) return;
    for (const { level } of this.members) level.advance(periods);
    this.period = period;
    this.latest = undefined;
  }

  private seasonIn(period: number): LevelFilter | undefined {
    const { cycle = 1 } = this.hints;
    if (cycle === 1) return undefined;
    return (this.seasons[phaseOf(period, cycle)] ??= new LevelFilter(STEADY, 1, L.season));
  }

  private factorIn(period: number): Normal {
    const season = this.seasonIn(period);
    return season ? { mean: season.mean, variance: season.relative } : NO_SEASON;
  }
}
