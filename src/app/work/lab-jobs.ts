import { files } from '../../browser.js';
import { disk } from '../../files/disk.js';
import { loadScenario } from '../../files/scenario/load.js';
import { catalog } from '../../library/catalog.js';
import { callOrigin } from '../../library/origin.js';
import type { Scenario } from '../../model/scenario.js';
import { comparisonCsv } from '../../report/results-csv.js';
import { gapCell } from '../../report/results-table.js';
import type { Comparison } from '../../sim/results.js';
import { compared, type Settings } from './comparing.js';
import { played, type Game, type GameView } from './playing.js';
import type { Report } from './protocol.js';

const FILE = 'scenario.yaml';

export interface Catalog {
  readonly scenarios: readonly { name: string; description: string; text: string }[];
  readonly agents: readonly { name: string; description: string }[];
}

export interface Findings {
  /** The report, as the command writes it. */
  readonly page: string;
  readonly csv: string;
  /** The first agent's gap and what it is measured from. */
  readonly gap: { readonly text: string; readonly isExact: boolean; readonly to: string };
}

function scenarioOf(text: string): Scenario {
  files.set(FILE, new TextEncoder().encode(text));
  return loadScenario(FILE);
}

async function findingsOf(comparison: Comparison): Promise<Findings> {
  const { comparisonPage } = await import('../../report/html/comparison.js');
  const { page } = await import('../../report/html/page.js');
  const { agents, details, episodes, seed, yardstick } = comparison;
  const labels = agents.map(({ label }) => label);
  const origin = callOrigin('compare', FILE, { agents: labels, episodes, seed, regret: true });
  return {
    page: page(comparisonPage(comparison, details!, origin)),
    csv: comparisonCsv(comparison),
    gap: {
      text: gapCell(agents[0], comparison),
      isExact: agents[0].exactCost !== null,
      to: yardstick.kind,
    },
  };
}

export const LAB_JOBS = {
  catalog(): Catalog {
    const { scenarios, agents } = catalog();
    const textOf = (file: string): string =>
      new TextDecoder()
        .decode(disk().read(file, Infinity))
        .replace(/^# yaml-language-server.*\n/, '');
    return { scenarios: scenarios.map((own) => ({ ...own, text: textOf(own.file) })), agents };
  },
  scenario: scenarioOf,
  findings: findingsOf,
  async compare(task: Settings & { text: string }, report: Report): Promise<Findings> {
    const comparison = await compared(scenarioOf(task.text), task, report);
    report({ label: 'Drawing' });
    return findingsOf(comparison);
  },
  play(game: Game & { text: string }, report: Report): Promise<GameView> {
    return played(scenarioOf(game.text), game, report);
  },
};
