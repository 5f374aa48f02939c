import { onOrderOf } from '../orders/stock-outlook.js';
import { loadAgent } from '../agents.js';
import type { PoolTask, Progress } from '../plan.js';
import { ShopRun } from '../run/shop-run.js';
import { ShopTimeline } from '../run/shop-timeline.js';
import { addEntry, addStock, noCosts, noStock, type CostTally, type StockTally } from './tally.js';

export interface ItemReplay {
  readonly costs: CostTally;
  readonly orders: number[];
  /** The agent's stock and the shop's own, in the periods for which the file has the shop's. */
  readonly stock: StockTally;
  readonly shopStock: StockTally;
}

export interface PoolReplay {
  readonly items: ItemReplay[];
  readonly costByPeriod: number[];
  readonly netCostByPeriod: number[];
}

/** Plays one agent to the end of the history. It learns only the sales that its stock allowed. */
export async function replayPool(task: PoolTask, progress?: Progress): Promise<PoolReplay> {
  const { history, plans, first, agent, pool } = task;
  const periods = history.dates.length - first;
  const timeline = new ShopTimeline(task, first, periods);
  const demand = (item: number): number | null => timeline.demand(item);
  const run = new ShopRun(await loadAgent(agent, pool), timeline.planner, plans, demand);

  const items = plans.map((): ItemReplay => ({
    costs: noCosts(),
    orders: [],
    stock: noStock(),
    shopStock: noStock(),
  }));
  const owned = plans.map((plan) => plan.onHand + onOrderOf(plan));
  const firstDelivery = plans.map(() => Infinity);
  const result: PoolReplay = { items, costByPeriod: [], netCostByPeriod: [] };
  let valueBefore = 0;
  for (let period = first; period < first + periods; period++) {
    progress?.(`Replaying ${agent.label}`, period - first, periods);
    const turns = run.ask();
    const entries = run.place(turns);
    let [cost, value] = [0, 0];
    entries.forEach((entry, item) => {
      const { costs, orders, stock, shopStock } = items[item];
      const { maxOrder, leadTime } = turns[item].situation;
      const { order: price, holding } = plans[item].terms.costs;
      if (maxOrder > 0) firstDelivery[item] = Math.min(firstDelivery[item], period + leadTime);
      const delivered = period >= firstDelivery[item];
      addEntry(costs, entry, delivered);
      costs.meanStock += entry.stock / periods;
      costs.meanStockValue = price * costs.meanStock;
      orders.push(entry.order);
      owned[item] = Math.max(0, owned[item] + entry.order - entry.sales - entry.waste);
      costs.closingValue = price * owned[item];
      cost += entry.cost;
      value += costs.closingValue;

      const { start, closingStock, soldOut } = history.items[item];
      const shopLeft = closingStock?.[period - start] ?? NaN;
      if (!delivered || !(shopLeft >= 0) || history.closed[period]) return;
      addStock(stock, entry.stock + entry.waste, holding, entry.soldOut);
      addStock(shopStock, shopLeft, holding, soldOut[period - start] === 1);
    });
    timeline.endPeriod(entries.map(({ level }) => level));
    result.costByPeriod.push(cost);
    result.netCostByPeriod.push(cost - (value - valueBefore));
    valueBefore = value;
  }
  return result;
}
