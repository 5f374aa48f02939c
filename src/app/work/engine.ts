// The worker that runs the library. It has a disk in memory, and never opens the page's storage.
import './no-eval.js';
import '../../browser.js';
import { useMachine } from '../../model/machine.js';
import { DESK_JOBS } from './desk-jobs.js';
import { LAB_JOBS } from './lab-jobs.js';
import { serve } from './serve.js';

/** A browser does not say how much memory is left, and ends the whole tab when there is none. */
const HEAP_BYTES = 3e9;
useMachine({ cores: 1, memory: () => ({ used: 0, free: HEAP_BYTES, total: HEAP_BYTES }) });

const JOBS = { ...DESK_JOBS, ...LAB_JOBS };
export type EngineJobs = typeof JOBS;

serve(JOBS);
