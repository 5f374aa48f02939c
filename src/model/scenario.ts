import type * as z from 'zod';
import { Field } from './demand/fields.js';
import { demandTables, hasState, type Demand } from './demand/kinds.js';
import { DemandModel, type DemandTables } from './demand/model.js';
import { stationary, uniform } from './demand/stationary.js';
import type { Distribution } from './distribution.js';
import { FieldError } from './errors.js';
import { checkLongRun } from './long-run.js';
import { SCENARIO_VERSION, scenarioSchema } from './scenario-schema.js';
import { parseFields } from './schema-messages.js';
import { checkShop } from './shop-checks.js';
import { isLongRunAverage } from './shop.js';

/** A scenario as it is written, in a file or in code. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** A checked scenario with its defaults filled in: frozen, plain data, and itself a valid input. */
export type Scenario = Readonly<z.output<typeof scenarioSchema>>;

type Warn = (warning: FieldError) => void;
const silent: Warn = () => undefined;

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}

const LIMIT_FIELDS = ['shelfLife', 'capacity', 'maxOrder'];

/** An empty field, or a limit that is spelled out as none, is the same as one left out. */
function inPlainForm(data: unknown): unknown {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  const isBlank = ([key, value]: [string, unknown]): boolean =>
    value === null || (LIMIT_FIELDS.includes(key) && (value === Infinity || value === 'unlimited'));
  const fields = Object.fromEntries(Object.entries(data).filter((field) => !isBlank(field)));
  return fields.horizon === Infinity ? { ...fields, horizon: 'infinite' } : fields;
}

/** A trace of demand or of delays has no model that an agent or the solver could be told. */
export function hasTrace({ demand, supply }: Pick<Scenario, 'demand' | 'supply'>): boolean {
  return demand.kind === 'trace' || !!supply?.trace;
}

/** Checks a scenario and fills in its defaults. Throws an `InputError` that names the field. */
export function parseScenario(data: unknown, onWarning: Warn = silent): Scenario {
  if (compiled.has(data as Scenario)) return data as Scenario;
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    throw new FieldError(
      ['version'],
      `is ${version}, and this Fractile reads up to version ${SCENARIO_VERSION}. Upgrade Fractile.`,
    );
  }
  const scenario = parseFields(scenarioSchema, inPlainForm(data));
  if (hasTrace(scenario)) scenario.blind ||= true;
  checkShop(scenario, new Field([], onWarning));
  // JSON and YAML have no Infinity that every reader takes.
  if (scenario.horizon === Infinity) {
    Object.defineProperty(scenario, 'toJSON', { value: () => inPlainForm(scenario) });
  }
  deepFreeze(scenario);
  compile(scenario, onWarning);
  return scenario;
}

interface Compiled {
  readonly model: DemandModel;
  readonly assumed: Scenario;
}
const compiled = new WeakMap<Scenario, Compiled>();

function compile(scenario: Scenario, warn: Warn): Compiled {
  const root = new Field([], warn);
  const { assumedDemand, ...rest } = scenario;
  const { horizon } = scenario;
  const tables = demandTables(scenario.demand, root.at('demand'), horizon);
  const assumedTables =
    assumedDemand && demandTables(assumedDemand, root.at('assumedDemand'), horizon);

  // With two models, the initial belief serves each that it fits.
  const { belief } = scenario.initial;
  const field = root.at('initial', 'belief');
  const fits = (demand: Demand, { transitions }: DemandTables): boolean =>
    hasState(demand) && (!Array.isArray(belief) || belief.length === transitions[0].length);
  const fitsTruth = fits(scenario.demand, tables);
  const fitsAssumed = !!assumedTables && fits(assumedDemand, assumedTables);
  if (belief && !fitsTruth && (hasState(scenario.demand) || !fitsAssumed)) {
    field.refuse(
      hasState(scenario.demand)
        ? `has ${belief.length} entries. Give ${tables.transitions[0].length}, one for each row of the matrix.`
        : `does not apply to "${scenario.demand.kind}" demand, which has no state. Remove it.`,
    );
  }
  if (assumedDemand && hasState(assumedDemand) && !fitsAssumed) {
    field.warning('does not fit assumedDemand, so agents start from a uniform belief.');
  }
  const listed = Array.isArray(belief) ? field.distribution(belief) : undefined;
  const start = ({ transitions, initial }: DemandTables, fitting: boolean): Distribution => {
    if (initial) return initial;
    if (fitting && listed) return listed;
    return belief === 'stationary' ? stationary(transitions) : uniform(transitions[0].length);
  };

  let assumed = scenario;
  if (assumedTables) {
    const initial = { ...scenario.initial, belief: fitsAssumed ? belief : undefined };
    assumed = { ...rest, demand: assumedDemand, initial };
    const model = new DemandModel(assumedTables, start(assumedTables, fitsAssumed));
    compiled.set(assumed, { model, assumed });
  }
  const model = new DemandModel(tables, start(tables, fitsTruth));
  if (isLongRunAverage(scenario)) {
    checkLongRun(scenario, model, root);
    if (assumed !== scenario) checkLongRun(assumed, demandModelOf(assumed), root);
  }
  compiled.set(scenario, { model, assumed: deepFreeze(assumed) });
  return { model, assumed };
}

/** The true demand model. */
export function demandModelOf(scenario: Scenario): DemandModel {
  return (compiled.get(scenario) ?? compile(scenario, silent)).model;
}

/** The scenario as agents know it: `assumedDemand`, if any, stands in place of the truth. */
export function assumedScenario(scenario: Scenario): Scenario {
  return (compiled.get(scenario) ?? compile(scenario, silent)).assumed;
}
