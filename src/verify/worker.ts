import { report, serve } from '../host/serve.js';
import { runCheck, type CheckTask } from './properties.js';
import { findWorstCase } from './worst-case.js';

const tasks = {
  check: (task: CheckTask) => runCheck(task, report),
  worstCase: findWorstCase,
};

export type VerificationTasks = typeof tasks;
export default serve(tasks);
