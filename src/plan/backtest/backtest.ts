import type { AgentSpec } from '../../agents/requests/spec.js';
import { sum } from '../../model/arithmetic.js';
import type { SalesHistory } from '../../model/history.js';
import { BASELINE } from '../agents.js';
import { PoolDispatch, type Work } from '../work/dispatch.js';
import type { PlannedShop } from '../plan.js';
import { inItemOrder } from '../work/pools.js';
import type { AgentBacktest, Backtest, StockLevels } from './results.js';
import { savingOf } from './savings.js';
import { outcomeOf, stockLevelsOf } from './tally.js';

/** The plans hold the stock just before `from`. */
export interface BacktestRequest extends PlannedShop, Work {
  /** The first period to replay, counted from 0. */
  readonly from: number;
  readonly agents: readonly AgentSpec[];
}

async function replay(
  agent: AgentSpec,
  { history, from }: BacktestRequest,
  dispatch: PoolDispatch,
): Promise<{ played: AgentBacktest; shopStock: StockLevels | null }> {
  const pools = await dispatch.run('replay', { agent, first: from }, `Replaying ${agent.label}`);
  const items = inItemOrder(
    dispatch.pools,
    pools.map((pool) => pool.items),
  );
  const byPeriod = (field: 'costByPeriod' | 'netCostByPeriod'): number[] =>
    pools[0][field].map((_, period) => sum(pools.map((pool) => pool[field][period])));
  const played = {
    name: agent.name,
    label: agent.label + (agent.defaultForecaster ? `:forecaster=${agent.defaultForecaster}` : ''),
    ...outcomeOf(items.map(({ costs }) => costs)),
    costByPeriod: byPeriod('costByPeriod'),
    netCostByPeriod: byPeriod('netCostByPeriod'),
    saving: null,
    stockLevels: stockLevelsOf(items.map(({ stock }) => stock)),
    items: items.map(({ costs, orders }, at) => ({
      item: history.items[at].item,
      description: history.items[at].description ?? null,
      ...outcomeOf([costs]),
      orders,
    })),
  };
  return { played, shopStock: stockLevelsOf(items.map(({ shopStock }) => shopStock)) };
}

/** What the file says of the replayed periods, whichever agent plays them. */
function recordFrom(
  { items, closed }: SalesHistory,
  from: number,
): Pick<Backtest, 'recordedPeriods' | 'soldOutPeriods' | 'newItems'> {
  let [recordedPeriods, soldOutPeriods] = [0, 0];
  const newItems: string[] = [];
  for (const { item, start, sales, soldOut } of items) {
    for (let at = Math.max(0, from - start); at < sales.length; at++) {
      if (closed[start + at] || (Number.isNaN(sales[at]) && !soldOut[at])) continue;
      recordedPeriods++;
      soldOutPeriods += soldOut[at];
    }
    const firstSale = sales.findIndex((units) => units > 0);
    if (firstSale >= 0 && start + firstSale >= from) newItems.push(item);
  }
  return { recordedPeriods, soldOutPeriods, newItems };
}

/** Replays a history in closed loop, with its recorded sales as the demand. */
export async function backtest(request: BacktestRequest): Promise<Backtest> {
  const { history, from } = request;
  const dispatch = new PoolDispatch(request, request);
  // The agents go first, so that a faulty one is reported without a wait.
  const played: (AgentBacktest | null)[] = [];
  for (const agent of request.agents) {
    const isBaseline = agent.builtIn === BASELINE.builtIn;
    played.push(isBaseline ? null : (await replay(agent, request, dispatch)).played);
  }
  const { played: baseline, shopStock } = await replay(BASELINE, request, dispatch);
  return {
    frequency: history.frequency,
    priced: request.plans.every(
      ({ terms }) => (terms.serviceLevel ?? terms.fillRate) === undefined,
    ),
    dates: history.dates.slice(from),
    agents: played.map((own) => (own ? { ...own, saving: savingOf(own, baseline) } : baseline)),
    baseline,
    shopStock,
    ...recordFrom(history, from),
  };
}
