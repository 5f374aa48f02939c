import { catalog } from '../../library/catalog.js';
import { MISSING, textTable } from '../../report/text.js';
import { print, printJson } from '../terminal.js';

const PAIRS =
  'An agent is a policy and a forecaster. Pair them as in myopic:forecaster=kaplan-meier.\n' +
  'The default is bayes in a scenario, and auto in a blind one or on a sales file.';

export function list({ json }: { json?: boolean }): void {
  const all = catalog();
  if (json) return printJson(all);
  const table = (titles: string[], rows: string[][]): string =>
    textTable(titles, rows, [...titles.keys()]);
  const plain = (entries: typeof all.forecasters): string[][] =>
    entries.map(({ name, description }) => [name, description]);
  const agents = all.agents.map(({ name, description, forecaster, options }) => [
    name,
    description,
    forecaster ?? MISSING,
    options.join(', '),
  ]);
  const parts = [
    table(['Scenario', 'What it shows'], plain(all.scenarios)),
    table(['Suite', 'What it covers'], plain(all.suites)),
    table(['Agent', 'Its policy', 'Forecaster', 'Options'], agents),
    table(['Forecaster', 'What it believes'], plain(all.forecasters)),
    PAIRS,
  ];
  print(parts.join('\n\n'));
}
