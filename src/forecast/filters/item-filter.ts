import { sum } from '../../model/arithmetic.js';
import { logChance, REGULAR } from '../negative-binomial.js';
import { Contest } from './contest.js';
import { FAMILIES, NOISES, type Family, type Motion, type Noise } from './families.js';
import { LevelFilter, VAGUE } from './level-filter.js';

/** Motions with less weight than this are left out of forecasts. */
const NEGLIGIBLE = 0.002;
/** The log of the share of periods that are odd: no candidate is blamed for missing those. */
const ODD = Math.log(0.02);
/** The share of the highest sale that is remembered a period later. */
const PEAK_FADE = 0.98;
const ODDW = 0.3;
/** Sales are wild past this multiple of the forecast, plus so many standard deviations. */
const WILD_RATIO = 3;
const WILD_DEVIATIONS = 5;
/** A wild value counts as that limit. At this many times the limit, it is a bulk order. */
const BULK = 2;
/** Bulk orders that come within so many periods of each other are how the item sells: in lumps. */
const RARE = 26;
/** Sales that are this many times too low, twice in a row, show that the level was wrong. */
const SLUMP_RATIO = 8;
/** A period without a sale is an outage if the log of its chance was below this. */
const OUTAGE = -7;

/** Periods without a sale are taken in together, until this much was expected or so many have passed. */
const QUIET_DEMAND = 0.5;
const QUIET_PERIODS = 28;

/** What all items' filters share. The priors change as the items teach each other. */
export interface FilterSettings {
  readonly motions: readonly Motion[];
  readonly motionPrior: number[];
  readonly noisePrior: number[];
  /** The share of a candidate's score that is kept from one period to the next. */
  readonly memory: number;
  /** So many bulk periods in a row are a new level. */
  readonly bulkRun: number;
}

/** One period of one item, in grains. */
export interface Sighting {
  sales: number;
  soldOut: boolean;
  /** The effects' factor, and the variance of its log. */
  factor: number;
  doubt: number;
  /** How the period went for related items, as a multiple of what their levels led to expect. */
  lift: number;
  /** What was forecast for the period, had there been no outage. */
  mean: number;
  variance: number;
}

/** One item's level under every motion, and its noise, each weighted by how well it has predicted. */
export class ItemFilter implements Noise {
  readonly motions: Contest;
  readonly noises: Contest;
  /** For the coming period, before any effects: the mean, and the level's variance over its square. */
  mean = 0;
  relative = 0;
  clumping = 1;
  dispersion = 0;
  /** The periods in a row in which a busy item sold nothing. They leave its level as it was. */
  outage = 0;
  private levels: LevelFilter[] = [];
  /** Periods in a row that were wildly high, and wildly low. */
  private surprises = 0;
  private slumps = 0;
  private sinceBulk = Infinity;
  /** The most that has sold of late, before any effects. */
  private peak = 0;
  /** Fading sums of the sales and of their squares, whose ratio is the size of a usual sale. */
  private sold = 0;
  private soldSquares = 0;
  /** A slow item's last periods without a sale, summed. Each alone says too little to be worth its time. */
  private readonly quiet = { periods: 0, factor: 0, mean: 0, overdue: 0 };

  /** `mean` and `variance` are the prior of the level and of its log. */
  constructor(
    private readonly settings: FilterSettings,
    mean: number,
    variance = VAGUE,
  ) {
    this.motions = new Contest(settings.motionPrior, settings.memory);
    this.noises = new Contest(settings.noisePrior, settings.memory);
    this.restart(mean, variance);
    this.mixNoises();
    this.mixLevels();
  }

  /** The variance of demand around a mean, given the variance of its log from all causes. */
  varianceAt(mean: number, relative: number, { clumping, dispersion }: Noise = this): number {
    const counting = mean < REGULAR ? Math.max(1, clumping) : clumping;
    return mean * (counting + mean * (relative + dispersion * (1 + relative)));
  }

  /** Learns from a period. Returns false if it was a bulk order or an outage, and left out. */
  observe({ sales, soldOut, factor, doubt, lift, mean, variance }: Sighting): boolean {
    const { quiet } = this;
    if (sales === 0 && mean < QUIET_DEMAND / 2) {
      this.sinceBulk++;
      this.surprises = this.slumps = 0;
      quiet.factor += factor * lift;
      quiet.mean += mean;
      if (++quiet.periods >= QUIET_PERIODS || quiet.mean >= QUIET_DEMAND) this.catchUp();
      return true;
    }
    if (quiet.periods > 0) {
      this.catchUp();
      this.mixLevels();
    }
    const limit =
      Math.max(1, lift) * (WILD_RATIO * mean + WILD_DEVIATIONS * Math.sqrt(variance)) + 2;
    const bulk = sales > BULK * limit;
    this.surprises = sales > limit ? this.surprises + 1 : 0;
    this.slumps = !soldOut && sales > 0 && SLUMP_RATIO * (sales + 1) < mean ? this.slumps + 1 : 0;
    const newLevel = this.slumps >= 2 || this.surprises >= (bulk ? this.settings.bulkRun : 2);
    const rare = ++this.sinceBulk > RARE || (bulk && this.surprises > 1);
    if (bulk) this.sinceBulk = 0;
    if (bulk && rare && !newLevel) return false;
    if (newLevel) this.restart((sales + 0.5) / (factor * lift), VAGUE);

    const counted = newLevel || (bulk && !rare) ? sales : Math.min(sales, limit);
    return this.learn({ sales: counted, soldOut, factor, doubt, lift, mean, variance }, newLevel);
  }

