// The worker that runs the library. It has a disk in memory, and never opens the page's storage.
import './no-eval.js';
import '../../browser.js';
import { DESK_JOBS } from './desk-jobs.js';
import { LAB_JOBS } from './lab-jobs.js';
import { serve } from './serve.js';

const JOBS = { ...DESK_JOBS, ...LAB_JOBS };
export type EngineJobs = typeof JOBS;

serve(JOBS);
