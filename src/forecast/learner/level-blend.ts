import logGamma from '@stdlib/math-base-special-gammaln';
import { sum } from '../../model/arithmetic.js';
import { Blend } from '../blend.js';
import { LEARNER } from '../constants.js';
import { motionsFor, STEADY } from '../filters/families.js';
import { CountFilter, hintedLevel, type Normal } from './count-filter.js';

/** A period with no calendar is taken for a week. */
const MOVING = motionsFor('week').filter(({ family }) => family !== 'steady');
const POISSON: Normal = { mean: 0, variance: 1e-4 };
/** In the variance of the log level. */
const WIDEST_JUMP = 1.5;
const MOST_MEMBERS = MOVING.length + 15;

function blendOf(odds: readonly number[]): Blend {
  const blend = new Blend(
    odds.map(() => 1),
    1,
  );
  odds.forEach((own, member) => blend.score(member, Math.log(own)));
  blend.settle();
  return blend;
}

/** Normal beliefs side by side. Together they are nearly flat within the range, and end with it. */
function tilesOf([least, most]: readonly [number, number]): Normal[] {
  const width = (most - least) / LEARNER.tiles;
  return Array.from({ length: LEARNER.tiles }, (_, at) =>
    hintedLevel({ mean: [least + at * width, least + (at + 1) * width] }),
  );
}

/** The level in each coming period, before the seasons. */
export interface LevelMoments {
  readonly means: readonly number[];
  /** Each one's variance over its square. */
  readonly relatives: readonly number[];
  /** The same for the covariance of two periods. */
  readonly shared: number;
  /** Of the noise, in Taylor's law. */
  readonly power: number;
}

/**
 * A blend of levels that stay, drift, trend, burst or jump. A jump is a steady level that starts
 * anew. One starts in every period, in place of the steady level with the worst record.
 */
export class LevelBlend {
  /** One for each motion, and then the steady ones. */
  private readonly members: CountFilter[];
  private blend: Blend;
  private observed = 0;

  /** `level` is the mean demand to expect, with the variance of its log. It may lie in a `range`. */
  constructor(level: Normal, range?: readonly [number, number]) {
    const starts = range ? tilesOf(range) : [level];
    const steady = starts.flatMap((start) => [
      new CountFilter(STEADY, start),
      new CountFilter(STEADY, start, POISSON),
    ]);
    this.members = [...MOVING.map((motion) => new CountFilter(motion, level)), ...steady];
    const odds = starts.flatMap(() => [1, LEARNER.poissonOdds]);
    this.blend = blendOf([...MOVING.map(() => LEARNER.motionOdds), ...odds]);
  }

  /** Takes in a period, and moves on to the next. Returns the chance that it gave these sales. */
  observe(sales: number, soldOut: boolean, season: Normal): number {
    const { members, blend } = this;
    const constant = soldOut ? 0 : logGamma(sales + 1);
    let chance = 0;
    members.forEach((member, at) => {
      const logLikelihood = member.observe(sales, soldOut, season) - constant;
      chance += blend.weights[at] * Math.exp(logLikelihood);
      blend.score(at, logLikelihood);
    });
    blend.settle();
    this.advance(1);
    this.allowForChange();
    return chance;
  }

  advance(periods: number): void {
    for (const { level } of this.members) level.advance(periods);
  }

  moments(length: number): LevelMoments {
    const { weights } = this.blend;
    const [sums, squares] = [0, 0].map(() => new Array<number>(length).fill(0));
    const best = Math.max(...weights);
    let [total, product, power] = [0, 0, 0];
    this.members.forEach((member, at) => {
      if (weights[at] < LEARNER.slight * best) return;
      const weight = (weights[at] / best) ** LEARNER.sharpness;
      total += weight;
      product += member.level.addMoments(weight, sums, squares);
      power += weight * member.power.mean;
    });
    const means = sums.map((own) => own / total);
    return {
      means,
      relatives: means.map((mean, ahead) => squares[ahead] / total / mean ** 2 - 1),
      shared: Math.max(0, product / total / (sum(means) / length) ** 2 - 1),
      power: power / total,
    };
  }

  /** The coming period's level with its variance over its square, and the power of the noise. */
  average(): { mean: number; relative: number; power: Normal } {
    let [mean, square, power, powerSquare] = [0, 0, 0, 0];
    this.members.forEach((member, at) => {
      const weight = this.blend.weights[at];
      mean += weight * member.level.mean;
      square += weight * member.level.mean ** 2 * (1 + member.level.relative);
      power += weight * member.power.mean;
      powerSquare += weight * (member.power.mean ** 2 + member.power.variance);
    });
    const relative = square / mean ** 2 - 1;
    return { mean, relative, power: { mean: power, variance: powerSquare - power ** 2 } };
  }

  /** The longer demand has been watched, the less likely a change is in any one period. */
  private allowForChange(): void {
    const { members } = this;
    const chance = LEARNER.jumps / (LEARNER.calmPeriods + ++this.observed);
    const { mean, relative, power } = this.average();
    const variance = Math.log1p(relative);
    const weights = [...this.blend.weights];
    MOVING.forEach((motion, at) => {
      if (weights[at] > LEARNER.hopeless * LEARNER.motionShare * chance) return;
      members[at] = new CountFilter(motion, { mean, variance }, power);
      weights[at] = LEARNER.motionShare * chance;
    });
    while (members.length >= MOVING.length + LEARNER.steadyLevels) {
      const least = Math.min(...weights.slice(MOVING.length));
      if (least > LEARNER.keptOdds * chance && members.length < MOST_MEMBERS) break;
      const worst = weights.indexOf(least, MOVING.length);
      for (const list of [members, weights]) list.splice(worst, 1);
    }
    const level = { mean, variance: Math.min(WIDEST_JUMP, variance + LEARNER.jump) };
    const noise = { mean: power.mean, variance: power.variance + LEARNER.powerJump };
    members.push(new CountFilter(STEADY, level, noise));
    this.blend = blendOf([...weights, chance]);
  }
}