  /** Counts a sale towards the size of a usual one. */
  expectSalesOf(sales: number): void {
    this.sold = this.settings.memory * this.sold + sales;
    this.soldSquares = this.settings.memory * this.soldSquares + sales * sales;
  }

  learn(
    { sales, soldOut, factor, doubt, lift, mean, variance }: Sighting,
    newLevel = false,
  ): boolean {
    const counted = sales;
    this.peak = Math.max(PEAK_FADE * this.peak, counted / factor);
    const chance = logChance(counted, soldOut, mean, variance);
    const odd = ODD + logChance(counted, soldOut, mean, variance + mean * mean);
    this.outage =
      sales === 0 && (chance < OUTAGE || (this.outage > 0 && chance < -2)) ? this.outage + 1 : 0;
    if (!newLevel && this.outage <= 1) this.scoreNoises(counted, soldOut, mean, doubt, odd);
    if (this.outage > 0) return false;
    if (sales > 0) this.expectSalesOf(sales);

    const clumping = mean < REGULAR ? Math.max(1, this.clumping) : this.clumping;
    const oddness = newLevel ? 0 : 1 / (1 + Math.exp(chance - odd));
    const dispersion = this.dispersion + doubt + ODDW * oddness * oddness;
    for (let at = 0; at < this.levels.length; at++) {
      const score = this.levels[at].observe(counted, soldOut, factor * lift, clumping, dispersion);
      if (!newLevel) this.motions.score(at, Math.max(score, odd));
    }
    this.motions.settle();
    return true;
  }

  advance(): void {
    if (++this.quiet.overdue <= QUIET_PERIODS && this.quiet.periods > 0) return;
    this.moveLevels();
    this.mixLevels();
  }

  /** The level's mean and relative variance in each coming period, and their relative covariance. */
  project(length: number): { means: number[]; relatives: number[]; shared: number } {
    const means = new Array<number>(length).fill(0);
    const relatives = new Array<number>(length).fill(0);
    let [total, ends] = [0, 0];
    this.motions.weights.forEach((weight, at) => {
      if (weight < NEGLIGIBLE) return;
      total += weight;
      ends += this.levels[at].addMoments(weight, means, relatives);
    });
    const shared = Math.max(0, (ends * total) / (means[0] * means[length - 1]) - 1);
    for (let ahead = 0; ahead < length; ahead++) {
      const mean = means[ahead] / total;
      relatives[ahead] = this.relativeInSight(mean, relatives[ahead] / total);
      means[ahead] = Math.min(mean, this.sight);
    }
    return { means, relatives, shared: Math.min(shared, relatives[0]) };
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
    const variance = this.varianceAt(mean, this.relative);
    this.peak *= PEAK_FADE ** (periods - 1);
    this.learn({ sales: 0, soldOut: false, factor, doubt: 0, lift: 1, mean, variance });
    quiet.periods = quiet.factor = quiet.mean = 0;
    this.moveLevels();
  }

  /** Sell-outs alone put no limit on demand, so the forecast stays within sight of the sales. */
  private get sight(): number {
    return 1.5 * this.peak + 1;
  }

  private relativeInSight(mean: number, square: number): number {
    const relative = Math.max(0, square / (mean * mean) - 1);
    return mean > this.sight ? Math.min(relative, 0.1) : relative;
  }

  private restart(mean: number, variance: number): void {
    this.levels = this.settings.motions.map((motion) => new LevelFilter(motion, mean, variance));
    this.peak = mean;
    this.surprises = this.slumps = 0;
  }

  private clumpingOf({ clumping, lumps }: (typeof NOISES)[number]): number {
    return clumping + (this.sold > 0 ? lumps * (this.soldSquares / this.sold - 1) : 0);
  }

  private scoreNoises(
    sales: number,
    soldOut: boolean,
    mean: number,
    doubt: number,
    odd: number,
  ): void {
    const noise = { clumping: 0, dispersion: 0 };
    for (let at = 0; at < NOISES.length; at++) {
      noise.clumping = this.clumpingOf(NOISES[at]);
      noise.dispersion = NOISES[at].dispersion;
      const variance = this.varianceAt(mean, this.relative + doubt, noise);
      this.noises.score(at, Math.max(odd, logChance(sales, soldOut, mean, variance)));
    }
    this.noises.settle();
    this.mixNoises();
  }

  private mixNoises(): void {
    const { weights } = this.noises;
    this.clumping = this.dispersion = 0;
    for (let at = 0; at < NOISES.length; at++) {
      this.clumping += weights[at] * this.clumpingOf(NOISES[at]);
      this.dispersion += weights[at] * NOISES[at].dispersion;
    }
  }

  private mixLevels(): void {
    const { weights } = this.motions;
    let [mean, square] = [0, 0];
    for (let at = 0; at < weights.length; at++) {
      const level = this.levels[at];
      mean += weights[at] * level.mean;
      square += weights[at] * level.mean * level.mean * (1 + level.relative);
    }
    this.mean = Math.min(mean, this.sight);
    this.relative = this.relativeInSight(mean, square);
  }
}
