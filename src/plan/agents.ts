import type { AgentClass } from '../agents/contract.js';
import { AutoAgent } from './agents/auto.js';
import { SalesAverageAgent } from './agents/moving-average.js';
import { checkOptions } from '../agents/options.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { InputError } from '../model/errors.js';
import { classOf } from '../host/agent-class.js';
import {
  isAgentFile,
  parseAgentList,
  resolveAgents,
  unknownAgent,
  type AgentChoice,
  type AgentSpec,
} from '../host/agent-request.js';
import type { DataAgent } from './plan.js';

const DATA_AGENTS = new Map<string, AgentClass>([
  ['auto', AutoAgent],
  ['moving-average', SalesAverageAgent],
]);
/** Built-in agents that read the scenario's demand model, which a sales file does not have. */
const NEED_A_MODEL = ['optimal', 'pt-opt', 'learning'];
const USE_A_SCENARIO =
  'write scenarios with "fractile fit --out" and play it in "fractile compare"';

function choiceOf(choice: AgentChoice & { agent: string }): AgentChoice {
  if (isAgentFile(choice.agent)) return choice;
  const name = choice.agent.toLowerCase();
  const agentClass = DATA_AGENTS.get(name);
  if (agentClass) return { ...choice, agent: agentClass, name };
  if (NEED_A_MODEL.includes(name)) {
    throw new InputError(
      `The agent "${name}" needs a scenario, not a sales file. Use auto, or ${USE_A_SCENARIO}.`,
    );
  }
  const names = [...new Set([...DATA_AGENTS.keys(), ...BUILT_IN_AGENTS.keys()])].filter(
    (known) => !NEED_A_MODEL.includes(known),
  );
  if (names.some((known) => known.toLowerCase() === name)) return choice;
  throw unknownAgent(choice.agent, names);
}

async function ready(spec: AgentSpec): Promise<DataAgent> {
  const { name, label, plugIn } = spec;
  const agentClass = await classOf(spec);
  const options = checkOptions(name, agentClass, spec.options);
  const open = Object.entries(agentClass.options ?? {}).filter(
    ([option, { tune }]) => tune && !(option in options),
  );
  if (open.length > 0) {
    const settings = open.map(([option]) => `:${option}=VALUE`).join('');
    throw new InputError(
      `The agent "${name}" is tuned on a scenario, and a sales file has none. Write ${plugIn?.file ?? name}${settings}.`,
    );
  }
  if (plugIn && agentClass.prepare) {
    throw new InputError(
      `${plugIn.file} has a static prepare(), which needs a scenario, not a sales file. Remove it, or ${USE_A_SCENARIO}.`,
    );
  }
  return { name, label, agentClass, options, plugIn };
}

/** The agents of a list such as `auto,percentile:threshold=0.8,./mine.ts`, for a sales file. */
export async function dataAgents(list = 'auto'): Promise<DataAgent[]> {
  const agents: DataAgent[] = [];
  for (const spec of await resolveAgents(parseAgentList(list).map(choiceOf)))
    agents.push(await ready(spec));
  return agents;
}
