import { compare, solve, type Optimum } from '../../src/index.js';
import { percent, textTable } from '../../src/report/text.js';
import { lostSales, published } from '../../test/published.js';

/** `pt-opt` stands in where the optimum is out of reach. It is tuned on episodes of its own. */
async function bestPolicy(row: object, { upper }: Optimum): Promise<[string, number, string]> {
  if (upper !== null) return ['optimal', upper, ''];
  const options = { agents: ['pt-opt'], episodes: 160, periods: 5000, timeLimit: 0, threads: 1 };
  const [{ meanCost, standardError }] = (await compare(lostSales(row), options)).agents;
  return ['pt-opt', meanCost, ` ± ${(1.96 * standardError!).toFixed(3)}`];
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
