import { basename, extname, isAbsolute, join } from 'pathe';
import type { ForecasterClass } from '../../forecast/forecasters/contract.js';
import { InputError, suggest } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import type { AgentSetup } from '../container.js';
import type { AgentClass, AgentOptions, OptionValue } from '../contract.js';
import {
  BLENDED,
  BUILT_IN_FORECASTERS,
  isFile,
  isForecasterClass,
  nameOfClass,
  unknownForecaster,
} from '../forecasters.js';
import { asAgentClass, type AgentFunction } from '../function-agent.js';
import { checkOptions } from '../options.js';
import { BUILT_IN_AGENTS } from '../registry.js';
import { takesDefaultForecaster } from './load.js';
import { plugIns } from './plug-ins.js';
import { labelled, type AgentSpec, type Registry } from './spec.js';

/** A built-in forecaster's name, a file, or a class. */
export type ForecasterRequest = string | ForecasterClass;

/** An agent with options, a name of your choice, or services of your own. */
export interface AgentChoice {
  /** A built-in agent's name, a file, a class or a function. */
  readonly agent: string | AgentClass | AgentFunction;
  /** In place of the option `forecaster`, which cannot hold a class. */
  readonly forecaster?: ForecasterRequest;
  readonly options?: AgentOptions;
  readonly name?: string;
  /** Binds services in the agent's container. */
  readonly configure?: AgentSetup['configure'];
}

/** As on the command line (`percentile:threshold=0.8`), as in a scenario, a class, a function or a choice. */
export type AgentRequest =
  string | Readonly<Record<string, AgentOptions | null>> | AgentClass | AgentFunction | AgentChoice;

