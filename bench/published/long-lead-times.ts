import { compare, solve, type AgentResult, type Optimum, type Scenario } from '../../src/index.js';
import { percent, textTable } from '../../src/report/text.js';
import { lostSales, published } from '../../test/published.js';

const SIMULATION = { periods: 5000, timeLimit: 0, threads: 1 };

/** Geometric demand is slow to project, so `pt-opt` tunes on few periods. This takes 40,000. */
async function refinedAgent(scenario: Scenario): Promise<string> {
  const costsOf = async (agents: string[], episodes: number): Promise<readonly AgentResult[]> =>
    (await compare(scenario, { ...SIMULATION, agents, episodes, seed: 'refining' })).agents;
  const [{ options }] = await costsOf(['pt-opt'], 1);
  const tuned = options.threshold as number;
  const agents = [0.8, 0.9, 1, 1.1, 1.2].map(
    (factor) => `percentile:threshold=${(1 - factor * (1 - tuned)).toFixed(3)}`,
  );
  const costs = (await costsOf(agents, 8)).map(({ meanCost }) => meanCost);
  return agents[costs.indexOf(Math.min(...costs))];
}

/** A percentile policy stands in where the optimum is out of reach. It is tuned on other episodes. */
async function bestPolicy(row: object, { upper }: Optimum): Promise<[string, number, string]> {
  if (upper !== null) return ['optimal', upper, ''];
  const scenario = lostSales(row);
  const agent = scenario.demand.kind === 'geometric' ? await refinedAgent(scenario) : 'pt-opt';
  const { agents } = await compare(scenario, { ...SIMULATION, agents: [agent], episodes: 160 });
  return [agent, agents[0].meanCost, ` ± ${(1.96 * agents[0].standardError!).toFixed(3)}`];
}

export async function longLeadTimeSet(): Promise<string> {
  const rows = [];
  let optimum: Optimum | undefined;
  for (const row of published('temizoz')) {
    // Once the optimum is out of reach, longer lead times all get the bound of the same shorter one.
    if (row.leadTime === 6 || optimum!.upper !== null) {
      optimum = await solve(lostSales(row), { gap: 1e-5, timeLimit: 3600 });
    }
    const [policy, cost, margin] = await bestPolicy(row, optimum!);
    rows.push([
      ...[row.demand, row.shortage, row.leadTime].map(String),
      row.deepLearning.toFixed(3),
      cost.toFixed(3) + margin,
      percent(cost / row.deepLearning - 1),
      policy,
      optimum!.lower.toFixed(3),
    ]);
    console.error(rows.at(-1)!.join('  '));
  }
  const titles = ['Demand', 'Shortage', 'Lead time', 'Deep learning', 'Ours', 'Above', 'Policy'];
  return `Temizöz et al. (2025)\n\n${textTable([...titles, 'Lower bound'], rows, [0, 6])}`;
}
