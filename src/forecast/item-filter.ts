import { sum } from '../model/arithmetic.js';
import { FAMILIES, type Candidate, type Family } from './families.js';
import type { Forecast } from './forecast.js';
import { LevelFilter } from './level-filter.js';
import { REGULAR } from './negative-binomial.js';

/** Candidates with less weight than this are left out of forecasts. */
const NEGLIGIBLE = 0.002;
/** Sales are wild past this multiple of the forecast, plus so many standard deviations. */
const WILD_RATIO = 3;
const WILD_DEVIATIONS = 5;
/** A wild value counts as that limit. At this many times the limit, it does not count at all. */
const SLIP = 3;
/** Slips that come within so many periods of each other are how the item sells: in lumps. */
const RARE = 26;
/** Sales that are this many times too low, twice in a row, show that the level was wild. */
const SLUMP_RATIO = 15;

/** All candidates' beliefs about one item, weighted by how well each has predicted it. */
export class ItemFilter {
  private filters: LevelFilter[] = [];
  private weights: Float64Array | undefined;
  /** Periods in a row that were wildly high, and wildly low. */
  private surprises = 0;
  private slumps = 0;
  private sinceSlip = Infinity;
  /** The most that has sold of late, out of season. */
  private peak = 0;

  constructor(
    private readonly candidates: readonly Candidate[],
    private readonly memory: number,
    /** The candidates' weights before any sales. */
    private prior: Float64Array,
  ) {}

  get started(): boolean {
    return this.filters.length > 0;
  }

  setPrior(prior: Float64Array): void {
    this.prior = prior;
    this.weights = undefined;
  }

  /** Each candidate's likelihood, as a share of the best one's. */
  private likelihoods(): Float64Array {
    const { filters } = this;
    let best = -Infinity;
    for (const { score } of filters) best = Math.max(best, score);
    const shares = new Float64Array(filters.length);
    for (let index = 0; index < filters.length; index++) {
      const behind = filters[index].score - best;
      if (behind > -20) shares[index] = Math.exp(behind);
    }
    return shares;
  }

  posterior(): Float64Array {
    if (this.weights) return this.weights;
    const weights = this.likelihoods();
    let total = 0;
    for (let index = 0; index < weights.length; index++)
      total += weights[index] *= this.prior[index];
    for (let index = 0; index < weights.length; index++) weights[index] /= total;
    return (this.weights = weights);
  }

  /** The family that has predicted best, and the weighted average of its candidates. */
  favourite(): Candidate {
    const weights = this.posterior();
    const total = (family: Family, part: (candidate: Candidate) => number): number =>
      sum(
        this.candidates.map((own, index) =>
          own.family === family ? weights[index] * part(own) : 0,
        ),
      );
    // Per candidate, so that a family does not win by having more of them.
    const merits = FAMILIES.map(
      (family) =>
        total(family, () => 1) / this.candidates.filter((own) => own.family === family).length,
    );
    const family = FAMILIES[merits.indexOf(Math.max(...merits))];
    const average = (field: Exclude<keyof Candidate, 'family'>): number =>
      total(family, (own) => own[field]) / total(family, () => 1);
    return {
      family,
      drift: average('drift'),
      burst: average('burst'),
      persistence: average('persistence'),
      clumping: average('clumping'),
      dispersion: average('dispersion'),
    };
  }

  /** `mean` and `variance` are what was forecast for the period, with `factor` in them. */
  observe(sales: number, soldOut: boolean, factor: number, mean: number, variance: number): void {
    this.weights = undefined;
    const limit = WILD_RATIO * mean + WILD_DEVIATIONS * Math.sqrt(variance) + 2;
    const wild = this.started && sales > limit;
    this.surprises = wild ? this.surprises + 1 : 0;
    // One wild value is a slip or a one-off. A second in a row is a new level.
    this.sinceSlip++;
    if (this.surprises === 1 && sales > SLIP * limit) {
      const rare = this.sinceSlip > RARE;
      this.sinceSlip = 0;
      if (rare) return;
    }
    const counted = wild && this.surprises < 2 ? limit : sales;
    this.peak = Math.max(0.98 * this.peak, counted / factor);
    this.slumps = !soldOut && sales > 0 && SLUMP_RATIO * (sales + 1) < mean ? this.slumps + 1 : 0;
    if (!this.started || this.surprises >= 2 || this.slumps >= 2) {
      // The filter's vague prior then has its mean at about these sales.
      const level = Math.log((sales + 0.5) / factor) - 0.35;
      this.filters = this.candidates.map((candidate) => new LevelFilter(candidate, level));
      this.surprises = this.slumps = 0;
    }
    for (const filter of this.filters) filter.observe(counted, soldOut, factor, this.memory);
  }

  advance(): void {
    for (const filter of this.filters) filter.advance();
  }

  /** The mixture's moments for the coming periods, whose seasonal factors are given. */
  forecast(factors: readonly number[]): Forecast {
    const weights = this.posterior();
    const { length } = factors;
    const means = new Array<number>(length).fill(0);
    const variances = new Array<number>(length).fill(0);
    let total = 0;
    let clumping = 0;
    let ends = 0;
    for (let index = 0; index < weights.length; index++) {
      const weight = weights[index];
      if (weight < NEGLIGIBLE) continue;
      const filter = this.filters[index];
      const { drift, burst, persistence, dispersion } = filter.candidate;
      const { levelVariance, burstVariance, covariance } = filter;
      total += weight;
      clumping += weight * filter.candidate.clumping;
      let first = 0;
      for (let ahead = 0, left = 1; ahead < length; ahead++, left *= persistence) {
        const doubt =
          levelVariance + burst + left * (2 * covariance + left * (burstVariance - burst));
        const mean = Math.exp(
          filter.level + left * filter.burst - ((1 - left) * burst) / 2 + doubt / 2,
        );
        means[ahead] += weight * mean;
        variances[ahead] +=
          weight * mean * mean * Math.exp(doubt + ahead * drift) * (1 + dispersion);
        if (ahead === 0) first = mean;
        if (ahead === length - 1 && ahead > 0) {
          const middle = Math.sqrt(left * persistence);
          ends +=
            weight *
            first *
            mean *
            Math.exp(levelVariance + 2 * middle * covariance + middle * burstVariance);
        }
      }
    }
    const shared =
      length > 1 ? Math.max(0, (ends * total) / (means[0] * means[length - 1]) - 1) : 0;
    for (let ahead = 0; ahead < length; ahead++) {
      let relative = Math.max(0, (variances[ahead] * total) / means[ahead] ** 2 - 1);
      let counting = clumping / total;
      // Sell-outs alone put no limit on demand, so the forecast stays within sight of the sales.
      const sight = 1.5 * this.peak + 1;
      if (means[ahead] / total > sight) [relative, counting] = [Math.min(relative, 0.1), 1];
      const mean = Math.min(means[ahead] / total, sight) * factors[ahead];
      means[ahead] = mean;
      variances[ahead] = mean * (Math.max(counting, mean < REGULAR ? 1 : 0) + relative * mean);
    }
    return { means, variances, shared, grain: 1 };
  }
}
