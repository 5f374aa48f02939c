import { fstatSync, statSync } from 'node:fs';
import { loadScenario, type ScenarioSource } from '../../files/scenario/load.js';
import { remoteClass, type RemoteAgent } from '../../host/remote/agents.js';
import type { Call, Channel } from '../../host/remote/channel.js';
import { Peer } from '../../host/remote/peer.js';
import { backtest } from '../../library/backtest.js';
import { catalog } from '../../library/catalog.js';
import { compare } from '../../library/compare.js';
import { fit } from '../../library/fit.js';
import { forecast } from '../../library/forecast.js';
import { inspect } from '../../library/inspect.js';
import { orders } from '../../library/orders.js';
import { recommend } from '../../library/recommend.js';
import { suite } from '../../library/suite.js';
import { sweep } from '../../library/sweep.js';
import { toldScenario } from '../../model/blind.js';
import { InputError, suggest } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { solve } from '../../library/solve.js';
import { pomdpFile } from '../../solve/pomdp.js';
import { verify } from '../../library/verify.js';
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
  return `${pomdpFile(toldScenario(scenario), discount)}\n`;
}

const COMMANDS: Readonly<Record<string, Command>> = {
  scenario: scenarioOf,
  solve: onScenario(solve),
  compare: onScenario(compare),
  sweep: onScenario(sweep),
  suite,
  splitSweep: onScenario(splitSweep),
  runPoint,
  joinSweep,
  export: onScenario(exportText),
  list: catalog,
  verify,
  inspect,
  fit,
  forecast,
  backtest,
  recommend,
  orders,
};

/** Stands for an agent or a forecaster that lives in the client. */
interface Living {
  readonly remote?: RemoteAgent;
  readonly name?: string;
}

function forecasterIn(request: unknown, peer: Peer): unknown {
  const { remote, name } = Object(request) as Living;
  if (!remote) return request;
  return Object.defineProperty(remoteClass(peer, remote), 'name', { value: name });
}

/** Puts a class in the place of each agent that lives in the client. */
function withClasses(request: unknown, peer: Peer): unknown {
  const { remote, forecaster, ...choice } = Object(request) as Living & { forecaster?: unknown };
  if (!remote && !forecaster) return request;
  const agent = remote && { agent: remoteClass(peer, remote) };
  return { ...choice, ...agent, forecaster: forecasterIn(forecaster, peer) };
}

interface CodedColumn {
  readonly name: string;
  readonly values: readonly unknown[];
  /** By row: a place in `values`, or −1 for an empty cell. */
  readonly codes: readonly number[];
}

/** A table may come by column, which is much shorter as JSON. Anything else stays as it is. */
function withRows(value: unknown): unknown {
  const { codedColumns: columns } = Object(value) as { codedColumns?: readonly CodedColumn[] };
  if (!columns) return value;
  return (columns[0]?.codes ?? []).map((_, at) => {
    const row: Record<string, unknown> = {};
    for (const { name, values, codes } of columns) row[name] = values[codes[at]] ?? null;
    return row;
  });
}

/** Reading or writing the engine's own standard streams would corrupt the protocol. */
function refuseOwnStream(path: unknown): void {
  if (typeof path !== 'string' || !/^\/(dev|proc)\//.test(path)) return;
  const file = statSync(path, { throwIfNoEntry: false, bigint: true });
  const streams = [0, 1].map((descriptor) => fstatSync(descriptor, { bigint: true }));
  if (!streams.some(({ dev, ino }) => dev === file?.dev && ino === file.ino)) return;
  throw new InputError(`${path} is in use between the engine and its client. Give another file.`);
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
  const given = Object.entries(fields.options ?? {});
  const options = Object.fromEntries(given.map(([name, value]) => [name, withRows(value)]));
  [input, ...Object.values(options)].forEach(refuseOwnStream);
  if (Array.isArray(options.agents)) {
    options.agents = options.agents.map((request) => withClasses(request, peer));
  }
  if (options.forecaster) options.forecaster = forecasterIn(options.forecaster, peer);
  const subject = call === 'verify' ? withClasses(input, peer) : withRows(input);
  return COMMANDS[call](subject as never, options as never);
}
