import * as constants from '../../src/forecast/constants.js';

const { CARRY_OVER, CLOSURE, DRIVERS, EFFECTS, LEVEL, OUTLIERS, PATTERN } = constants;
const { RECORD, SEASON, SHOCKS, SILENCE, SPREAD, TREES } = constants;
const NEVER = 1e9;
const every = (value: number) => ({ day: value, week: value, month: value });

/** Changes some constants, and returns the function that puts them back. */
function change<Group extends object>(group: Group, values: Partial<Group>): () => () => void {
  return () => {
    const before = { ...group };
    Object.assign(group, values);
    return () => void Object.assign(group, before);
  };
}

/** How to turn each mechanism off. */
export const MECHANISMS: Record<string, () => () => void> = {
  seasons: change(SEASON, { leastYears: NEVER }),
  'season families': change(SEASON, { families: 1 }),
  "season's error": change(SEASON, { error: 0 }),
  trends: change(LEVEL, { motions: LEVEL.motions.filter(({ trend }) => !trend) }),
  bursts: change(LEVEL, { motions: LEVEL.motions.filter(({ burst }) => !burst) }),
  trees: change(TREES, { leastExamples: NEVER }),
  'calibrated spread': change(SPREAD, { rounds: 0 }),
  'fading ranges': change(RECORD, { fadeVariance: 0 }),
  'working days': change(DRIVERS, { workingDaysFrom: NEVER }),
  'dip after a promotion': change(DRIVERS, { dip: every(0) }),
  'days off as Sundays': change(EFFECTS, { shortSpell: 0 }),
  "effects' error": change(EFFECTS, { errors: [0] }),
  'days around holidays': change(PATTERN, { around: every(0) }),
  'guessed Easter': change(PATTERN, { triedFeasts: [] }),
  'surges of single items': change(PATTERN, { surge: NEVER }),
  'common shocks': change(SHOCKS, { spared: 0 }),
  'carry-over': change(CARRY_OVER, { most: 1 }),
  'pooled priors': change(LEVEL, { poolPrior: NEVER }),
  'limit above the sales': change(LEVEL, { sight: NEVER }),
  'bulk orders': change(OUTLIERS, { wildRatio: NEVER }),
  slumps: change(OUTLIERS, { slumpRatio: NEVER }),
  outages: change(SILENCE, { outage: NEVER }),
  'long silences': change(SILENCE, { run: NEVER }),
  'time before a launch': change(SILENCE, { beforeLaunch: every(0) }),
  'quiet days on order lines': change(CLOSURE, { unlisted: -NEVER }),
  'zeros as a closure': change(CLOSURE, { busySales: NEVER }),
};
