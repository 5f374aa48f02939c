import { BUILT_IN_FORECASTERS, takesForecaster } from '../agents/forecasters.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { bundledFiles } from '../files/bundled.js';
import { readDocument } from '../files/scenario/document.js';
import { RESULT_VERSION } from '../sim/results.js';

interface Entry {
  readonly name: string;
  readonly description: string;
}

export interface Catalog {
  readonly version: number;
  readonly scenarios: readonly (Entry & { readonly file: string })[];
  readonly suites: Catalog['scenarios'];
  /** Each is a policy. Its `forecaster` is a name, `default` for the shop's, or null for none. */
  readonly agents: readonly (Entry & {
    readonly options: string[];
    readonly forecaster: string | null;
  })[];
  readonly forecasters: readonly Entry[];
}

function described(kind: 'scenarios' | 'suites'): Catalog['scenarios'] {
  return [...bundledFiles(kind)].map(([name, file]) => {
    const { description = '' } = readDocument(file).data as Partial<Entry>;
    return { name, description, file };
  });
}

/** All that can be named: bundled scenarios and suites, and built-in agents and forecasters. */
export function catalog(): Catalog {
  return {
    version: RESULT_VERSION,
    scenarios: described('scenarios'),
    suites: described('suites'),
    agents: [...BUILT_IN_AGENTS].map(([name, { summary, agentClass }]) => ({
      name,
      description: summary,
      options: Object.keys(agentClass.options ?? {}),
      forecaster: takesForecaster(agentClass) ? (agentClass.forecaster ?? 'default') : null,
    })),
    forecasters: [...BUILT_IN_FORECASTERS].map(([name, { summary }]) => ({
      name,
      description: summary,
    })),
  };
}
