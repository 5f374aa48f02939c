import type { Baseline } from './baseline.js';

/** Something that repeats, such as the weekdays or the days around Easter. */
export interface Pattern {
  /** The periods that it touches, past and coming, in order. */
  readonly periods: Int32Array;
  /** For each of those, its place in the cycle. Periods in the same place are alike. */
  readonly places: Uint16Array;
  readonly placeCount: number;
  /** How many periods to each side share in a period's evidence. */
  readonly width: number;
  /** How much of it to believe before it has had a chance to repeat: for a shop, and for a part. */
  readonly trust: readonly [number, number];
}

/** Candidate weights of the prior that there is no effect. */
const SHRINKAGES = [32, 2, 8, 128, 512, 1e6];
/** The shrinkage is chosen on about this many groups at most. */
const SAMPLED_GROUPS = 150;
/** The weight of the trust, and of the other items in an item's strength, in units of chi-squared. */
const TRUST_WEIGHT = 4;
const POOL_WEIGHT = 20;
/** Two cycles that agree are counted once from each side, which doubles the variance. */
const SCEPTICISM = 2;
/** Evidence past this chi-squared is too clear to be shrunk like the rest. */
const CLEAR = 12;
const MOST_STRENGTH = 2;
/** One cycle alone can raise a guess to at most this many times what the others show. */
const ONE_OFF = 2.5;
const LEAST_FACTOR = 0.01;

/** Replaces each value by the sum of those around it, with weights that fall in a straight line. */
function spread(values: Float64Array, width: number, scratch: Float64Array): void {
  const { length } = values;
  // A running sum backward and then one forward make the triangle.
  for (let at = 0, total = 0; at < length; at++) {
    scratch[at] = total += values[at] - (at > width ? values[at - width - 1] : 0);
  }
  for (let at = length - 1, total = 0; at >= 0; at--) {
    total += scratch[at] - (at + width + 1 < length ? scratch[at + width + 1] : 0);
    values[at] = total / (width + 1);
  }
}

/** One group's evidence on a pattern. The arrays follow the pattern's periods, and are reused. */
class Evidence {
  readonly surplus: Float64Array;
  readonly weight: Float64Array;
  /** The same, with the periods around. */
  private readonly nearSurplus: Float64Array;
  private readonly nearWeight: Float64Array;
  /** The same, summed over each period's place in all other cycles. */
  private readonly otherSurplus: Float64Array;
  private readonly otherWeight: Float64Array;
  /** The most that those cycles allow a guess to be. */
  private readonly limit: Float64Array;
  private readonly totals: Float64Array;
  /** By place, the periods with the largest surplus and the second largest. */
  private readonly largest: Int32Array;
  private readonly second: Int32Array;
  private readonly scratch: Float64Array;
  /** The usual chi-squared of a period. It is above 1 where a group's items share their luck. */
  scatter = 1;

  /** The first `past` of the pattern's periods are over. */
  constructor(
    private readonly pattern: Pattern,
    private readonly past: number,
  ) {
    const zeros = (): Float64Array => new Float64Array(pattern.periods.length);
    [this.surplus, this.weight, this.scratch] = [zeros(), zeros(), zeros()];
    [this.otherSurplus, this.otherWeight, this.limit] = [zeros(), zeros(), zeros()];
    this.largest = new Int32Array(pattern.placeCount);
    this.second = new Int32Array(pattern.placeCount);
    [this.nearSurplus, this.nearWeight] = [zeros(), zeros()];
    this.totals = new Float64Array(pattern.placeCount);
  }

  gather(group: readonly Baseline[]): void {
    const { surplus, weight, past } = this;
    const { periods } = this.pattern;
    surplus.fill(0);
    weight.fill(0);
    for (const { surpluses, weights } of group) {
      for (let at = 0; at < past; at++) {
        surplus[at] += surpluses[periods[at]];
        weight[at] += weights[periods[at]];
      }
    }
    let [deviations, count] = [0, 0];
    for (let at = 0; at < past && group.length > 1; at++) {
      if (weight[at] === 0) continue;
      deviations += Math.abs(surplus[at]) / Math.sqrt(weight[at]);
      count++;
    }
    // From the mean deviation, which a few holidays move less than they would a mean square.
    this.scatter = Math.max(1, (Math.PI / 2) * (deviations / count) ** 2 || 0);
    this.fromOtherCycles(surplus, this.nearSurplus, this.otherSurplus);
    this.fromOtherCycles(weight, this.nearWeight, this.otherWeight);
    this.findLimits();
  }

  /** What the other cycles say of a period's demand ÷ expected − 1. */
  guess(at: number, shrinkage: number): number {
    const guess = this.shrunk(this.otherSurplus[at], this.otherWeight[at], shrinkage);
    return Math.min(guess, this.limit[at]);
  }

  /** Whether no other cycle has shown a period's place. */
  isAlone(at: number): boolean {
    return this.otherWeight[at] < 1e-6;
  }

  /** What such a period says of its place in the next cycle. */
  lesson(at: number, shrinkage: number): number {
    return this.shrunk(this.nearSurplus[at], this.nearWeight[at], shrinkage);
  }

  private shrunk(surplus: number, weight: number, shrinkage: number): number {
    if (weight < 1e-6) return 0;
    // A surplus is judged by the variance that it would have if it were real.
    const chance = CLEAR * this.scatter * (weight + (2 / 3) * surplus);
    const clear = surplus * surplus > chance ? surplus - chance / surplus : 0;
    return (surplus - clear) / (weight + shrinkage) + (clear === 0 ? 0 : clear / weight);
  }

