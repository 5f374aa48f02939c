import { PERIODS_IN_YEAR } from '../calendar.js';
import { EFFECTS, PATTERN, SEASON, TREES } from '../constants.js';
import { tiersOf } from '../pools.js';
import type { ShopRecord } from '../records.js';
import { Baseline } from './baseline.js';
import { datePattern, occasionPatterns, weekdayPattern, type Pattern } from './cycles.js';
import { driversOf, type Driver } from './drivers.js';
import { applyPattern, applySurges } from './pattern.js';
import { Regression, type Regressor } from './regression.js';
import { fitSeasons } from './seasons.js';

/** By item and period, past and coming. */
export interface Effects {
  /** Demand as a multiple of the item's level. */
  readonly factors: readonly Float32Array[];
  /** The weekday's part of that. */
  readonly weekdays: readonly Float32Array[];
  /** The variance of the factor's log that comes from uncertainty about the drivers' slopes. */
  readonly slopeVariances: readonly Float32Array[] | undefined;
  readonly baselines: readonly Baseline[];
  readonly drivers: readonly Driver[];
  /** The drivers that may mark days off. */
  readonly daysOff: readonly Driver[];
  /** Its regressors are the drivers, and then the likeness of each day off to a Sunday. */
  readonly regression: Regression | undefined;
}

/** Takes out what all items did together in each period, so that no group takes it for its own. */
function removeCommonShocks(baselines: readonly Baseline[], known: number): void {
  const [surplus, weight] = [
    new Float64Array(known),
    new Float64Array(known).fill(EFFECTS.shockPrior),
  ];
  for (const { surpluses, weights } of baselines) {
    for (let period = 0; period < known; period++) {
      surplus[period] += surpluses[period];
      weight[period] += weights[period];
    }
  }
  for (const baseline of baselines) {
    for (let period = 0; period < known; period++) {
      baseline.explain(period, 1 + surplus[period] / weight[period]);
    }
  }
}

/** Of the periods with a sale. */
function soldOutShare({ series }: ShopRecord, known: number): number {
  let [sold, hidden] = [1, 0];
  for (const { sales, soldOut } of series) {
    for (let period = 0; period < known; period++) {
      if (!(sales[period] > 0)) continue;
      sold++;
      hidden += soldOut[period];
    }
  }
  return hidden / sold;
}

function comesInShortSpells({ source, scale, values }: Driver, known: number): boolean {
  let [days, spells] = [0, 0];
  for (const own of scale === 'flag' && source !== 'dip' ? values : []) {
    for (let day = 1; day < known; day++) {
      days += own[day];
      spells += Number(own[day] > own[day - 1]);
    }
  }
  return days < EFFECTS.shortSpell * spells;
}

/** On a flagged day, how far the item's Sundays differ from that weekday. A day off sells like one. */
function sundayLikeness(
  flag: Driver,
  weekdays: readonly Float32Array[],
  sunday: number,
): Regressor {
  return flag.values.map((flags, item) =>
    flags.map((on, day) => {
      const difference = on && Math.log(weekdays[item][sunday] / weekdays[item][day]);
      return Math.max(-EFFECTS.mostSunday, Math.min(EFFECTS.mostSunday, difference));
    }),
  );
}

/**
 * Fits what moves demand apart from each item's level: for `length` periods, from those that
 * `offSale` covers. Each pass finds the levels, then the weekdays, drivers, holidays and time of
 * year in turn, and then what the sell-outs hid. Each is fitted for the shop, then for groups of
 * related items, and then for each item.
 */
export function fitEffects(
  record: ShopRecord,
  grains: readonly number[],
  offSale: readonly Uint8Array[],
  known: number,
  ahead: number,
): Effects {
  const { frequency, series } = record;
  const length = Math.max(7, ahead + PATTERN.around[frequency]);
  const baselines = series.map(
    (own, item) =>
      new Baseline(own, grains[item], offSale[item], length, TREES.edges[frequency].at(-1)! >> 1),
  );
  const tiers = tiersOf(record, known);
  const [shop, ...finer] = tiers.map((tier) =>
    tier.map((group) => group.map((item) => baselines[item])),
  );
  const forShop = (pattern: Pattern): void => applyPattern(pattern, shop, pattern.trust[0]);
  const forParts = (patterns: readonly Pattern[]): void => {
    for (const groups of finer) for (const own of patterns) applyPattern(own, groups, own.trust[1]);
  };
  const week = frequency === 'day' ? [weekdayPattern(length)] : [];
  const { named, anyDayOff } = occasionPatterns(record, length);
  const seasonal = series.length > 0 && known >= SEASON.leastYears * PERIODS_IN_YEAR[frequency];
  const dates = seasonal && frequency === 'day' ? [datePattern(record, length)] : [];
  const drivers = driversOf(record, known, length);
  const daysOff = drivers.filter((own) => frequency === 'day' && comesInShortSpells(own, known));
  const sunday = (7 - new Date(record.dates[0]).getUTCDay()) % 7;

  const weekdays = baselines.map((baseline) => baseline.weekdays);
  let regression: Regression | undefined;
  const passes =
    EFFECTS.passes +
    (drivers.length > 0 ? EFFECTS.driverPasses : 0) +
    Math.round(EFFECTS.sellOutPasses * soldOutShare(record, known));
  for (let pass = 0; pass < passes; pass++) {
    for (const baseline of baselines) baseline.restart(EFFECTS.reach[frequency]);
    const restored = regression?.restore();
    week.forEach(forShop);
    forParts(week);
    if (week.length > 0) baselines.forEach((own, item) => own.keepWeekdays(restored?.[item]));
    if (drivers.length > 0 && series.length > 0) {
      regression ??= new Regression(
        [
          ...drivers.map(({ values }) => values),
          ...daysOff.map((flag) => sundayLikeness(flag, weekdays, sunday)),
        ],
        baselines,
        tiers,
      );
      regression.improve(EFFECTS.reach[frequency], restored);
    }
    if (pass >= passes - EFFECTS.passes) {
      for (const pattern of named) applySurges(pattern, finer.at(-1)!);
      const yearly = pass === passes - 1 ? dates : [];
      [...named, anyDayOff, ...yearly].forEach(forShop);
      if (seasonal) removeCommonShocks(baselines, known);
      forParts([...named, anyDayOff, ...yearly]);
    }
    for (const baseline of baselines) baseline.revise();
    if (seasonal && pass === passes - 2) fitSeasons(frequency, baselines, tiers);
  }
  for (const { factors, season } of baselines)
    factors.forEach((own, at) => (factors[at] = own * season[at]));
  const slopeVariances = regression && series.map((_, item) => regression.slopeVariances(item));
  const factors = baselines.map((baseline) => baseline.factors);
  return { factors, weekdays, slopeVariances, baselines, drivers, daysOff, regression };
}
