import { join } from 'node:path';
import { sum } from '../../src/model/arithmetic.js';
import { decimal, percent, textTable } from '../../src/report/text.js';
import { ShopFiles } from '../../src/library/reading/shop-files.js';
import { dataAgents } from '../../src/plan/agents.js';
import { backtest } from '../../src/plan/backtest/backtest.js';
import { plansFor } from '../../test/shop.js';

const TERMS = { shelfLife: 1, costs: { order: 0, holding: 1, shortage: 4, fixed: 0 } };
const SEEN_DAYS = 500;
const STOCK_RANK = 0.55;

/** Cuts the first 500 open days at a fixed stock for each weekday, and plays the rest. */
export async function yaz(folder: string): Promise<string> {
  const { history: demand } = await new ShopFiles({}).readSales(join(folder, 'demand.csv'));
  const open = [...demand.dates.keys()].filter((day) => !demand.closed[day]);
  const items = demand.items.map((item) => {
    const [sales, soldOut] = [item.sales.slice(), item.soldOut.slice()];
    for (let weekday = 0; weekday < 7; weekday++) {
      const days = open.slice(0, SEEN_DAYS).filter((day) => day % 7 === weekday);
      const sorted = Float64Array.from(days, (day) => sales[day]).sort();
      const stock = sorted[Math.ceil(STOCK_RANK * days.length) - 1];
      for (const day of days) if (sales[day] >= stock) [sales[day], soldOut[day]] = [stock, 1];
    }
    return { ...item, sales, soldOut };
  });
  const history = { ...demand, items, showsSellOuts: true };
  const from = open[SEEN_DAYS];
  const agents = await dataAgents('auto,myopic,moving-average');
  const result = await backtest({ history, plans: plansFor(history, TERMS), from, agents });
  return textTable(
    [`YAZ, ${open.length - SEEN_DAYS} days`, 'Cost', 'Fill rate'],
    result.agents.map(({ name, costByPeriod, fillRate }) => [
      name,
      decimal(sum(open.slice(SEEN_DAYS).map((day) => costByPeriod[day - from])), 0),
      percent(fillRate),
    ]),
  );
}
