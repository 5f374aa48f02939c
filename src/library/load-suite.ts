import { basename, dirname, extname, isAbsolute, join } from 'pathe';
import { bundledFiles, bundledOrFile } from '../files/bundled.js';
import { disk } from '../files/disk.js';
import { readDocument } from '../files/scenario/document.js';
import { filesOf, loadScenario } from '../files/scenario/load.js';
import { sum } from '../model/arithmetic.js';
import { FieldError, InputError, suggest, type FieldPath } from '../model/errors.js';
import type { Scenario } from '../model/scenario.js';
import { checkSize, membersOf, sizeOf, type Group } from '../sim/suites/members.js';
import { parseSuite, type SuiteDefinition, type SuiteInput } from '../sim/suites/schema.js';

/** A file, the name of a bundled suite, or a suite written in code. */
export type SuiteSource = string | SuiteInput;

export interface Suite extends Omit<SuiteDefinition, 'scenarios'> {
  readonly groups: readonly Group[];
  /** Each has a name of its own. */
  readonly scenarios: readonly Scenario[];
  /** Where the files that it names are looked for. */
  readonly folder: string;
  /** All that it was read from. */
  readonly files: readonly string[];
}

/** Puts the entry's place before the place of any fault in it. */
function inEntry<Result>(at: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [path, problem]: [FieldPath, string] =
      error instanceof FieldError ? [error.path, error.problem] : [[], `fails. ${error.message}`];
    throw new FieldError(['scenarios', at, ...path], problem);
  }
}

function expanded(data: unknown, path?: string): Suite {
  const { scenarios: entries, ...heading } = parseSuite(data);
  const folder = dirname(path ?? '.');
  const files = path ? [path] : [];
  const scenarioAt = (source: string): Scenario => {
    const beside = isAbsolute(source) ? source : join(folder, source);
    const isBundled = disk().kindOf(beside) !== 'file' && !/[./\\]/.test(source);
    const scenario = loadScenario(
      isBundled ? (bundledFiles('scenarios').get(source) ?? source) : beside,
    );
    files.push(...filesOf(scenario));
    return scenario;
  };
  const groups = entries.map(({ scenario, name, ...entry }, at): Group => {
    const base = typeof scenario === 'string' ? inEntry(at, () => scenarioAt(scenario)) : scenario;
    return { ...entry, base, name: String(name ?? base.name ?? `scenario ${at + 1}`).normalize() };
  });
  checkSize(sum(groups.map(sizeOf)));
  const names = new Set<string>();
  const scenarios = groups.flatMap((group, at) =>
    inEntry(at, () => {
      const members = membersOf(group);
      const twin = members.find(({ name }) => names.size === names.add(name!).size);
      if (!twin) return members;
      throw new FieldError(
        [],
        `has a second scenario "${twin.name}". Give each entry its own name, and list each value once.`,
      );
    }),
  );
  return { ...heading, groups, scenarios, folder, files };
}

/** Checks a suite, and makes all its scenarios. */
export function loadSuite(source: SuiteSource): Suite {
  const path = typeof source === 'string' ? bundledOrFile('suites', source) : undefined;
  const document = path === undefined ? undefined : readDocument(path, 'suite');
  const data = document ? document.data : source;
  if (typeof data !== 'object' || data === null || Array.isArray(data) || 'demand' in data) {
    throw new InputError(
      `${path ?? 'This'} is no suite. A suite lists its scenarios, as in "scenarios: [paper, zipkin]".`,
    );
  }
  if (path === undefined) return expanded(data);
  try {
    return expanded({ name: basename(path, extname(path)), ...data }, path);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const line = document!.lineOf(error.path);
    throw new InputError(`${path}${line ? `, line ${line}` : ''}: ${error.message}`);
  }
}

/** The random family of this name, or the only one that the suite has. */
export function familyOf({ name, groups }: Suite, wanted?: string): Group {
  const families = groups.filter(({ draw }) => draw);
  const found = families.filter((family) => (wanted ?? family.name) === family.name);
  if (found.length === 1) return found[0];
  if (families.length === 0)
    throw new InputError(`The suite "${name}" has no random family. Add an entry with "draw".`);
  const names = families.map((family) => family.name);
  const problem = wanted === undefined ? 'several families' : `no family "${wanted}"`;
  const fix = wanted === undefined ? `Choose from ${names.join(', ')}.` : suggest(wanted, names);
  throw new InputError(`The suite "${name}" has ${problem}. ${fix}`);
}
