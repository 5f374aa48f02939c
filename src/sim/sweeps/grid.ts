import { basename } from 'pathe';
import { checkOptions } from '../../agents/options.js';
import { BUILT_IN_AGENTS } from '../../agents/registry.js';
import { InputError, suggest } from '../../model/errors.js';
import { parseScenario } from '../../model/scenario.js';
import { labelled, type AgentSpec } from '../../agents/requests/spec.js';
import type { ComparisonTask } from '../comparison/comparison-task.js';
import type { Axis, SweepValue } from '../results.js';
import { spanOf } from '../episodes/span.js';
import { combinations, partsOf, withFields } from './fields.js';
import { checkPointCount } from './values.js';

export type Axes = readonly Axis<SweepValue>[];
export type Values = Readonly<Record<string, SweepValue>>;
type Fields = Record<string, unknown>;

/** The fields that can be varied even where the scenario leaves them out. */
const OPTIONAL_FIELDS = [
  ...['discount', 'costs.waste', 'costs.salvage', 'demand.max', 'initial.belief'],
  ...['shelfLife', 'issuing', 'backorders', 'capacity', 'maxOrder', 'packSize', 'minimumOrder'],
  ...['orderPeriods.every', 'supply.delayed', 'supply.lost', 'supply.yield'],
  ...['supply.disruption.start', 'supply.disruption.end'],
  ...['rush.leadTime', 'rush.order', 'rush.fixed', 'rush.maxOrder'],
];

/** The paths of the numbers in a scenario. Only the start of a long list is included. */
function numberPaths(value: unknown, path: string[] = []): string[] {
  if (typeof value === 'number') return [path.join('.')];
  if (typeof value !== 'object' || value === null) return [];
  const entries = Object.entries(value).slice(0, 24);
  return entries.flatMap(([key, inner]) => numberPaths(inner, [...path, key]));
}

function declaredOptions({ builtIn, agentClass }: AgentSpec): string[] {
  return Object.keys((BUILT_IN_AGENTS.get(builtIn ?? '')?.agentClass ?? agentClass)?.options ?? {});
}

/** The option of this agent that the path names, if any. */
function optionAt(path: string, spec: AgentSpec): string | undefined {
  const [, name, option] = /^agents\.(.+)\.([\w-]+)$/.exec(path) ?? [];
  if (!name) return undefined;
  const isFile = spec.plugIn && basename(name) === basename(spec.plugIn.file);
  return name === spec.name || name === spec.label || isFile ? option : undefined;
}

function checkPath(path: string, { scenario, specs }: ComparisonTask): void {
  if (specs.some((spec) => optionAt(path, spec))) return;
  const fields = { ...scenario, version: undefined, agents: undefined, unit: undefined };
  const value = partsOf(path).reduce<unknown>((inner, part) => (inner as Fields)?.[part], fields);
  const isKind = typeof value === 'string' && path.endsWith('.kind');
  if (typeof value === 'number' || isKind || OPTIONAL_FIELDS.includes(path)) return;
  const options = specs.flatMap((spec) =>
    declaredOptions(spec).map((option) => `agents.${spec.name}.${option}`),
  );
  const known = [...new Set([...numberPaths(fields), ...OPTIONAL_FIELDS, ...options])];
  const byEnding = known.find((other) => other.endsWith(`.${path}`));
  const fix = byEnding ? `Did you mean "${byEnding}"?` : suggest(path, known);
  const problem = path.startsWith('agents.')
    ? `names none of this run's agents (${specs.map(({ name }) => name).join(', ')})`
    : 'is no number in the scenario';
  throw new InputError(`Cannot vary "${path}": it ${problem}. ${fix}`);
}

/** The varied fields of the scenario itself, without the agents' options. */
function fieldsAmong(values: Values): [string, SweepValue][] {
  return Object.entries(values).filter(([path]) => !path.startsWith('agents.'));
}

/** Equal for the points of a sweep that have the same scenario. */
export function scenarioKey(values: Values): string {
  return fieldsAmong(values).join();
}

/** The comparison at one point of the grid. */
export function taskAt(task: ComparisonTask, values: Values): ComparisonTask {
  const entries = Object.entries(values);
  const fields = withFields(task.scenario, Object.fromEntries(fieldsAmong(values)));
  const varied = task.specs.map((spec) =>
    entries.flatMap(([path, value]) => {
      const option = optionAt(path, spec);
      return option ? [[option, value] as const] : [];
    }),
  );
  // A label leaves out what is varied, so that it names one series through all the points.
  const series = labelled(
    task.specs.map((spec, place) => {
      const fixed = Object.entries(spec.options).filter(([option]) =>
        varied[place].every(([other]) => other !== option),
      );
      return { ...spec, options: Object.fromEntries(fixed) };
    }),
  );
  try {
    const scenario = parseScenario(fields);
    spanOf(scenario, task);
    const specs = series.map((spec, place) => {
      const options = { ...spec.options, ...Object.fromEntries(varied[place]) };
      const builtIn = BUILT_IN_AGENTS.get(spec.builtIn ?? '');
      if (builtIn) checkOptions(spec.name, builtIn.agentClass, options, scenario.backorders);
      return { ...spec, options };
    });
    return { ...task, scenario, specs };
  } catch (error) {
    throw atPoint(values, error);
  }
}

/** Adds the point to an error's message. */
export function atPoint(values: Values, error: unknown): unknown {
  const point = Object.entries(values).map(([path, value]) => `${path}=${value}`);
  if (error instanceof Error) error.message = `At ${point.join(', ')}: ${error.message}`;
  return error;
}

/** Every point, the last axis changing fastest. All are checked before any is run. */
export function gridOf(task: ComparisonTask, axes: Axes): Values[] {
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (axes.length === 0 || count === 0) {
    throw new InputError('Nothing is varied. Give a path and values, such as costs.shortage=2,3.');
  }
  checkPointCount(count);
  axes.forEach(({ path }, at) => {
    checkPath(path, task);
    if (axes.findIndex((other) => other.path === path) < at) {
      throw new InputError(`"${path}" is varied twice. Give all its values in one list.`);
    }
  });
  const grid = combinations(axes);
  for (const values of grid) taskAt(task, values);
  return grid;
}
