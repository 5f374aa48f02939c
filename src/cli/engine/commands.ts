import { loadScenario, type ScenarioSource } from '../../files/scenario/load.js';
import { remoteClass, type RemoteAgent } from '../../host/remote/agents.js';
import type { Call, Channel } from '../../host/remote/channel.js';
import { Peer } from '../../host/remote/peer.js';
import * as library from '../../index.js';
import { InputError, suggest } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { pomdpFile } from '../../solve/pomdp.js';
import { verify } from '../../verify/verify.js';
import { catalog } from '../run/list.js';
import { joinSweep, runPoint, splitSweep } from './spread-sweep.js';

/** Each command checks its own input and options, which come as JSON. */
type Command = (input: never, options: never) => unknown;

function scenarioOf(source: ScenarioSource): Scenario {
  return loadScenario(source, { onWarning: console.warn });
}

function onScenario(command: (scenario: Scenario, options: never) => unknown): Command {
  return (source: ScenarioSource, options) => command(scenarioOf(source), options);
}

function exportText(scenario: Scenario, { discount }: { discount?: number }): string {
  if (discount !== undefined && !(discount >= 0 && discount <= 1)) {
    throw new InputError(`The discount is ${discount}. Give a number from 0 to 1.`);
  }
  return `${pomdpFile(scenario, discount)}\n`;
}

const COMMANDS: Readonly<Record<string, Command>> = {
  scenario: scenarioOf,
  solve: onScenario(library.solve),
  compare: onScenario(library.compare),
  sweep: onScenario(library.sweep),
  splitSweep: onScenario(splitSweep),
  runPoint,
  joinSweep,
  export: onScenario(exportText),
  list: catalog,
  verify,
  inspect: library.inspect,
  fit: library.fit,
  backtest: library.backtest,
  recommend: library.recommend,
};

/** Puts a class in the place of each agent that lives in the client. */
function withClasses(request: unknown, peer: Peer): unknown {
  const { remote, ...choice } = Object(request) as { remote?: RemoteAgent };
  return remote ? { ...choice, agent: remoteClass(peer, remote) } : request;
}

/** What the command of this name prints with `--json`. */
export async function commandResult({ fields }: Call, channel: Channel): Promise<unknown> {
  const { call, input } = fields;
  if (!Object.hasOwn(COMMANDS, call)) {
    throw new InputError(
      `There is no call "${call}". ${suggest(`${call}`, Object.keys(COMMANDS))}`,
    );
  }
  const peer = new Peer(channel);
  const options: Record<string, unknown> = { ...(fields.options as object) };
  if (Array.isArray(options.agents)) {
    options.agents = options.agents.map((request) => withClasses(request, peer));
  }
  const subject = call === 'verify' ? withClasses(input, peer) : input;
  return COMMANDS[call](subject as never, options as never);
}
