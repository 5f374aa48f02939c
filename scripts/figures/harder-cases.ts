import { compare, loadScenario, type Scenario } from '../../src/index.js';
import { gapCell } from '../../src/report/results-table.js';
import { percent, textTable } from '../../src/report/text.js';
import type { Drawing } from './drawing.js';

const OPTIONS = { agents: ['optimal', 'pt-opt', 'myopic'], episodes: 5000, gap: 1e-4, threads: 1 };
const COLUMNS = ['threshold', 'cost', 'gap', 'gapLow', 'gapHigh'];

function bundled(name: string): Scenario {
  return loadScenario(`scenarios/${name}.yaml`);
}

function casesOf(paper: Scenario): Record<string, Scenario> {
  const heavy = bundled('frequent-sell-outs');
  const [two, three] = ['boom-and-slump', 'three-regimes'].map(bundled);
  const upTo = (max: number): Scenario =>
    ({ ...heavy, demand: { ...heavy.demand, max } }) as Scenario;
  const zipkin = (leadTime: number): Scenario => ({
    ...bundled('zipkin'),
    horizon: Infinity,
    leadTime,
  });
  return {
    'frequent-sell-outs': heavy,
    'frequent-sell-outs, demand up to 15': upTo(15),
    'frequent-sell-outs, demand up to 20': upTo(20),
    'frequent-sell-outs, shelf life 1': { ...heavy, shelfLife: 1 },
    'paper, lead time 1': { ...paper, leadTime: 1 },
    'paper, lead time 2': { ...paper, leadTime: 2 },
    'frequent-sell-outs, lead time 1': { ...heavy, leadTime: 1 },
    'zipkin, long run, lead time 1': zipkin(1),
    'zipkin, long run, lead time 4': zipkin(4),
    'boom-and-slump': two,
    'three-regimes': three,
    'boom-and-slump, costs of frequent-sell-outs': { ...two, costs: heavy.costs },
    'three-regimes, costs of frequent-sell-outs': { ...three, costs: heavy.costs },
  };
}

/** The gaps of PT-opt and myopic under heavy censoring, lead times and hidden regimes. */
export async function harderCases(paper: Scenario): Promise<Drawing[]> {
  const rows: (string | number)[][] = [];
  const printed: string[][] = [];
  for (const [name, scenario] of Object.entries(casesOf(paper))) {
    const episodes = scenario.horizon === Infinity ? 100 : OPTIONS.episodes;
    const result = await compare(scenario, { ...OPTIONS, episodes, timeLimit: 120 });
    const [optimal, ...policies] = result.agents;
    const { lower, upper } = result.bounds;
    const figures = policies.flatMap(({ threshold, estimatedCost, gap, gapInterval }) => [
      ...[threshold!, estimatedCost, gap!],
      ...(gapInterval ?? ['', '']),
    ]);
    rows.push([name, lower, upper!, optimal.sellOutRate, ...figures]);
    const gaps = policies.map((agent) => gapCell(agent, result));
    printed.push([name, percent(optimal.sellOutRate, 0), ...gaps]);
  }
  console.log(textTable(['Case', 'Sell-outs', 'PT-opt', 'Myopic'], printed));
  const titles = ['ptOpt', 'myopic'].flatMap((policy) => COLUMNS.map((one) => `${policy}.${one}`));
  return [
    { name: 'harder-cases', rows: [['case', 'lower', 'upper', 'sellOutRate', ...titles], ...rows] },
  ];
}
