import { isShopModel } from '../../forecast/shop-model.js';
import { InputError } from '../../model/errors.js';
import type { AgentSetup } from '../container.js';
import type { AgentClass, AgentOptions } from '../contract.js';
import { BLENDED, forecasterOf, isForecasterClass, takesForecaster } from '../forecasters.js';
import { asAgentClass } from '../function-agent.js';
import { BUILT_IN_AGENTS } from '../registry.js';
import { plugIns, type OwnCode } from './plug-ins.js';
import type { AgentSpec, Registry } from './spec.js';

/** The code behind a request, and the options that were given, with the run's forecaster. */
export interface AgentCode extends Pick<AgentSetup, 'agentClass' | 'forecaster'> {
  readonly options: AgentOptions;
}

/** An agent such as `kaplan-meier` is defined by its forecaster, and keeps it. */
export function takesDefaultForecaster(agentClass: AgentClass): boolean {
  return takesForecaster(agentClass) && (agentClass.forecaster ?? 'auto') === 'auto';
}

/** What the request names, be it an agent or a forecaster. A file's code runs here. */
export async function namedCode(
  { plugIn, agentClass, builtIn }: AgentSpec,
  copy = 0,
  registry: Registry = BUILT_IN_AGENTS,
): Promise<OwnCode> {
  if (plugIn) return plugIns().load(plugIn, copy);
  return agentClass ?? registry.get(builtIn!)!.agentClass;
}

/** Each `copy` of a file has its own module-level state. */
export async function loadCode(spec: AgentSpec, copy = 0, registry?: Registry): Promise<AgentCode> {
  const { plugIn, defaultForecaster, forecasters } = spec;
  const code = await namedCode(spec, copy, registry);
  if (isForecasterClass(code)) {
    throw new InputError(
      `${plugIn?.file ?? spec.name} is a forecaster, and no agent. Give it with --forecaster, or as an agent's option forecaster.`,
    );
  }
  const agentClass = asAgentClass(code);
  const options =
    defaultForecaster && takesDefaultForecaster(agentClass)
      ? { forecaster: defaultForecaster, ...spec.options }
      : spec.options;
  const name = forecasterOf(agentClass, options) ?? '';
  const own = forecasters && Object.hasOwn(forecasters, name) && forecasters[name];
  if (!own) return { agentClass, options };
  if (typeof own === 'function')
    return { agentClass, options, forecaster: { name, forecasterClass: own } };
  const forecasterClass = await plugIns().load(own, copy);
  if (isForecasterClass(forecasterClass)) {
    const blended = name.startsWith(BLENDED) ? BLENDED : '';
    if (blended && !isShopModel(forecasterClass)) {
      throw new InputError(
        `${own.file} forecasts one item at a time, and only a forecaster of the whole shop can be blended. Leave out "${BLENDED}".`,
      );
    }
    return { agentClass, options, forecaster: { name: blended + own.file, forecasterClass } };
  }
  throw new InputError(
    `${own.file} is no forecaster. Write a class with the methods observe(observation) and forecast(ahead), as "fractile new forecaster NAME" does.`,
  );
}
