import { solve } from '../../src/index.js';
import { percent, textTable } from '../../src/report/text.js';
import { lostSales, published } from '../../test/published.js';

export async function longLeadTimeSet(): Promise<string> {
  const rows = [];
  for (const row of published('temizoz')) {
    const { lower, upper, estimate } = await solve(lostSales(row), { gap: 1e-5, timeLimit: 60 });
    const cost = upper ?? estimate!.cost;
    const margin = estimate ? ` ± ${(estimate.interval[1] - cost).toFixed(3)}` : '';
    rows.push([
      ...[row.demand, row.shortage, row.leadTime].map(String),
      row.deepLearning.toFixed(3),
      cost.toFixed(3) + margin,
      percent(cost / row.deepLearning - 1),
      lower.toFixed(3),
    ]);
    console.error(rows.at(-1)!.join('  '));
  }
  const titles = ['Demand', 'Shortage', 'Lead time', 'Deep learning', 'Ours', 'Above'];
  return `Temizöz et al. (2025)\n\n${textTable([...titles, 'Lower bound'], rows)}`;
}
