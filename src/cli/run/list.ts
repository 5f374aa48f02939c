import { BUILT_IN_AGENTS } from '../../agents/registry.js';
import { textTable } from '../../report/text.js';
import { RESULT_VERSION } from '../../sim/results.js';
import { bundledFiles } from '../../files/bundled.js';
import { loadScenario } from '../../files/scenario/load.js';
import { print, printJson } from '../terminal.js';
import { readDocument } from '../../files/scenario/document.js';
import { parseSuite } from '../../sim/suites/schema.js';

interface Catalog {
  readonly version: number;
  readonly scenarios: readonly { name: string; description: string; file: string }[];
  readonly suites: readonly { name: string; description: string; file: string }[];
  readonly agents: readonly { name: string; description: string; options: string[] }[];
}

export function catalog(): Catalog {
  const scenarios = [...bundledFiles('scenarios')].map(([name, file]) => {
    return { name, description: loadScenario(file).description ?? '', file };
  });
  const suites = [...bundledFiles('suites')].map(([name, file]) => {
    return { name, description: parseSuite(readDocument(file).data).description ?? '', file };
  });
  const agents = [...BUILT_IN_AGENTS].map(([name, { summary, agentClass }]) => {
    return { name, description: summary, options: Object.keys(agentClass.options ?? {}) };
  });
  return { version: RESULT_VERSION, scenarios, suites, agents };
}

export function list({ json }: { json?: boolean }): void {
  if (json) return printJson(catalog());
  const { scenarios, suites, agents } = catalog();
  const scenarioRows = scenarios.map(({ name, description }) => [name, description]);
  const agentRows = agents.map(({ name, description, options }) => [
    name,
    description,
    options.join(', '),
  ]);
  print(textTable(['Scenario', 'What it shows'], scenarioRows, [0, 1]));
  const suiteRows = suites.map(({ name, description }) => [name, description]);
  print(`\n${textTable(['Suite', 'What it covers'], suiteRows, [0, 1])}`);
  print(`\n${textTable(['Agent', 'What it does', 'Options'], agentRows, [0, 1, 2])}`);
}
