import { ratio } from '../model/arithmetic.js';
import { SalesAverageAgent } from './agents/moving-average.js';
import type { LedgerEntry } from '../env/records.js';
import { ShopRecord, tellsDemand } from '../forecast/records.js';
import type { SalesHistory } from '../sales/history.js';
import type { DataAgent, ItemPlan, Progress } from './plan.js';
import { Planner } from './planner.js';
import type { AgentBacktest, Backtest, Outcome } from './results.js';
import { savingOf } from './savings.js';
import { ShopRun } from './shop-run.js';

const BASELINE: DataAgent = {
  name: 'moving-average',
  label: 'moving-average',
  agentClass: SalesAverageAgent,
  options: {},
};

export interface BacktestRequest {
  readonly history: SalesHistory;
  /** By item, with the stock just before `from`. */
  readonly plans: readonly ItemPlan[];
  /** The first period to replay, counted from 0. */
  readonly from: number;
  readonly agents: readonly DataAgent[];
  readonly progress?: Progress;
}

const SUMMED = ['orderingCost', 'holdingCost', 'shortageCost', 'demand', 'sales', 'waste'] as const;

class Tally {
  private readonly sums = {
    orderingCost: 0,
    holdingCost: 0,
    shortageCost: 0,
    demand: 0,
    sales: 0,
    waste: 0,
  };
  private totalCost = 0;

  add(entry: LedgerEntry): void {
    this.totalCost += entry.cost;
    for (const field of SUMMED) this.sums[field] += entry[field];
  }

  outcome(): Outcome {
    const { totalCost, sums } = this;
    return { totalCost, ...sums, fillRate: ratio(sums.sales, sums.demand) };
  }
}

/** Plays one agent against `truth`. Its own record gets only the sales that its stock allowed. */
function replay(agent: DataAgent, truth: ShopRecord, request: BacktestRequest): AgentBacktest {
  const { history, plans, from, progress } = request;
  const record = new ShopRecord(history, from, truth.known);
  const planner = new Planner(
    record,
    plans.map(({ terms }) => terms),
    progress,
  );
  const run = new ShopRun(agent, planner, plans, (item) =>
    truth.series[item].sales.slice(from).map((sales) => sales || 0),
  );
  const shop = new Tally();
  const items = truth.series.map(({ item }) => ({
    item,
    tally: new Tally(),
    orders: [] as number[],
  }));
  const costByPeriod: number[] = [];
  for (let period = from; period < truth.known; period++) {
    progress?.(`Replaying ${agent.label}`, period - from, truth.known - from);
    let cost = 0;
    const seen = items.map(({ tally, orders }, item) => {
      const { entry } = run.play(item);
      cost += entry.cost;
      shop.add(entry);
      tally.add(entry);
      orders.push(entry.order);
      // Where the file tells nothing of demand, the 0 that was replayed must not be learned.
      const { sales, soldOut } = truth.series[item];
      return tellsDemand(truth.series[item], period)
        ? entry
        : { sales: sales[period], soldOut: soldOut[period] === 1 };
    });
    record.append(truth.closed[period], seen);
    costByPeriod.push(cost);
  }
  return {
    name: agent.name,
    label: agent.label,
    ...shop.outcome(),
    costByPeriod,
    saving: null,
    items: items.map(({ item, tally, orders }) => ({ item, ...tally.outcome(), orders })),
  };
}

/** Replays a history in closed loop, with its recorded sales as the demand. */
export function backtest(request: BacktestRequest): Backtest {
  const { history, from, agents } = request;
  const truth = new ShopRecord(history);
  const baseline = replay(BASELINE, truth, request);
  let recordedPeriods = 0;
  let soldOutPeriods = 0;
  for (const { sales, soldOut } of truth.series) {
    for (let period = from; period < truth.known; period++) {
      if (truth.closed[period] || (Number.isNaN(sales[period]) && !soldOut[period])) continue;
      recordedPeriods++;
      soldOutPeriods += soldOut[period];
    }
  }
  return {
    frequency: history.frequency,
    dates: history.dates.slice(from),
    agents: agents.map((agent) => {
      if (agent.agentClass === BASELINE.agentClass) return baseline;
      const played = replay(agent, truth, request);
      return { ...played, saving: savingOf(played, baseline) };
    }),
    baseline,
    recordedPeriods,
    soldOutPeriods,
    newItems: truth.series
      .filter(({ sales }) => sales.findIndex((units) => units > 0) >= from)
      .map(({ item }) => item),
  };
}
