import fc from 'fast-check';
import { BUILT_IN_FORECASTERS, isForecasterClass, nameOfClass } from '../agents/forecasters.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { watch } from '../agents/requests/heartbeat.js';
import { namedCode } from '../agents/requests/load.js';
import type { PlugInKind } from '../agents/requests/plug-ins.js';
import type { AgentSpec } from '../agents/requests/spec.js';
import type { ForecasterClass } from '../forecast/forecasters/contract.js';
import { AgentError } from '../model/errors.js';
import { parseScenario, type Scenario } from '../model/scenario.js';
import type { Situation } from '../model/situation.js';
import { mostly } from './arbitraries.js';

/** The periods, this one included, that a forecaster is asked about in each. */
const PERIODS_ASKED = 3;
/** A low threshold, so that many periods sell out. */
const THRESHOLD = 0.6;

/** Whether this names a built-in forecaster, and no agent. */
export function isForecasterName(name: unknown): name is string {
  return BUILT_IN_FORECASTERS.has(name as string) && !BUILT_IN_AGENTS.has(name as string);
}

/** It runs the file, if it is one. */
export async function kindOf(spec: AgentSpec): Promise<PlugInKind> {
  if (spec.builtIn) return isForecasterName(spec.builtIn) ? 'forecaster' : 'agent';
  watch(0);
  try {
    return isForecasterClass(await namedCode(spec)) ? 'forecaster' : 'agent';
  } catch (error) {
    // A file that throws while it loads fails the first check, with the same message.
    if (error instanceof AgentError) return 'agent';
    throw error;
  } finally {
    watch(null);
  }
}

/** A forecaster also has to cope with a history, and with no hint of the demand. */
export function forForecasters(scenarios: fc.Arbitrary<Scenario>): fc.Arbitrary<Scenario> {
  const history = mostly([], fc.array(fc.nat(6), { maxLength: 10 }));
  return fc
    .tuple(scenarios, mostly(false, fc.constant(true)), history)
    .map(([scenario, blind, history]) => {
      if (!blind || scenario.assumedDemand) return scenario;
      return parseScenario({ ...scenario, blind, history: history.length > 0 ? history : null });
    });
}

/** A forecaster is checked as the forecaster of a plain policy. `spec` names it as if an agent. */
export function forecasterOnTrial({ name, label, plugIn, agentClass }: AgentSpec): AgentSpec {
  const own = plugIn
    ? { ...plugIn, kind: 'forecaster' as const }
    : (agentClass as unknown as ForecasterClass | undefined);
  const forecaster = !own ? name : typeof own === 'function' ? nameOfClass(own) : own.file;
  return {
    name,
    label,
    builtIn: 'percentile',
    options: { threshold: THRESHOLD, forecaster },
    forecasters: own && { [forecaster]: own },
  };
}

/** What the forecaster says in a period, as text that differs if the forecasts do. */
export function forecastIn({ belief }: Situation): string {
  const { means, variances } = belief.forecast(PERIODS_ASKED);
  const listed = (values: ArrayLike<number>): string =>
    Array.from(values).slice(0, PERIODS_ASKED).join(', ');
  return `the means [${listed(means)}] with the variances [${listed(variances)}]`;
}