  private fromOtherCycles(values: Float64Array, near: Float64Array, others: Float64Array): void {
    const { totals } = this;
    const { places, width } = this.pattern;
    near.set(values);
    if (width > 0) spread(near, width, this.scratch);
    totals.fill(0);
    for (let at = 0; at < near.length; at++) totals[places[at]] += near[at];
    for (let at = 0; at < near.length; at++) others[at] = totals[places[at]] - near[at];
  }

  /** A street party or a bulk order in one year must not be expected in the next. */
  private findLimits(): void {
    const { largest, second, nearSurplus, nearWeight } = this;
    const { places } = this.pattern;
    largest.fill(-1);
    second.fill(-1);
    for (let at = 0; at < places.length; at++) {
      const place = places[at];
      if (nearSurplus[at] <= 0) continue;
      if (largest[place] < 0 || nearSurplus[at] > nearSurplus[largest[place]]) {
        second[place] = largest[place];
        largest[place] = at;
      } else if (second[place] < 0 || nearSurplus[at] > nearSurplus[second[place]]) {
        second[place] = at;
      }
    }
    for (let at = 0; at < places.length; at++) {
      const top = largest[places[at]] === at ? second[places[at]] : largest[places[at]];
      const surplus = top < 0 ? 0 : Math.max(0, this.otherSurplus[at] - nearSurplus[top]);
      const weight = top < 0 ? 0 : this.otherWeight[at] - nearWeight[top];
      this.limit[at] = ONE_OFF * (1 + surplus / (weight + 0.1)) - 1;
    }
  }
}

/** The shrinkage and the strength with which the other cycles best predict the one held out. */
function validate(
  { width }: Pattern,
  evidence: Evidence,
  groups: readonly (readonly Baseline[])[],
  past: number,
  trust: number,
): { shrinkage: number; strength: number } {
  const trials = SHRINKAGES.map((shrinkage) => ({ shrinkage, agreement: 0, size: 0, noise: 0 }));
  const stride = Math.ceil(groups.length / SAMPLED_GROUPS);
  for (let index = 0; index < groups.length; index += stride) {
    evidence.gather(groups[index]);
    const { surplus, weight, scatter } = evidence;
    for (const trial of trials) {
      let [agreement, size] = [0, 0];
      for (let at = 0; at < past; at++) {
        const guess = evidence.guess(at, trial.shrinkage);
        agreement += guess * surplus[at];
        size += guess * guess * weight[at];
      }
      trial.agreement += agreement;
      trial.size += size;
      trial.noise += SCEPTICISM * (width + 1) * size * scatter;
    }
  }
  const rated = trials.map(({ shrinkage, agreement, size, noise }) => {
    // James and Stein's shrinkage: an agreement that chance could explain counts for nothing.
    const sure = Math.max(0, 1 - noise / agreement ** 2) || 0;
    const estimate = (sure * agreement + TRUST_WEIGHT * trust) / (size + TRUST_WEIGHT);
    const strength = Math.min(1, Math.max(0, estimate));
    return { shrinkage, strength, gain: strength * (2 * agreement - strength * size) };
  });
  return rated.reduce((best, trial) => (trial.gain > best.gain ? trial : best));
}

/**
 * Multiplies a pattern into the items' factors, each group of items sharing its shape. A period's
 * factor comes from the other cycles alone, so the past tests it as the future will, and a pattern
 * that does not repeat gets no strength. An item follows its group as far as it has done so before.
 */
export function applyPattern(
  pattern: Pattern,
  groups: readonly (readonly Baseline[])[],
  trust: number,
): void {
  const { periods, width } = pattern;
  const known = groups[0]?.[0]?.expected.length ?? 0;
  const past = periods.findLastIndex((period) => period < known) + 1;
  if (past === 0) return;
  const evidence = new Evidence(pattern, past);
  const { shrinkage, strength } = validate(pattern, evidence, groups, past, trust);
  const guesses = new Float64Array(periods.length);
  const lessons = new Float64Array(past);
  const poolWeight = POOL_WEIGHT * Math.sqrt(width + 1);
  for (const group of groups) {
    evidence.gather(group);
    for (let at = 0; at < guesses.length; at++) guesses[at] = evidence.guess(at, shrinkage);
    for (let at = 0; at < past; at++) {
      lessons[at] = evidence.isAlone(at) ? evidence.lesson(at, shrinkage) : 0;
    }
    for (const baseline of group) {
      const { surpluses, weights } = baseline;
      let [agreement, size] = [poolWeight * strength, poolWeight];
      for (let at = 0; at < past; at++) {
        agreement += guesses[at] * surpluses[periods[at]];
        size += guesses[at] * guesses[at] * weights[periods[at]];
      }
      const own = Math.min(MOST_STRENGTH, agreement / size);
      if (own < 0.05) continue;
      for (let at = 0; at < guesses.length; at++) {
        if (guesses[at] !== 0) baseline.scale(periods[at], factorOf(guesses[at], own));
        // What the next cycle has been taught here must not be taught again by a later pattern.
        else if (at < past && lessons[at] !== 0)
          baseline.explain(periods[at], factorOf(lessons[at], own));
      }
    }
  }
}

function factorOf(guess: number, strength: number): number {
  // Past a strength of 1, a fall is compounded, so that it stops short of nothing.
  const compounded = strength > 1 && guess < 0;
  const factor = compounded ? (1 + guess) / (1 - (strength - 1) * guess) : 1 + strength * guess;
  return Math.max(LEAST_FACTOR, factor);
}
