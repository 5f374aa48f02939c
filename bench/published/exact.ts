import { compare, solve } from '../../src/index.js';
import { textTable } from '../../src/report/text.js';
import { solveWith } from '../../src/solve/solve.js';
import * as cases from '../../test/published.js';
import { againstYardstick, coldSolve, timed, timedOnce } from '../measure.js';

const TIMES = ['Time', 'Of the yardstick'];

export async function zipkinSet(): Promise<string> {
  const rows = [];
  for (const row of cases.published('zipkin')) {
    const { milliseconds, result } = await timed(() => solve(cases.lostSales(row)), 3);
    const { agents } = await compare(cases.lostSales(row), { agents: ['base-stock'], episodes: 1 });
    rows.push([
      `${row.shortage}`,
      `${row.leadTime}`,
      row.optimal.toFixed(2),
      result.upper!.toFixed(4),
      row.baseStock.toFixed(2),
      agents[0].exactCost!.toFixed(4),
      ...(await againstYardstick(milliseconds)),
    ]);
  }
  const titles = ['Shortage', 'Lead time', 'Optimal', 'Ours', 'Base stock', 'Ours', ...TIMES];
  const longer = [];
  for (const shortage of [4, 19]) {
    const found = await coldSolve(cases.lostSales({ shortage, leadTime: 6 }), '--gap', '1e-5');
    const times = await againstYardstick(found.milliseconds);
    const memory = `${found.megabytes.toFixed(0)} MB`;
    longer.push([
      `${shortage}`,
      found.upper!.toFixed(5),
      found.gap!.toExponential(0),
      ...times,
      memory,
    ]);
  }
  return [
    'Zipkin (2008)',
    textTable(titles, rows, []),
    'Lead time 6, as a whole command',
    textTable(['Shortage', 'Optimum', 'Gap', ...TIMES, 'Memory'], longer, []),
  ].join('\n\n');
}

export async function deMoorSet(): Promise<string> {
  const rows = [];
  for (const row of cases.published('de-moor')) {
    const scenario = cases.deMoor(row);
    const { milliseconds, result } = await timedOnce(() => solveWith(scenario, { timeLimit: 300 }));
    rows.push([
      ...[row.shelfLife, row.leadTime, row.expiryCost, row.issuing, row.optimal].map(String),
      cases.deMoorFigure(scenario, result.plan).toFixed(2),
      ...(await againstYardstick(milliseconds)),
    ]);
  }
  const titles = ['Shelf life', 'Lead time', 'Expiry cost', 'Issuing', 'Published', 'Ours'];
  const peak = `Peak memory: ${(process.resourceUsage().maxRSS / 1000).toFixed(0)} MB`;
  return `De Moor et al. (2022)\n\n${textTable([...titles, ...TIMES], rows, [3])}\n${peak}`;
}

export async function hendrixSet(): Promise<string> {
  const rows = [];
  for (const row of cases.published('hendrix')) {
    const { milliseconds, result } = await timed(() => solve(cases.hendrix(row)), 3);
    const profits = [row.profit.toFixed(2), (5 - result.upper!).toFixed(5)];
    rows.push([`${row.shelfLife}`, ...profits, ...(await againstYardstick(milliseconds))]);
  }
  const table = textTable(['Shelf life', 'Published profit', 'Ours', ...TIMES], rows, []);
  return `Hendrix et al. (2019)\n\n${table}`;
}

export async function zhengFedergruenSet(): Promise<string> {
  const rows: string[][] = [];
  const { milliseconds } = await timedOnce(async () => {
    for (const row of cases.published('zheng-federgruen')) {
      const { agents, bounds } = await compare(cases.zhengFedergruen(row), {
        agents: ['s-S'],
        episodes: 1,
      });
      const [{ options, exactCost }] = agents;
      const ours = [options.s, options.S, exactCost!.toFixed(5), bounds.lower.toFixed(5)];
      rows.push([row.mean, row.s, row.S, row.cost.toFixed(3), ...ours].map(String));
    }
  });
  const titles = ['Mean', 's', 'S', 'Cost', 'Our s', 'Our S', 'Our cost', 'Lower bound'];
  const [time, ratio] = await againstYardstick(milliseconds);
  return `Zheng and Federgruen (1991)\n\n${textTable(titles, rows, [])}\nAll in ${time}, ${ratio} the yardstick.`;
}
