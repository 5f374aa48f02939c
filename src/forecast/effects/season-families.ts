import { sum } from '../../model/arithmetic.js';
import { SEASON } from '../constants.js';
import type { Tier } from '../pools.js';
import type { Bins, YearlySums } from './yearly-sums.js';

// Items whose sales are spread over the year alike: a mixture of multinomials, fitted by
// expectation-maximisation, that grows by one family at a time.

const MONTHS = 12;
const ROUNDS = 5;

/** An item's demand and expected demand by month, scaled down to what they are worth as counts. */
interface Profile {
  readonly demand: number[];
  readonly expected: number[];
  readonly total: number;
}

interface Mixture {
  /** By family and month, the factor. */
  readonly shapes: number[][];
  /** By item and family, the chance that it belongs there. */
  readonly members: number[][];
  /** By item. */
  readonly logLikelihoods: number[];
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

function profileOf(sums: YearlySums, { past, perYear }: Bins): Profile {
  const months = Math.ceil((past * MONTHS) / perYear) + 1;
  const [sold, usual] = [zeros(months), zeros(months)];
  const [demand, expected] = [zeros(MONTHS), zeros(MONTHS)];
  for (let bin = 0; bin < past; bin++) {
    const month = Math.floor(((bin + 0.5) * MONTHS) / perYear);
    sold[month] += sums.demand[bin];
    usual[month] += sums.expected[bin];
    demand[month % MONTHS] += sums.demand[bin];
    expected[month % MONTHS] += sums.expected[bin];
  }
  // An item whose years disagree, or that sells in lumps, tells less than its units suggest.
  let [scatter, count] = [SEASON.usualScatter, 1];
  usual.forEach((own, month) => {
    const share = own / expected[month % MONTHS];
    const mean = share * demand[month % MONTHS];
    if (!(mean > 0)) return;
    scatter += (sold[month] - mean) ** 2 / mean;
    count += 1 - share;
  });
  const spread = SEASON.familySpread + SEASON.untestedSpread * Math.min(1, MONTHS / count ** 2);
  const worth = 1 / (Math.max(1, scatter / count) + spread * Math.max(...expected));
  const [counts, means] = [demand, expected].map((own) => own.map((units) => worth * units));
  return { demand: counts, expected: means, total: sum(counts) };
}

function shapeOf(profiles: readonly Profile[], share: (item: number) => number): number[] {
  const [demand, expected] = [zeros(MONTHS), zeros(MONTHS)];
  profiles.forEach((own, item) => {
    const weight = share(item);
    for (let month = 0; month < MONTHS; month++) {
      demand[month] += weight * own.demand[month];
      expected[month] += weight * own.expected[month];
    }
  });
  return demand.map((units, month) => (units + 0.5) / (expected[month] + 0.5));
}

/** Against no season. The item's level is free, so part of a year is judged by its own swings. */
function logLikelihoodOf(shape: readonly number[]): (profile: Profile) => number {
  const logs = shape.map(Math.log);
  return ({ demand, expected, total }) => {
    let [score, shaped, plain] = [0, 0, 0];
    for (let month = 0; month < MONTHS; month++) {
      score += demand[month] * logs[month];
      shaped += expected[month] * shape[month];
      plain += expected[month];
    }
    return total > 0 ? score - total * Math.log(shaped / plain) : 0;
  };
}

/** By item, the chance of each family going by the other items, and above all by its relatives. */
function priorsOf(members: readonly number[][], relatives: Tier): number[][] {
  const totalsOf = (items: readonly number[]): number[] =>
    members[0].map((_, family) => items.reduce((all, item) => all + members[item][family], 0));
  const usual = totalsOf([...members.keys()]).map((total) => (total + 0.1) / members.length);
  const priors = members.map(() => [...usual]);
  for (const group of relatives) {
    const totals = totalsOf(group);
    for (const item of group) {
      totals.forEach((total, family) => {
        priors[item][family] *= 1 + Math.max(0, total - members[item][family]) / usual[family];
      });
    }
  }
  return priors;
}

function fitMixture(profiles: readonly Profile[], shapes: number[][], relatives: Tier): Mixture {
  let members = profiles.map(() => shapes.map(() => 1 / shapes.length));
  const logLikelihoods = zeros(profiles.length);
  for (let round = 0; round < ROUNDS; round++) {
    const [scorers, priors] = [shapes.map(logLikelihoodOf), priorsOf(members, relatives)];
    members = profiles.map((profile, item) => {
      const scores = scorers.map((scorer) => scorer(profile));
      const best = Math.max(...scores);
      const chances = scores.map((score, family) => priors[item][family] * Math.exp(score - best));
      const total = sum(chances);
      logLikelihoods[item] = best + Math.log(total / sum(priors[item]));
      return chances.map((chance) => chance / total);
    });
    shapes = shapes.map((_, family) => shapeOf(profiles, (item) => members[item][family]));
  }
  return { shapes, members, logLikelihoods };
}

/** Splits the items into families. One whose sales say little goes where its `relatives` do. */
export function seasonFamilies(sums: readonly YearlySums[], bins: Bins, relatives: Tier): Tier {
  const profiles = sums.map((own) => profileOf(own, bins));
  const ownShapes = profiles.map((own) => shapeOf([own], () => 1));
  const ownBest = profiles.map((own, item) => logLikelihoodOf(ownShapes[item])(own));
  const shop = shapeOf(profiles, () => 1);
  let mixture = fitMixture(profiles, [shop], []);
  const cost = SEASON.familyCost.shape + SEASON.familyCost.item * profiles.length;
  while (mixture.shapes.length < SEASON.families) {
    const misfits = mixture.logLikelihoods.map((own, item) => ownBest[item] - own);
    const worst = misfits.reduce((at, own, item) => (own > misfits[at] ? item : at), 0);
    const larger = fitMixture(profiles, [...mixture.shapes, ownShapes[worst]], relatives);
    if (!(sum(larger.logLikelihoods) > sum(mixture.logLikelihoods) + cost)) break;
    mixture = larger;
  }
  const families = mixture.shapes.map((): number[] => []);
  mixture.members.forEach((own, item) => families[own.indexOf(Math.max(...own))].push(item));
  return families.filter(({ length }) => length > 0);
}
