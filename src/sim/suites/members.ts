import { FieldError, InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { seededRandom, type Random, type Seed } from '../../model/random.js';
import { parseScenario, type Scenario } from '../../model/scenario.js';
import { combinations, withFields } from '../sweeps/fields.js';
import type { SuiteEntry } from './schema.js';

const USUAL_COUNT = 10;
/** Drawn numbers are rounded, so that a scenario can be read and typed again. */
const DIGITS = 3;

/** An entry with the fields of its scenario at hand, and a name. */
export interface Group extends Omit<SuiteEntry, 'scenario'> {
  readonly name: string;
  readonly base: object;
}

type Draws = NonNullable<SuiteEntry['draw']>;

function drawOne(rule: Draws[string], random: Random): unknown {
  if (Array.isArray(rule)) return rule[Math.floor(random() * rule.length)];
  const { from, to, whole } = rule;
  if (whole) return Math.ceil(from) + Math.floor(random() * (Math.floor(to) - Math.ceil(from) + 1));
  return Math.min(to, Math.max(from, Number((from + random() * (to - from)).toPrecision(DIGITS))));
}

function scenarioWith({ base, set }: Group, values: object, name: string): Scenario {
  try {
    return parseScenario({ ...withFields(base, { ...set, ...values }), name, agents: undefined });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`In "${name}", ${error.message}`) : error;
  }
}

/** One scenario of a family. Each path has a stream of its own, so that adding one moves no other. */
export function drawnScenario(family: Group, seed: Seed, name = family.name): Scenario {
  const rules = Object.entries({ ...family.vary, ...family.draw });
  const values = rules.map(([path, rule]) => [
    path,
    drawOne(rule, seededRandom(`${seed}/${path}`)),
  ]);
  return scenarioWith(family, Object.fromEntries(values), name);
}

/** The scenarios in which each drawn path in turn takes its extreme values, or all take the same end. */
export function extremesOf(family: Group): Scenario[] {
  const ends = Object.entries({ ...family.vary, ...family.draw }).map(([path, rule]) => {
    if (Array.isArray(rule)) return { path, values: rule };
    const { from, to, whole } = rule;
    return { path, values: whole ? [Math.ceil(from), Math.floor(to)] : [from, to] };
  });
  return [0, -1].flatMap((end) => {
    const corner = Object.fromEntries(ends.map(({ path, values }) => [path, values.at(end)]));
    const moves = ends.flatMap(({ path, values }) => values.map((value) => ({ [path]: value })));
    return [{}, ...moves].map((move) => scenarioWith(family, { ...corner, ...move }, family.name));
  });
}

function checkGroup({ draw, count, seed }: Group): void {
  if (!draw && (count ?? seed) !== undefined) {
    const field = count === undefined ? 'seed' : 'count';
    throw new FieldError([field], 'is for a random family. Add "draw", or remove it.');
  }
  for (const [path, rule] of Object.entries(draw ?? {})) {
    if (Array.isArray(rule)) continue;
    const { from, to, whole } = rule;
    if (whole ? Math.ceil(from) <= to : from <= to) continue;
    throw new FieldError(['draw', path], `has no value from ${from} to ${to}. Widen the range.`);
  }
}

/** How many scenarios the group has, before any is made. */
export function sizeOf({ vary = {}, draw, count = USUAL_COUNT }: Group): number {
  return Object.values(vary).reduce((size, { length }) => size * length, draw ? count : 1);
}

export function checkSize(size: number): void {
  if (size <= LIMITS.sweepPoints) return;
  const [found, most] = [size, LIMITS.sweepPoints].map((count) => count.toLocaleString('en-US'));
  throw new FieldError(['scenarios'], `come to ${found}, and the limit is ${most}. Take fewer.`);
}

/** A short name for a value of a grid. Lists and sets of fields go by their place. */
function labelOf(value: unknown, among: readonly unknown[]): string {
  return typeof value === 'object' && value !== null
    ? `#${among.indexOf(value) + 1}`
    : String(value);
}

/** The scenarios of one entry, each with a name of its own. */
export function membersOf(group: Group): Scenario[] {
  checkGroup(group);
  const { vary = {}, draw, count = USUAL_COUNT, seed = 1 } = group;
  const grid = combinations(Object.entries(vary).map(([path, values]) => ({ path, values })));
  return grid.flatMap((point) => {
    const labels = Object.keys(point).map(
      (path) => `${path.replace(/^costs\./, '')}=${labelOf(point[path], vary[path])}`,
    );
    const name = [group.name, ...labels].join(' ');
    if (!draw) return scenarioWith(group, point, name);
    const family = { ...group, vary: {}, set: { ...group.set, ...point } };
    return Array.from({ length: count }, (_, at) =>
      drawnScenario(family, `${group.name}/${seed}/${at}`, `${name} ${at + 1}`),
    );
  });
}
