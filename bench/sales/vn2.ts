import { join } from 'node:path';
import { sum } from '../../src/model/arithmetic.js';
import { decimal, percent, textTable } from '../../src/report/text.js';
import type { SalesHistory } from '../../src/model/history.js';
import { ShopFiles } from '../../src/library/reading/shop-files.js';
import { dataAgents } from '../../src/plan/agents.js';
import { backtest } from '../../src/plan/backtest/backtest.js';
import { plansFor, upTo } from '../../test/shop.js';

const TERMS = { leadTime: 2, costs: { order: 0, holding: 0.2, shortage: 1, fixed: 0 } };
const WEEKS = 8;
/** The first weeks of the windows. Weeks 3 to 8 are scored, so no two windows share a score. */
const WINDOWS = {
  Reported: ['2023-03-20', '2023-06-12', '2023-09-04', '2023-11-27', '2024-02-19'],
  'In between': ['2023-05-01', '2023-07-24', '2023-10-16', '2024-01-08'],
};

/** Both agents start with what the baseline holds after eight weeks of its own. */
export async function costsFrom(history: SalesHistory, from: number): Promise<number[]> {
  const empty = plansFor(history, TERMS);
  const warmUp = { history: upTo(history, from), plans: empty, from: from - WEEKS, agents: [] };
  const plans = (await backtest(warmUp)).baseline.items.map(({ orders, sales }, item) => ({
    ...empty[item],
    onHand: sum(orders.slice(0, -2)) - sales,
    onOrder: orders.slice(-2),
  }));
  const agents = await dataAgents('auto');
  const played = await backtest({ history: upTo(history, from + WEEKS), plans, from, agents });
  return [played.agents[0], played.baseline].map(({ costByPeriod }) => sum(costByPeriod.slice(2)));
}

/** The competition's rules on windows of the last year. */
export async function vn2(folder: string): Promise<string> {
  const inStock = join(folder, 'in-stock.csv');
  const { history } = await new ShopFiles({ inStock }).readSales(join(folder, 'sales.csv'));
  const rows: string[][] = [];
  for (const [use, dates] of Object.entries(WINDOWS)) {
    let savings = 0;
    for (const date of dates) {
      const [auto, baseline] = await costsFrom(history, history.dates.indexOf(date));
      savings += 1 - auto / baseline;
      rows.push([use, date, decimal(auto, 1), decimal(baseline, 1), percent(1 - auto / baseline)]);
    }
    rows.push([use, 'Mean', '', '', percent(savings / dates.length)]);
  }
  return textTable(['VN2', 'From', 'auto', 'moving-average', 'Saving'], rows, [0, 1]);
}
