import { availableParallelism, totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import type { Machine } from '../model/machine.js';
import { PlugInProcess } from './plug-in-process.js';
import { Threads } from './threads.js';

/** The part of V8's limit that holds only new objects. */
const YOUNG = 50e6;

/** Asking for it reads a file. */
let total: number | undefined;

export const NODE_MACHINE: Machine = {
  cores: availableParallelism(),
  start: (entry, threads, forPlugIns) => new (forPlugIns ? PlugInProcess : Threads)(entry, threads),
  memory() {
    const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
    total ??= Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
    return { used, free: limit - YOUNG - used, total };
  },
};
