// npm run bench -- league PATH. PATH holds league/tasks.json and its data sets.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ShopFiles } from '../../src/library/reading/shop-files.js';
import { sum } from '../../src/model/arithmetic.js';
import { dataAgents } from '../../src/plan/agents.js';
import { recommend } from '../../src/plan/orders/recommend.js';
import { decimal, percent, textTable } from '../../src/report/text.js';
import { plansFor, upTo } from '../../test/shop.js';

export interface LeagueTask {
  readonly id: string;
  readonly data: string;
  readonly cover: number;
  readonly ratio: number;
  readonly origins: readonly string[];
  readonly bestPeer: number;
}

export function leagueTasks(dataPath: string): LeagueTask[] {
  return JSON.parse(readFileSync(join(dataPath, 'league', 'tasks.json'), 'utf8')) as LeagueTask[];
}

/** A unit short costs `ratio`, and a unit over the rest of 1. */
export function costOf(order: number, demand: number, ratio: number): number {
  return demand > order ? ratio * (demand - order) : (1 - ratio) * (order - demand);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export async function run(dataPath: string): Promise<void> {
  const [agent] = await dataAgents('auto');
  const rows: string[][] = [];
  const scores: number[] = [];
  for (const { id, data, cover, ratio, origins, bestPeer } of leagueTasks(dataPath)) {
    const path = join(dataPath, 'league', `${data}.csv`);
    const { history: whole } = await new ShopFiles({ allItems: true }).readSales(path);
    const terms = { serviceLevel: ratio, orderPeriods: { every: cover, on: [1] } };
    let [cost, covered, count] = [0, 0, 0];
    for (const origin of origins.map((date) => whole.dates.indexOf(date))) {
      const history = upTo(whole, origin);
      const { recommendation } = await recommend({
        history,
        plans: plansFor(history, terms),
        agent,
        period: origin,
      });
      whole.items.forEach(({ start, sales }, item) => {
        if (start >= origin) return;
        const demand = sum(sales.subarray(origin - start, origin - start + cover).filter(Boolean));
        const { order } = recommendation.items[item];
        cost += costOf(order, demand, ratio);
        covered += Number(demand <= order);
        count++;
      });
    }
    scores.push(cost / count / bestPeer);
    rows.push([
      id,
      `${cover}`,
      percent(ratio, 0),
      percent(covered / count),
      decimal(scores.at(-1)),
    ]);
  }
  rows.push(['Geometric mean', '', '', '', decimal(geometricMean(scores))]);
  console.log(textTable(['Task', 'Cover', 'Asked', 'Covered', 'Cost over the best peer'], rows));
}
