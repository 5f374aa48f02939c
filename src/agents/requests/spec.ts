import type { ForecasterClass } from '../../forecast/forecasters/contract.js';
import type { AgentSetup } from '../container.js';
import type { AgentClass, AgentOptions } from '../contract.js';
import type { PlugIn } from './plug-ins.js';

/** A request, checked. It is plain data unless it holds a class or `configure`. */
export interface AgentSpec {
  readonly name: string;
  readonly label: string;
  readonly options: AgentOptions;
  readonly builtIn?: string;
  readonly plugIn?: PlugIn;
  readonly agentClass?: AgentClass;
  /** The run's forecaster, for an agent that reads a belief and has none named for it. */
  readonly defaultForecaster?: string;
  /** The user's own forecasters that it may be given, by the option's value. */
  readonly forecasters?: Readonly<Record<string, PlugIn | ForecasterClass>>;
  readonly configure?: AgentSetup['configure'];
}

/** The built-in agents that can be named. */
export type Registry = ReadonlyMap<string, { readonly agentClass: AgentClass }>;

/** Gives each agent its name with the options given, and a number if that is not enough. */
export function labelled(specs: readonly Omit<AgentSpec, 'label'>[]): AgentSpec[] {
  const counts = new Map<string, number>();
  return specs.map((spec) => {
    const settings = Object.entries(spec.options).map(([option, value]) => `:${option}=${value}`);
    const label = spec.name + settings.join('');
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return { ...spec, label: count > 1 ? `${label} (${count})` : label };
  });
}

/** Whether it can be sent to another thread. */
export function isPortable({ agentClass, configure, forecasters = {} }: AgentSpec): boolean {
  const hasClass = Object.values(forecasters).some((own) => typeof own === 'function');
  return !agentClass && !configure && !hasClass;
}

/** The user's files that it may run: its own, and its forecaster's. */
export function plugInsOf({ plugIn, forecasters = {} }: AgentSpec): PlugIn[] {
  return [plugIn, ...Object.values(forecasters)].filter((own) => typeof own === 'object');
}

/** Such an agent plays in the host's threads, where it can be stopped. */
export function runsFiles(spec: AgentSpec): boolean {
  return plugInsOf(spec).length > 0;
}

/** The files that these agents were made from, which no output may replace. */
export function sourcesOf(specs: readonly AgentSpec[]): string[] {
  return specs.flatMap(plugInsOf).flatMap(({ inputs }) => inputs);
}

export function isInPython(spec: AgentSpec): boolean {
  const classes = [spec.agentClass ?? {}, ...Object.values(spec.forecasters ?? {})];
  return plugInsOf(spec).some(({ bundle }) => !bundle) || classes.some((own) => 'isRemote' in own);
}