function optionValue(text: string): OptionValue {
  if (text === 'true' || text === 'false') return text === 'true';
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Reads `a,b:x=1,y=2,./c.ts:k=3`. Further options follow after a comma or a colon. */
export function parseAgentList(text: string): { agent: string; options: AgentOptions }[] {
  const choices: { agent: string; options: Record<string, OptionValue> }[] = [];
  for (const token of text.split(',').map((part) => part.trim())) {
    if (token === '') continue;
    const continues = choices.length > 0 && /^[\w-]+=/.test(token);
    const [, agent, rest = ''] = continues
      ? [token, '', token]
      : (/^((?:(?!:[\w-]+=).)*?\.(?:[cm]?[jt]s|py))(?::(.*))?$/is.exec(token) ??
        /^([^:]*):?(.*)$/s.exec(token)!);
    if (!continues) choices.push({ agent, options: {} });
    const choice = choices.at(-1)!;
    for (const setting of rest.split(/:(?=[\w-]+=)/).filter(Boolean)) {
      const [, option, value] = /^([\w-]+)=(.+)$/s.exec(setting) ?? [];
      if (!option) {
        throw new InputError(
          `"${setting}" after the agent "${choice.agent}" is no option. Write NAME=VALUE, as in percentile:threshold=0.9.`,
        );
      }
      choice.options[option] = optionValue(value);
    }
  }
  if (choices.length === 0) throw new InputError('No agent is named. Give one, such as myopic.');
  return choices;
}

function choicesOf(request: AgentRequest): AgentChoice[] {
  if (typeof request === 'string') return parseAgentList(request);
  if (typeof request === 'function') return [{ agent: request }];
  if (typeof request !== 'object' || request === null) {
    throw new InputError(
      `${String(request)} is no agent. Give a name, a file, a class or a function.`,
    );
  }
  if (['string', 'function'].includes(typeof request.agent)) return [request as AgentChoice];
  return Object.entries(request).map(([agent, options]) => ({ agent, options: options ?? {} }));
}

export function unknownAgent(agent: string, names: readonly string[]): InputError {
  const fix = `${suggest(agent, names)} An agent of your own is a file that ends in .ts, .js, .mjs or .py.`;
  return new InputError(`There is no agent "${agent}". ${fix}`);
}

function pathIn(folder: string, file: string): string {
  return isAbsolute(file) ? file : join(folder, file);
}

function forecasterName(request: ForecasterRequest): string {
  if (typeof request === 'function' && isForecasterClass(request)) return nameOfClass(request);
  if (typeof request !== 'string') {
    throw new InputError(
      'That is no forecaster. Give a name, a file, or a class with the methods observe(observation) and forecast(ahead).',
    );
  }
  if (BUILT_IN_FORECASTERS.has(request) || isFile(request)) return request;
  throw unknownForecaster(request);
}

/** The spec, ready to be given any of these forecasters. Their files are relative to `folder`. */
export async function withForecasters<Spec extends Pick<AgentSpec, 'forecasters'>>(
  spec: Spec,
  requests: readonly unknown[],
  folder = '.',
): Promise<Spec> {
  const forecasters = { ...spec.forecasters };
  for (const request of requests as readonly ForecasterRequest[]) {
    if (typeof request === 'function') forecasters[nameOfClass(request)] = request;
    else if (isFile(request)) {
      forecasters[request] ??= await plugIns().open(
        pathIn(folder, request.startsWith(BLENDED) ? request.slice(BLENDED.length) : request),
        'forecaster',
      );
    }
  }
  return Object.keys(forecasters).length > 0 ? { ...spec, forecasters } : spec;
}

/** Gives the run's forecaster to each agent that may take it. A file shows that only when it runs. */
export async function withDefaultForecaster(
  specs: readonly AgentSpec[],
  request: ForecasterRequest | undefined,
  registry: Registry = BUILT_IN_AGENTS,
): Promise<readonly AgentSpec[]> {
  if (request === undefined || request === null) return specs;
  const defaultForecaster = forecasterName(request);
  const takes = ({ plugIn, agentClass, builtIn }: AgentSpec): boolean =>
    !!plugIn || takesDefaultForecaster(agentClass ?? registry.get(builtIn!)!.agentClass);
  if (!specs.some(takes)) {
    throw new InputError(
      `None of these agents takes the forecaster "${defaultForecaster}". Name one that reads a belief, such as auto, myopic or percentile.`,
    );
  }
  const { forecasters } = await withForecasters<Pick<AgentSpec, 'forecasters'>>({}, [request]);
  return specs.map((spec) =>
    takes(spec) && !('forecaster' in spec.options)
      ? { ...spec, defaultForecaster, forecasters: { ...forecasters, ...spec.forecasters } }
      : spec,
  );
}

async function specOf(
  { agent, options = {}, name, configure }: AgentChoice,
  folder: string,
  registry: Registry,
): Promise<Omit<AgentSpec, 'label'>> {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(
      `An agent's options are ${JSON.stringify(options)}. Give a name for each, as in { "threshold": 0.9 }.`,
    );
  }
  if (typeof agent !== 'string') {
    return {
      name: name ?? (agent.name || 'agent'),
      options,
      configure,
      agentClass: asAgentClass(agent),
    };
  }
  if (isFile(agent)) {
    const plugIn = await plugIns().open(pathIn(folder, agent), 'agent');
    return { name: name ?? basename(agent, extname(agent)), options, configure, plugIn };
  }
  const names = [...registry.keys()];
  const builtIn = names.find((known) => known.toLowerCase() === agent.toLowerCase());
  if (!builtIn) throw unknownAgent(agent, names);
  // The shop is not known yet, so what backorders allow is checked later.
  checkOptions(builtIn, registry.get(builtIn)!.agentClass, options, true);
  return { name: name ?? builtIn, options, configure, builtIn };
}

/** Checks the names and bundles the files, which are relative to `folder`. */
export async function resolveAgents(
  requests: readonly AgentRequest[],
  folder = '.',
  registry: Registry = BUILT_IN_AGENTS,
): Promise<AgentSpec[]> {
  const choices = requests.flatMap(choicesOf);
  if (choices.length === 0 || choices.length > LIMITS.agents) {
    throw new InputError(`There are ${choices.length} agents. Give from 1 to ${LIMITS.agents}.`);
  }
  const specs = [];
  for (const { forecaster, ...choice } of choices) {
    if (forecaster) choice.options = { ...choice.options, forecaster: forecasterName(forecaster) };
    const spec = await specOf(choice, folder, registry);
    specs.push(await withForecasters(spec, [forecaster ?? spec.options.forecaster], folder));
  }
  return labelled(specs);
}
