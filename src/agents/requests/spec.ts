import type { AgentSetup } from '../container.js';
import type { AgentClass, AgentOptions } from '../contract.js';
import { BUILT_IN_AGENTS } from '../registry.js';
import { plugIns, type PlugIn } from './plug-ins.js';

/** A request, checked. It is plain data unless it holds a class or `configure`. */
export interface AgentSpec {
  readonly name: string;
  readonly label: string;
  readonly options: AgentOptions;
  readonly builtIn?: string;
  readonly plugIn?: PlugIn;
  readonly agentClass?: AgentClass;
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
export function isPortable({ agentClass, configure }: AgentSpec): boolean {
  return !agentClass && !configure;
}

export function isInPython({ plugIn, agentClass }: AgentSpec): boolean {
  return plugIn ? !plugIn.bundle : agentClass !== undefined && 'isRemote' in agentClass;
}

/** The class behind a request. A file's code runs here for the first time. */
export async function classOf(
  spec: AgentSpec,
  copy = 0,
  registry: Registry = BUILT_IN_AGENTS,
): Promise<AgentClass> {
  if (spec.plugIn) return plugIns().load(spec.plugIn, copy);
  return spec.agentClass ?? registry.get(spec.builtIn!)!.agentClass;
}
