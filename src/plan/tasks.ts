import { fitPool } from './fit-pool.js';
import { orderPool } from './order-pool.js';
import { replayPool } from './replay.js';
import { tracePool } from './trace-pool.js';

/** What can be asked of one pool of items, on this thread or on another. */
export const POOL_TASKS = { fit: fitPool, order: orderPool, replay: replayPool, trace: tracePool };

export type PoolTasks = typeof POOL_TASKS;
