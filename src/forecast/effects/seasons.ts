import { sum } from '../../model/arithmetic.js';
import type { Frequency } from '../../model/history.js';
import { SEASON } from '../constants.js';
import type { Tier } from '../pools.js';
import type { Baseline } from './baseline.js';
import { seasonFamilies } from './season-families.js';
import { triangularSums } from './smoothing.js';
import { binsOf, YearlySums, type Bins } from './yearly-sums.js';

const ROUNDS = 8;

/** By width and bin: the factor that smoothing over that width adds to the next wider one's. */
type Shape = readonly Float64Array[];

/** For each bin, the sum of the values at the same time of all other years. */
function inOtherYears(values: Float64Array, { past, length, perYear }: Bins): Float64Array {
  const sums = new Float64Array(length);
  for (let years = 1, weight = 1; years * perYear < length; years++, weight *= SEASON.fade) {
    // Rushes keep to their weekdays, so a year has 52 weeks until that is well out of step.
    const lag = Math.floor(years * perYear + 1 / 3);
    for (let bin = 0; bin < past; bin++) {
      if (bin + lag < length) sums[bin + lag] += weight * values[bin];
      if (bin >= lag) sums[bin - lag] += weight * values[bin];
    }
  }
  return sums;
}

/** A bin's shape comes from the other years alone, so the past tests it as the future will. */
function shapeOf(group: readonly YearlySums[], bins: Bins): Shape {
  const totals = [new Float64Array(bins.past), new Float64Array(bins.past)];
  let [weight, count] = [1e-9, 1e-9];
  for (const { demand, expected, weights } of group) {
    for (let bin = 0; bin < bins.past; bin++) {
      if (expected[bin] === 0) continue;
      totals[0][bin] += weights[bin] * demand[bin];
      totals[1][bin] += weights[bin] * expected[bin];
      weight += weights[bin];
      count++;
    }
  }
  const prior = (SEASON.priorUnits * weight) / count;
  const [demand, expected] = totals.map((own) => inOtherYears(own, bins));
  const wider = new Float64Array(bins.length).fill(1);
  return bins.widths.map((width) => {
    const [near, usual] = [triangularSums(demand, width), triangularSums(expected, width)];
    const factors = new Float64Array(bins.length);
    for (let bin = 0; bin < bins.length; bin++) {
      factors[bin] = (near[bin] + prior) / (wider[bin] * usual[bin] + prior);
      wider[bin] *= factors[bin];
    }
    return factors;
  });
}

/** By width and strength, the likelihood of an item's own swings if it follows a shape so far. */
function likelihoodsOf(item: YearlySums, shape: Shape, bins: Bins): number[][] {
  const wider = new Float64Array(bins.past).fill(1);
  return bins.widths.map((width, band) => {
    const near = triangularSums(item.demand, width);
    const usual = triangularSums(item.expected, width);
    let [squares, agreement, size, count] = [1e-9, 0, 0, 0];
    for (let bin = 0; bin < bins.past; bin++) {
      if (item.expected[bin] === 0) continue;
      const mean = wider[bin] * usual[bin];
      wider[bin] *= (near[bin] + SEASON.priorUnits) / (mean + SEASON.priorUnits);
      const [swing, guess] = [near[bin] / mean - 1, shape[band][bin] - 1];
      if (Math.abs(guess) < 1e-6) continue;
      const weight = mean / (1 + (SEASON.dispersion * mean) / (width + 1));
      squares += weight * swing * swing;
      agreement += weight * swing * guess;
      size += weight * guess * guess;
      count++;
    }
    // The scatter is unknown, so what counts is the share of it that each strength leaves.
    const left = SEASON.strengths.map((own) => 1.01 * squares - own * (2 * agreement - own * size));
    const least = Math.min(...left);
    return left.map((own) => (least / own) ** ((SEASON.evidence * count) / (width + 1) / 2));
  });
}

/** Each item's posterior mean strength, under a prior that the items learn together. */
function strengthsOf(likelihoods: readonly number[][], trust: number): number[] {
  const { strengths, trustItems } = SEASON;
  const usual = strengths.map((own) => Math.exp(-4 * Math.abs(own - trust)));
  const start = usual.map((own) => (trustItems * own) / sum(usual));
  const means = likelihoods.map(() => 0);
  for (let round = 0, prior = start; round < ROUNDS; round++) {
    const next = [...start];
    likelihoods.forEach((own, item) => {
      let total = (means[item] = 0);
      for (let at = 0; at < own.length; at++) total += prior[at] * own[at];
      for (let at = 0; at < own.length; at++) {
        const chance = (prior[at] * own[at]) / total;
        next[at] += chance;
        means[item] += chance * strengths[at];
      }
    });
    prior = next;
  }
  return means;
}

/** The mean square of a shape's swings, in the year from bin `first` on. */
function swingIn(factors: Float64Array, first: number, { perYear }: Bins): number {
  let total = 0;
  for (let bin = Math.max(0, first); bin < first + perYear; bin++) total += (factors[bin] - 1) ** 2;
  return total / perYear;
}

