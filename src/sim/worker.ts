import { serve } from '../host/serve.js';
import { runComparison, type ComparisonTask } from './compare.js';
import { simulationTasks } from './tasks.js';

const tasks = { ...simulationTasks, compare: (task: ComparisonTask) => runComparison(task) };

export type SweepTasks = typeof tasks;
export default serve(tasks);
