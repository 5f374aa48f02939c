import { fitPool } from '../fit/fit-pool.js';
import { forecastPool } from '../fit/forecast-pool.js';
import { orderPool } from '../orders/order-pool.js';
import { replayPool } from '../backtest/replay.js';
import { tracePool } from '../fit/trace-pool.js';

/** What can be asked of one pool of items, on this thread or on another. */
export const POOL_TASKS = {
  fit: fitPool,
  forecast: forecastPool,
  order: orderPool,
  replay: replayPool,
  trace: tracePool,
};

export type PoolTasks = typeof POOL_TASKS;