/** How much of a shape's swings lies at times of year that have been seen twice. */
function testedShare(factors: Float64Array, bins: Bins): number {
  const lastYear = swingIn(factors, bins.past - Math.round(bins.perYear), bins);
  return Math.min(1, lastYear / (swingIn(factors, bins.past, bins) + 1e-9)) ** 2;
}

/** By width, how much of a shape to believe untested. Swings whose mean square is `luck` get half the most. */
function trustsIn(shape: Shape, bins: Bins, luck: number): number[] {
  // An item that is on sale for two months has all its swings in those.
  const year = shape.at(-1)!.subarray(bins.past, bins.past + Math.ceil(bins.perYear));
  const onSale = Math.max(1, year.filter((factor) => factor !== 1).length) / year.length;
  const swings = shape.map((factors) => swingIn(factors, bins.past, bins) / onSale);
  const single = swings.pop()!;
  const noise = sum(swings.map((_, band) => single / (bins.widths[band] + 1)));
  const trust = (SEASON.mostTrust * Math.max(0, sum(swings) - noise)) / (sum(swings) + luck);
  return [...swings.map(() => trust), SEASON.fineTrust * trust];
}

/** By width, how much of a group's shape to believe untested, and how far it has been tested. */
interface Shared {
  readonly shape: Shape;
  readonly trusts: readonly number[];
  readonly tested: readonly number[];
}

/** Multiplies a shape into each of a family's items, as far as each has followed it before. */
function applyShapes(followers: readonly (Shared & { sums: YearlySums })[], bins: Bins): void {
  const likelihoods = followers.map(({ sums, shape }) => likelihoodsOf(sums, shape, bins));
  // A shape is tested with one year left out, and is more reliable with all (Spearman and Brown).
  const years = bins.past / bins.perYear;
  const more = Math.max(0, Math.min(years - 1, 1 / (years - 1)));
  bins.widths.forEach((_, band) => {
    const usual = sum(followers.map(({ trusts }) => trusts[band])) / followers.length;
    const strengths = strengthsOf(
      likelihoods.map((own) => own[band]),
      usual,
    );
    followers.forEach(({ sums: { season }, shape: { [band]: factors }, trusts, tested }, at) => {
      const trust = trusts[band];
      const own = strengths[at] < SEASON.leastStrength ? 0 : strengths[at];
      const found = Math.max(own, ((1 + more) * own) / (1 + more * own));
      const strength = trust + tested[band] * (found - trust);
      for (let bin = 0; bin < bins.length && strength > 0; bin++) {
        // Part of a fall is taken on the log scale, or a season's dead months would stay half alive.
        const factor = factors[bin];
        season[bin] *=
          factor < 1 ? Math.max(0.01, factor ** strength) : 1 + strength * (factor - 1);
      }
    });
  });
}

/**
 * Fits the time of year: for each family of items that sell alike, then for the relatives within
 * it, and then for each item. Each family starts from a shape of its own.
 */
export function fitSeasons(
  frequency: Frequency,
  all: readonly Baseline[],
  allTiers: readonly Tier[],
): void {
  // An item that has yet to sell must not shape the families.
  const selling = allTiers.at(-1)!.flat();
  if (selling.length === 0) return;
  const places = new Map(selling.map((item, place) => [item, place]));
  const baselines = selling.map((item) => all[item]);
  const tiers = allTiers.map((tier) =>
    tier.map((group) => group.flatMap((item) => places.get(item) ?? [])),
  );
  const bins = binsOf(frequency, baselines[0].demand.length, baselines[0].season.length);
  const sums = baselines.map((baseline) => new YearlySums(baseline, bins));
  const relatives = tiers.slice(1, -1);
  const families = seasonFamilies(sums, bins, relatives.flat());
  for (const tier of [families, ...tiers.slice(1)]) {
    const shapes = new Map<number, Shared>();
    for (const items of tier) {
      const group = items.map((item) => sums[item]);
      if (tier !== families) for (const own of group) own.findLevel();
      const shape = shapeOf(group, bins);
      // A smaller family is more likely to have been picked for its luck.
      const { shop, family, part } = SEASON.luck;
      const luck =
        tier === families ? Math.min(family, shop * (sums.length / items.length) ** 2) : part;
      const tested = shape.map((factors) => testedShare(factors, bins));
      const shared = { shape, trusts: trustsIn(shape, bins, luck), tested };
      for (const item of items) shapes.set(item, shared);
    }
    for (const items of families) {
      const followers = items
        .filter((item) => shapes.has(item))
        .map((item) => ({ sums: sums[item], ...shapes.get(item)! }));
      if (followers.length > 0) applyShapes(followers, bins);
    }
  }
  sums.forEach((own, item) => own.writeTo(baselines[item].season));
}
