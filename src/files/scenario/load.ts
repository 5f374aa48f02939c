import { basename, dirname, extname, isAbsolute, join } from 'pathe';
import { FieldError, InputError, type FieldPath } from '../../model/errors.js';
import { warnOfUnknownOptions } from '../../model/options.js';
import { parseScenario, type Scenario, type ScenarioInput } from '../../model/scenario.js';
import { bundledOrFile } from '../bundled.js';
import { readMatrix } from '../matrix.js';
import { readDocument } from './document.js';
import { readTrace } from './trace.js';

/** A file, the name of a bundled scenario, or a scenario written in code. */
export type ScenarioSource = string | ScenarioInput;

type Fields = Record<string, unknown>;

/** The scenario's own file, and then those of its matrices. */
const files = new WeakMap<Scenario, readonly string[]>();

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Replaces each file name that stands for a matrix or a trace. Returns the files, by the field's path. */
function readNamedFiles(data: Fields, folder: string): Map<string, string> {
  const read = new Map<string, string>();
  const fileAt = (name: string, path: FieldPath): string => {
    read.set(path.join(), isAbsolute(name) ? name : join(folder, name));
    return read.get(path.join())!;
  };
  const matrixOf = (value: unknown, ...path: FieldPath): unknown =>
    typeof value === 'string' ? readMatrix(fileAt(value, path)) : value;
  for (const key of ['demand', 'assumedDemand']) {
    const demand = data[key];
    if (!isFields(demand)) continue;
    const trace = demand.kind === 'trace' && (demand.values ?? demand.file);
    if (typeof trace === 'string') {
      data[key] = { kind: 'trace', values: readTrace(fileAt(trace, [key, 'values'])) };
    }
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
  if (typeof source !== 'string') {
    const { kind, values } = Object(source?.demand) as Fields;
    const trace = kind === 'trace' && typeof values === 'string' && readTrace(values);
    const data = trace ? { ...source, demand: { kind, values: trace } } : source;
    return parseScenario(data, ({ message }) => onWarning?.(message));
  }
  const path = bundledOrFile('scenarios', source);
  const { data, lineOf } = readDocument(path);
  if (!isFields(data)) {
    throw new InputError(
      `${path} holds no scenario. It needs horizon, costs and demand: "fractile new scenario NAME" writes an example.`,
    );
  }
  const matrices = readNamedFiles(data, dirname(path));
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

/** The scenario with other values for some fields. It still knows its files. */
export function changed(scenario: Scenario, fields: Partial<ScenarioInput>): Scenario {
  const result = parseScenario({ ...scenario, ...fields });
  files.set(result, filesOf(scenario));
  return result;
}

export function filesOf(scenario: Scenario): readonly string[] {
  return files.get(scenario) ?? [];
}

/** Where the agent files that a scenario names are looked for. */
export function folderOf(scenario: Scenario): string {
  return dirname(filesOf(scenario)[0] ?? '.');
}
