import { basename, dirname, extname, isAbsolute, join } from 'pathe';
import { FieldError, InputError, type FieldPath } from '../../model/errors.js';
import { warnOfUnknownOptions } from '../../model/options.js';
import { parseScenario, type Scenario, type ScenarioInput } from '../../model/scenario.js';
import { bundledOrFile } from '../bundled.js';
import { readMatrix } from '../matrix.js';
import { readDocument } from './document.js';

/** A file, the name of a bundled scenario, or a scenario written in code. */
export type ScenarioSource = string | ScenarioInput;

type Fields = Record<string, unknown>;

/** The scenario's own file, and then those of its matrices. */
const files = new WeakMap<Scenario, readonly string[]>();

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Replaces each file name that stands for a matrix. Returns the files, by the field's path. */
function readMatrices(data: Fields, folder: string): Map<string, string> {
  const read = new Map<string, string>();
  const matrixOf = (value: unknown, ...path: FieldPath): unknown => {
    if (typeof value !== 'string') return value;
    const file = isAbsolute(value) ? value : join(folder, value);
    read.set(path.join(), file);
    return readMatrix(file);
  };
  for (const key of ['demand', 'assumedDemand']) {
    const demand = data[key];
    if (!isFields(demand)) continue;
    if (demand.transition) demand.transition = matrixOf(demand.transition, key, 'transition');
    if (!Array.isArray(demand.transitions)) continue;
    demand.transitions = demand.transitions.map((one, at) => matrixOf(one, key, 'transitions', at));
  }
  return read;
}

/** Checks a scenario and fills in its defaults. Bad input throws an `InputError`. */
export function loadScenario(
  source: ScenarioSource,
  options: { readonly onWarning?: (message: string) => void } = {},
): Scenario {
  warnOfUnknownOptions('loadScenario', options, ['onWarning']);
  const { onWarning } = options;
  if (typeof source !== 'string')
    return parseScenario(source, ({ message }) => onWarning?.(message));
  const path = bundledOrFile('scenarios', source);
  const { data, lineOf } = readDocument(path);
  if (!isFields(data)) {
    throw new InputError(
      `${path} holds no scenario. It needs horizon, costs and demand: "fractile new scenario NAME" writes an example.`,
    );
  }
  const matrices = readMatrices(data, dirname(path));
  const located = ({ path: field, message }: FieldError): string => {
    const matrix = matrices.get(field.slice(0, 2).join()) ?? matrices.get(field.slice(0, 3).join());
    const line = matrix ? undefined : lineOf(field);
    return `${matrix ?? path}${line ? `, line ${line}` : ''}: ${message}`;
  };
  try {
    const warnings: FieldError[] = [];
    const named = { name: basename(path, extname(path)), ...data };
    const scenario = parseScenario(named, (warning) => warnings.push(warning));
    for (const warning of warnings.slice(0, 3)) onWarning?.(located(warning));
    if (warnings.length > 3) onWarning?.(`${path}: ${warnings.length - 3} more like these.`);
    files.set(scenario, [path, ...matrices.values()]);
    return scenario;
  } catch (error) {
    throw error instanceof FieldError ? new InputError(located(error)) : error;
  }
}

export function filesOf(scenario: Scenario): readonly string[] {
  return files.get(scenario) ?? [];
}

/** Where the agent files that a scenario names are looked for. */
export function folderOf(scenario: Scenario): string {
  return dirname(filesOf(scenario)[0] ?? '.');
}
