import { compare, loadScenario, type Scenario } from '../src/index.js';
import { gapCell } from '../src/report/results-table.js';
import { textTable } from '../src/report/text.js';

const BUNDLED = ['paper', 'thin-margin', 'spiral-down', 'bakery', 'zipkin'];
const HORIZONS = [20, 100, 1000, 10_000];
const AGENTS = ['learning', 'moving-average'];
/** The periods that each agent plays at each horizon. */
const PERIODS = 200_000;

function scenarios(): Record<string, Scenario> {
  const paper = loadScenario('paper');
  return {
    ...Object.fromEntries(BUNDLED.map((name) => [name, loadScenario(name)])),
    'paper, shelf life 1': { ...paper, shelfLife: 1 },
    'paper, fixed cost 5': { ...paper, costs: { ...paper.costs, fixed: 5 } },
  };
}

/** Each agent's gap to the optimum, paired with the optimal policy on the same demand. */
async function gapsAt(scenario: Scenario, horizon: number): Promise<string[]> {
  const comparison = await compare(
    { ...scenario, horizon },
    { agents: AGENTS, episodes: PERIODS / horizon, threads: 1 },
  );
  return comparison.agents.map((agent) => gapCell(agent, comparison));
}

/** How the cost of `learning` approaches the optimum's as the horizon grows. */
export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, scenario] of Object.entries(scenarios())) {
    const gaps: string[][] = [];
    for (const horizon of HORIZONS) gaps.push(await gapsAt(scenario, horizon));
    rows.push(...AGENTS.map((agent, at) => [name, agent, ...gaps.map((cells) => cells[at])]));
  }
  console.log('Cost above the optimum by horizon, with paired 95% intervals\n');
  console.log(textTable(['Scenario', 'Agent', ...HORIZONS.map(String)], rows, [0, 1]));
}
