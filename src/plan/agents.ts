import type { AgentClass } from '../agents/contract.js';
import { BAYES, forecasterOf } from '../agents/forecasters.js';
import { checkOptions } from '../agents/options.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { loadCode, type AgentCode } from '../agents/requests/load.js';
import { runsFiles, type AgentSpec } from '../agents/requests/spec.js';
import {
  resolveAgents,
  withDefaultForecaster,
  type AgentRequest,
  type ForecasterRequest,
} from '../agents/requests/resolve.js';
import { watch } from '../agents/requests/heartbeat.js';
import { InputError } from '../model/errors.js';
import { SalesAverageAgent } from './agents/moving-average.js';

/** On a sales file, `moving-average` is the spreadsheet rule that a buyer would use. */
const REGISTRY = new Map<string, { agentClass: AgentClass; needsScenario?: boolean }>([
  ...BUILT_IN_AGENTS,
  ['moving-average', { agentClass: SalesAverageAgent }],
]);

const USE_A_SCENARIO =
  'write scenarios with "fractile fit --out" and play it in "fractile compare"';

/** Every backtest plays this agent, and measures savings against it. */
export const BASELINE: AgentSpec = {
  name: 'moving-average',
  label: 'moving-average',
  builtIn: 'moving-average',
  options: {},
};

/** An agent with its class loaded and its options settled. */
export interface LoadedAgent extends Omit<AgentSpec, 'agentClass'>, AgentCode {}

/** Refuses an agent that cannot play a sales file. Each `copy` of a plug-in has its own state. */
export async function loadAgent(spec: AgentSpec, copy = 0): Promise<LoadedAgent> {
  const { name, plugIn, builtIn } = spec;
  if (builtIn && REGISTRY.get(builtIn)!.needsScenario) {
    throw new InputError(
      `The agent "${name}" needs a scenario, not a sales file. Use auto, or ${USE_A_SCENARIO}.`,
    );
  }
  watch(0);
  const code = await loadCode(spec, copy, REGISTRY);
  const { agentClass } = code;
  watch(null);
  const options = checkOptions(name, agentClass, code.options);
  if (forecasterOf(agentClass, options) === BAYES) {
    throw new InputError(
      `The forecaster "${BAYES}" needs a scenario, not a sales file. Use auto, or ${USE_A_SCENARIO}.`,
    );
  }
  const open = Object.entries(agentClass.options ?? {}).filter(
    ([option, { tune }]) => tune && !(option in options),
  );
  if (open.length > 0) {
    const settings = open.map(([option]) => `:${option}=VALUE`).join('');
    throw new InputError(
      `The agent "${name}" is tuned on a scenario, and a sales file has none. Write ${plugIn?.file ?? name}${settings}.`,
    );
  }
  if (!builtIn && agentClass.prepare) {
    throw new InputError(
      `${plugIn?.file ?? `The agent "${name}"`} has a static prepare(), which needs a scenario, not a sales file. Remove it, or ${USE_A_SCENARIO}.`,
    );
  }
  return { ...spec, ...code, options };
}

/** The agents of a list such as `auto,percentile:threshold=0.8,./mine.ts`, for a sales file. */
export async function dataAgents(
  requests: AgentRequest | readonly AgentRequest[] = 'auto',
  forecaster?: ForecasterRequest,
): Promise<readonly AgentSpec[]> {
  const named = await resolveAgents([requests].flat(), '.', REGISTRY);
  const specs = await withDefaultForecaster(named, forecaster, REGISTRY);
  // A plug-in's code runs only under the host's watch, so it is checked when it plays.
  for (const spec of specs) if (!runsFiles(spec)) await loadAgent(spec);
  return specs;
}
