import { serve } from '../host/serve.js';
import { runCheck, type CheckTask } from './properties.js';
import { writeSlate, type Slate } from './last-scenario.js';
import { findWorstCase } from './worst-case.js';

const tasks = {
  check: (task: CheckTask & { slate: Slate }) =>
    runCheck(task, (scenario) => writeSlate(task.slate, scenario)),
  worstCase: findWorstCase,
};

export type VerificationTasks = typeof tasks;
export default serve(tasks);
