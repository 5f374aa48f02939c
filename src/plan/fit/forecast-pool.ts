import { explained } from '../../agents/requests/blame.js';
import { watch } from '../../agents/requests/heartbeat.js';
import { totalQuantiles } from '../../forecast/belief.js';
import { dateOf } from '../../forecast/calendar.js';
import { ForecasterFailure } from '../../forecast/forecasters/contract.js';
import type { ShopRecord } from '../../forecast/records.js';
import { forecastWarnings } from '../../forecast/warnings.js';
import { sum } from '../../model/arithmetic.js';
import type { Belief } from '../../model/belief.js';
import { AgentError } from '../../model/errors.js';
import { loadAgent } from '../agents.js';
import type { PoolTask, Progress } from '../plan.js';
import { ShopAgents } from '../run/shop-agents.js';
import { ShopTimeline } from '../run/shop-timeline.js';

export interface ForecastTask extends PoolTask {
  readonly horizon: number;
  readonly quantiles: readonly number[];
  readonly drawn: boolean;
}

export interface ItemForecast {
  readonly item: string;
  readonly description?: string;
  /** By period. */
  readonly means: readonly number[];
  /** By level, and then by period. */
  readonly quantiles: readonly (readonly number[])[];
  /** Over all the periods. Its quantiles are not the sums of theirs. */
  readonly total: { readonly mean: number; readonly quantiles: readonly number[] };
}

/** An item's last two years and its forecast, by week or month. A band holds 8 chances in 10. */
export interface ForecastDrawing {
  /** NaN where there is no record. */
  readonly sales: readonly number[];
  readonly means: readonly number[];
  readonly bands: readonly (readonly number[])[];
}

const TWO_YEARS = { day: 104, week: 104, month: 24 };

function drawingOf(
  record: ShopRecord,
  item: number,
  belief: Belief,
  horizon: number,
): ForecastDrawing {
  const step = record.frequency === 'day' ? 7 : 1;
  const past = Math.min(TWO_YEARS[record.frequency], Math.floor(record.known / step));
  const sales = Array.from({ length: past }, (_, at) => {
    const first = record.known - (past - at) * step;
    const known = record.series[item].sales.subarray(first, first + step).filter((own) => own >= 0);
    return known.length > 0 ? sum(known) : NaN;
  });
  const starts = Array.from({ length: Math.ceil(horizon / step) }, (_, at) => at * step);
  const forecast = belief.forecast(starts.length * step);
  return {
    sales,
    means: starts.map((first) => sum(forecast.means.slice(first, first + step))),
    bands: starts.map((first) => totalQuantiles(forecast, first, step, [0.1, 0.9])),
  };
}

/** The beliefs on which `recommend` would order, for an order that has to last for the horizon. */
export async function forecastPool(
  task: ForecastTask,
  progress?: Progress,
): Promise<{ items: ItemForecast[]; drawings: ForecastDrawing[]; warnings: string[] }> {
  const { horizon, quantiles: levels, plans } = task;
  const agent = await loadAgent(task.agent, task.pool);
  const { planner } = new ShopTimeline(task, task.first, 1, progress);
  const { record } = planner;
  const agents = new ShopAgents(agent, planner, plans);
  agents.prepare();
  const drawings: ForecastDrawing[] = [];
  const forecastOf = (name: string, item: number): ItemForecast => {
    const knowledge = agents.knowledge(item);
    const belief = agents.factory.firstBelief(knowledge, name);
    const forecast = belief.forecast(horizon);
    const means = forecast.means.slice(0, horizon);
    // Other forecasters' distributions are used as they stand. Fractile's follow from its moments.
    const isOwn = knowledge.forecaster === 'auto' && belief === knowledge.belief;
    const periods = means.map((_, ahead) => {
      if (isOwn) return totalQuantiles(forecast, ahead, 1, levels);
      const demand = belief.ahead(ahead);
      return levels.map((level) => demand.quantile(level));
    });
    const shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0, coverPeriods: horizon };
    const total = belief.shortfall(shelf);
    if (task.drawn) drawings.push(drawingOf(record, item, belief, horizon));
    return {
      item: name,
      description: task.history.items[item].description,
      means,
      quantiles: levels.map((_, level) => periods.map((own) => own[level])),
      total: { mean: sum(means), quantiles: levels.map((level) => total.quantile(level)) },
    };
  };
  const items = record.series.map(({ item: name }, item) => {
    watch(0, item + 1);
    try {
      return forecastOf(name, item);
    } catch (cause) {
      if (!(cause instanceof ForecasterFailure)) throw cause;
      const turn = `"${name}" on ${dateOf(record, record.known)}`;
      throw new AgentError(`There is no forecast for ${turn}. ${explained(cause)}`, { cause });
    } finally {
      watch(null);
    }
  });
  const fitted = planner.fit.record;
  const days = task.days
    ? Math.round((horizon * 365) / (record.frequency === 'week' ? 52 : 12))
    : horizon;
  return { items, drawings, warnings: forecastWarnings(fitted, days) };
}
