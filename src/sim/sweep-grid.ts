import { basename } from 'node:path';
import { checkOptions } from '../agents/options.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { InputError, suggest } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { parseScenario } from '../model/scenario.js';
import { labelled, type AgentSpec } from '../host/agent-request.js';
import type { ComparisonTask } from './compare.js';
import type { Sweep } from './results.js';

export type Axes = Sweep['axes'];
export type Values = Readonly<Record<string, number>>;
type Fields = Record<string, unknown>;

function tooMany(count: number): InputError {
  return new InputError(
    `The sweep has ${count.toLocaleString('en-US')} points, and the limit is ${LIMITS.sweepPoints.toLocaleString('en-US')}. Take fewer values or longer steps.`,
  );
}

/** Reads `path=1,2,3` or `path=from:to:step`. */
export function parseAxis(text: string): Axes[number] {
  const refuse = (problem: string): never => {
    throw new InputError(
      `--vary ${text} ${problem}. Write a list, costs.shortage=1.5,2,3, or a range, costs.shortage=1:5:0.5.`,
    );
  };
  const [, path, list] = /^(.+)=([^=]+)$/.exec(text) ?? refuse('has no values');
  const values = list.split(',').flatMap((item) => {
    const numbers = item.split(':').map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (!numbers.every(Number.isFinite) || numbers.length > 3)
      refuse(`has "${item}", which is no number or range`);
    const [from, to = from, step = to < from ? -1 : 1] = numbers;
    if (step === 0 || (to - from) / step < 0)
      refuse(`has a step that never leads from ${from} to ${to}`);
    const length = Math.floor((to - from) / step + 1e-9) + 1;
    if (length > LIMITS.sweepPoints) throw tooMany(length);
    // Rounded, so that three steps of 0.1 are 0.3.
    return Array.from({ length }, (_, at) =>
      at === 0 ? from : +(from + at * step).toPrecision(12),
    );
  });
  return { path: path.trim(), values };
}

function partsOf(path: string): string[] {
  return path.replace(/\[(\d+)\]/g, '.$1').split('.');
}

/** The paths of the numbers in a scenario, but for long lists. */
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
  const optional = ['shelfLife', 'capacity', 'demand.max'];
  if (typeof value === 'number' || optional.includes(path)) return;
  const options = specs.flatMap((spec) =>
    declaredOptions(spec).map((option) => `agents.${spec.name}.${option}`),
  );
  const known = [...new Set([...numberPaths(fields), ...optional, ...options])];
  const byEnding = known.find((other) => other.endsWith(`.${path}`));
  const fix = byEnding ? `Did you mean "${byEnding}"?` : suggest(path, known);
  const problem = path.startsWith('agents.')
    ? `names none of this run's agents (${specs.map(({ name }) => name).join(', ')})`
    : 'is no number in the scenario';
  throw new InputError(`Cannot vary "${path}": it ${problem}. ${fix}`);
}

/** The comparison at one point of the grid. */
export function taskAt(task: ComparisonTask, values: Values): ComparisonTask {
  const entries = Object.entries(values);
  const fields = structuredClone(task.scenario) as Fields;
  for (const [path, value] of entries.filter(([path]) => !path.startsWith('agents.'))) {
    const parts = partsOf(path);
    const last = parts.pop()!;
    parts.reduce((inner, part) => inner[part] as Fields, fields)[last] = value;
  }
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
    const specs = series.map((spec, place) => {
      const options = { ...spec.options, ...Object.fromEntries(varied[place]) };
      if (spec.builtIn)
        checkOptions(spec.name, BUILT_IN_AGENTS.get(spec.builtIn)!.agentClass, options);
      return { ...spec, options };
    });
    return { ...task, scenario: parseScenario(fields), specs };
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
  if (count > LIMITS.sweepPoints) throw tooMany(count);
  axes.forEach(({ path }, at) => {
    checkPath(path, task);
    if (axes.findIndex((other) => other.path === path) < at) {
      throw new InputError(`"${path}" is varied twice. Give all its values in one list.`);
    }
  });
  const grid = axes.reduce<Values[]>(
    (points, { path, values }) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [path]: value }))),
    [{}],
  );
  for (const values of grid) taskAt(task, values);
  return grid;
}
