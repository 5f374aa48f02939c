import { compare } from '../../src/index.js';
import { percent, textTable } from '../../src/report/text.js';
import { lostSales, published } from '../../test/published.js';

/** Lead times past the solver's reach: its bound, and the best of the built-in policies. */
export async function longLeadTimeSet(): Promise<string> {
  const rows = [];
  for (const row of published('temizoz')) {
    const { agents, bounds } = await compare(lostSales(row), {
      agents: ['pt-opt', 'capped-base-stock'],
      episodes: 200,
      periods: 5000,
      gap: 1e-5,
      timeLimit: 300,
      threads: 1,
    });
    const policies = agents.map(({ name, exactCost, meanCost, standardError }) => ({
      name,
      cost: exactCost ?? meanCost,
      margin: exactCost === null ? ` ± ${(1.96 * standardError!).toFixed(3)}` : '',
    }));
    if (bounds.upper !== null) policies.push({ name: 'optimal', cost: bounds.upper, margin: '' });
    const best = policies.reduce((first, other) => (other.cost < first.cost ? other : first));
    rows.push([
      ...[row.demand, row.shortage, row.leadTime].map(String),
      row.deepLearning.toFixed(3),
      best.cost.toFixed(3) + best.margin,
      percent(best.cost / row.deepLearning - 1),
      best.name,
      bounds.lower.toFixed(3),
    ]);
    console.error(rows.at(-1)!.join('  '));
  }
  const titles = ['Demand', 'Shortage', 'Lead time', 'Deep learning', 'Ours', 'Above', 'Policy'];
  return `Temizöz et al. (2025)\n\n${textTable([...titles, 'Lower bound'], rows, [0, 6])}`;
}
