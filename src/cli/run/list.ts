import { BUILT_IN_AGENTS } from '../../agents/registry.js';
import { textTable } from '../../report/text.js';
import { RESULT_VERSION } from '../../sim/results.js';
import { bundledScenarios } from '../../files/scenario/bundled.js';
import { loadScenario } from '../../files/scenario/load.js';
import { print, printJson } from '../terminal.js';

export function list({ json }: { json?: boolean }): void {
  const scenarios = [...bundledScenarios()].map(([name, file]) => {
    return { name, description: loadScenario(file).description ?? '', file };
  });
  const agents = [...BUILT_IN_AGENTS].map(([name, { summary, agentClass }]) => {
    return { name, description: summary, options: Object.keys(agentClass.options ?? {}) };
  });
  if (json) return printJson({ version: RESULT_VERSION, scenarios, agents });
  const scenarioRows = scenarios.map(({ name, description }) => [name, description]);
  const agentRows = agents.map(({ name, description, options }) => [
    name,
    description,
    options.join(', '),
  ]);
  print(textTable(['Scenario', 'What it shows'], scenarioRows, [0, 1]));
  print(`\n${textTable(['Agent', 'What it does', 'Options'], agentRows, [0, 1, 2])}`);
}
